package io.sacn4j.cli.startup;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.cli.Shell;
import org.junit.jupiter.api.Test;

class TrainingRunTest {
    /** Nobody sees its output, so a renamed option would only make the start slower. */
    @Test
    void itsLinesAreValidAndNoneMulticasts() {
        for (String line : TrainingRun.lines(5568)) {
            Shell shell = new Shell();
            shell.engines = settings -> {
                assertThat(settings.unicastOnly()).as(line).isEqualTo(!line.equals("interfaces"));
                return shell.host.open(settings);
            };
            assertThat(shell.line(line).status()).as(line).isZero();
        }
    }
}
