package io.sacn4j.cli.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sacn4j.cli.Shell;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What scripts were written against. A name here may gain company, but may not go or change. */
class ReleasedOptionsTest {
    private static final String INPUT =
            "-u --universes --duration --from --unicast --bind --receive-buffer --interface --ip --backend ";

    private final Shell shell = new Shell();

    @ParameterizedTest
    @CsvSource({
        "monitor, --stuck-sequences --http --token --allow-host --history --allow-transmit --to",
        "doctor, --json --streams --max-streams --max-findings --report --force"
    })
    void aCommandHasItsOptions(String command, String options) {
        assertThat(shell.line(command + " --help").out().split("[\\s,=]+")).contains((INPUT + options).split(" "));
    }

    @Test
    void theDoctorsLinesHaveTheirFields() {
        shell.network.open().source("Main").universe(1).setLevels(1);
        shell.network.open().source("Backup").universe(1).setLevels(2);
        List<JsonNode> lines = shell.line("doctor --json --streams").json();
        assertThat(lines).hasSize(3);
        assertThat(lines.get(0).fieldNames())
                .toIterable()
                .contains("universe source cid addresses priority state sync packets lost rate jitter".split(" "));
        assertThat(lines.get(2).fieldNames())
                .toIterable()
                .contains("code severity message advice count universe universes source cid address first last"
                        .split(" "));
    }
}
