package io.sacn4j.cli.common;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.cli.Shell;
import io.sacn4j.cli.TestCapture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StuckSequenceTest {
    private static final String GROUP = "239.255.0.1";

    private final Shell shell = new Shell();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"listen", "snapshot", "monitor --http 0 --duration 400ms"})
    void everyCommandThatMergesWarnsOnceOrAccepts(String command) throws IOException {
        String line = command + " --from " + fade();

        assertThat(shell.line(line).err())
                .containsOnlyOnce("--stuck-sequences")
                .contains("\"Desk\" at 10.0.0.5", "universe 1");
        assertThat(shell.line(line + " -u 2").err()).doesNotContain("--stuck-sequences");
        Shell.Result accepting = shell.line(line + " --stuck-sequences");
        assertThat(accepting.status()).isZero();
        assertThat(accepting.err()).doesNotContain("warning");
    }

    @Test
    void acceptingGivesTheLatestLook() throws IOException {
        assertThat(shell.run("snapshot", "--from", fade(), "--stuck-sequences").lines())
                .endsWith("1,1,199");
    }

    @Test
    void playNamesTheOption() throws IOException {
        assertThat(shell.run("play", fade()).err()).contains("--stuck-sequences");
    }

    @Test
    void aStillLookAndSyncPacketsCanBeStuckToo() throws IOException {
        TestCapture still = new TestCapture();
        TestCapture synced = new TestCapture();
        synced.syncAddress = 9;
        for (int second = 0; second < 4; second++) {
            still.levels(1000 * second, GROUP, 7, 1);
            synced.levels(1000 * second, GROUP, second, 1);
            synced.sync(1000 * second + 5, 7);
        }

        assertThat(shell.run("snapshot", "--from", still.save(folder)).err()).contains("number 7 on universe 1");
        assertThat(shell.run("snapshot", "--from", synced.save(folder)).err()).contains("number 7 on sync address 9");
    }

    @Test
    void copiesAndAScriptThatIsRerunAreNotStuck() throws IOException {
        TestCapture capture = new TestCapture();
        for (int frame = 0; frame < 40; frame++) {
            capture.levels(800 * (frame / 4) + 50 * (frame % 4), GROUP, frame / 4, frame / 4);
        }
        for (int run = 0; run < 5; run++) {
            capture.levels(20_000 + 3000 * run, GROUP, 0, run);
        }

        assertThat(shell.run("listen", "--from", capture.save(folder)).err()).isEmpty();
    }

    @Test
    void aStuckSenderOnTheNetworkIsNamedWithinASecond() {
        var stage = shell.network.addHost();
        stage.open()
                .source("Clockwork")
                .onFrame((frame, nanos) -> stage.send(
                        TestCapture.data(new UUID(1, 1), "Script", 1, 0, (int) frame), shell.host.address()));

        assertThat(shell.line("listen -u 1 --duration 1s").err()).containsOnlyOnce("\"Script\" at ");
    }

    @Test
    void oneFrameToManyHostsIsNotStuck() throws IOException {
        TestCapture capture = new TestCapture();
        for (int copy = 0; copy < 400; copy++) {
            capture.levels(800 * (copy / 40) + copy % 40, "10.0.1." + (1 + copy % 40), copy / 40, copy % 40);
        }

        assertThat(shell.run("listen", "--from", capture.save(folder)).err()).isEmpty();
    }

    private Path fade() throws IOException {
        TestCapture capture = new TestCapture();
        for (int frame = 0; frame < 200; frame++) {
            capture.levels(25 * frame, GROUP, 0, frame);
        }
        return capture.save(folder);
    }
}
