package io.sacn4j.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.cli.Cli;
import io.sacn4j.cli.Shell;
import io.sacn4j.cli.TestCapture;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a script may rely on, however slowly it reads. */
class SlowReaderTest {
    private final Shell shell = new Shell();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"listen --json", "listen", "decode --slots", "decode --json", "record -"})
    void nothingOfACaptureIsLeftOut(String command) throws IOException {
        TestCapture capture = new TestCapture();
        for (int frame = 0; frame < 6000; frame++) {
            capture.levels(25 * frame, "239.255.0.1", frame, frame & 0xFF, frame >> 8);
        }
        Object[] line = (command + " --from " + capture.save(folder)).split(" ");
        ByteArrayOutputStream quick = new ByteArrayOutputStream();
        ByteArrayOutputStream slow = pausing(Duration.ofMillis(50));

        assertThat(shell.runInto(slow, line)).isEqualTo(shell.runInto(quick, line));
        assertThat(slow.size()).isGreaterThan(200_000);
        assertThat(slow.toByteArray()).isEqualTo(quick.toByteArray());
    }

    @Test
    void resultsWaitForAReaderWhoComesLongAfterTheDuration() {
        shell.network.open().source("Desk").universe(1).setLevels(9);
        ByteArrayOutputStream late = pausing(Duration.ofMillis(1500));

        assertThat(shell.runInto(late, "listen", "-u", "1", "--duration", "2s").status())
                .isZero();
        assertThat(late.toString(UTF_8)).containsSubsequence("ready", "1@9", "summary");
    }

    @Test
    void resultsAndMessagesThatShareAFileKeepTheirOrder() {
        ByteArrayOutputStream both = pausing(Duration.ofMillis(50));
        Context context = new Context(InputStream.nullInputStream(), both, both, Terminals.NONE, shell.engines);

        assertThat(Cli.run(context, "listen", "-u", "1", "--duration", "1s")).isZero();
        assertThat(both.toString(UTF_8).lines().map(line -> line.split(" ", 2)[0]))
                .containsExactly("Listening", "ready", "summary", "Nothing");
    }

    /** Returns a stream whose reader starts late. */
    private static ByteArrayOutputStream pausing(Duration pause) {
        return new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                long end = System.nanoTime() + (size() == 0 ? pause.toNanos() : 0);
                while (end - System.nanoTime() > 0) {
                    LockSupport.parkNanos(end - System.nanoTime());
                }
                super.write(bytes, offset, length);
            }
        };
    }
}
