package io.sacn4j.cli.listen;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Source;
import io.sacn4j.cli.Shell;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.testkit.SentDatagram;
import io.sacn4j.testkit.VirtualNetwork;
import io.sacn4j.tools.capture.PcapngWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ListenToCaptureTest {
    private final Shell shell = new Shell();

    @TempDir
    Path folder;

    @Test
    void everyUniverseIsHeardOnTheCapturesClock() throws IOException {
        Shell.Result result =
                shell.run("listen", "--json", "--from", file(capture(UniverseSet.of(1, 63_999), ofSeconds(3))));

        assertThat(result.err()).isEmpty();
        assertThat(result.events("levels"))
                .extracting(line -> line.get("t") + " " + line.get("universe"))
                .containsExactlyInAnyOrder("1.5 1", "1.5 63999");
        assertThat(result.events("discovery")).hasSize(1);
    }

    @Test
    void allUniversesAtOnceReachNoLimit() throws IOException {
        shell.stdin = capture(UniverseSet.range(1, 63_999), ofMillis(1));
        assertThat(shell.line("listen --quiet --from -").out()).contains("accepted=63999 dropped=0");
    }

    @Test
    void aDurationEndsTheCaptureAndItsSampling() throws IOException {
        shell.stdin = capture(UniverseSet.of(1, 2), ofSeconds(3));
        Shell.Result result = shell.line("listen -u 2 --json --from - --duration 1s");

        assertThat(result.events("levels"))
                .singleElement()
                .matches(line -> line.get("t").asDouble() == 1);
        assertThat(result.events("summary").get(0).at("/dropped/other-universe").asInt())
                .isEqualTo(5);
    }

    @Test
    void aCutOffFileGivesWhatItHasAndAWarning() throws IOException {
        byte[] whole = capture(UniverseSet.of(1), ofSeconds(3));
        Shell.Result result = shell.run("listen", "--json", "--from", file(Arrays.copyOf(whole, whole.length - 150)));

        assertThat(result.status()).isZero();
        assertThat(result.events("levels")).hasSize(1);
        assertThat(result.err()).contains("warning", "show.pcapng");
    }

    @Test
    void aDamagedFileGivesWhatCameBeforeASummaryAndAnError() throws IOException {
        byte[] whole = capture(UniverseSet.of(1), ofSeconds(3));
        byte[] damaged = Arrays.copyOf(whole, whole.length + 64);
        Arrays.fill(damaged, whole.length, damaged.length, (byte) 0x7F);
        Shell.Result result = shell.run("listen", "--from", file(damaged));

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out()).contains("1@9", "summary");
        assertThat(result.err()).contains("show.pcapng", "damaged");
    }

    @Test
    void whatIsNotACaptureIsNamed() throws IOException {
        for (Path wrong : List.of(folder, folder.resolve("absent"), file("universe,address".getBytes(UTF_8)))) {
            Shell.Result result = shell.run("listen", "--from", wrong);
            assertThat(result.status()).isEqualTo(1);
            assertThat(result.out()).isEmpty();
            assertThat(result.err()).startsWith("sacn: " + wrong + ": ").doesNotContain("Exception");
        }
    }

    private Path file(byte[] content) throws IOException {
        return Files.write(folder.resolve("show.pcapng"), content);
    }

    private static byte[] capture(UniverseSet universes, Duration length) throws IOException {
        VirtualNetwork network = new VirtualNetwork();
        List<SentDatagram> sent = new ArrayList<>();
        network.tap(sent::add);
        Source desk = network.open().source("Desk");
        universes.forEach(universe -> desk.universe(universe).setLevels(9));
        network.advance(length);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (PcapngWriter writer = new PcapngWriter(file)) {
            for (SentDatagram datagram : sent) {
                byte[] bytes = datagram.bytes();
                writer.write(
                        datagram.time().toNanos(),
                        datagram.sender(),
                        datagram.destination(),
                        "eth0",
                        bytes,
                        0,
                        bytes.length);
            }
        }
        return file.toByteArray();
    }
}
