package io.sacn4j.tools.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Sacn;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.artnet.packet.ArtNetWriter;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArtNetOnCaptureTest {
    private static final long SECOND = 1_000_000_000;

    @Test
    void aCaptureIsHeardOnItsOwnClockAcrossAGapOfYears(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("desk.pcapng");
        InetSocketAddress desk = new InetSocketAddress("2.0.0.5", ArtNet.PORT);
        InetSocketAddress everyone = new InetSocketAddress("2.255.255.255", ArtNet.PORT);
        ArtNetWriter packet = new ArtNetWriter();
        try (PcapngWriter writer = new PcapngWriter(Files.newOutputStream(file))) {
            writer.write(0, desk, everyone, "eth0", packet.bytes, 0, packet.dmx(0, 1, new byte[] {7}, 1));
            writer.write(SECOND, desk, everyone, "eth0", packet.bytes, 0, packet.poll(0));
            writer.write(
                    SECOND,
                    desk,
                    new InetSocketAddress("2.0.0.1", 7000),
                    "eth0",
                    packet.bytes,
                    0,
                    packet.dmx(0, 2, new byte[] {8}, 1));
            writer.write(
                    1_000_000_000 * SECOND,
                    desk,
                    everyone,
                    "eth0",
                    packet.bytes,
                    0,
                    packet.dmx(0, 3, new byte[] {9}, 1));
        }
        List<String> heard = new ArrayList<>();
        try (CaptureEngine capture = CaptureEngine.open(file)) {
            Sacn engine = capture.sacn();
            engine.onError(error -> heard.add(error.toString()));
            ArtNet.open(engine)
                    .onLevels(0, frame -> heard.add("level " + frame.level(1)))
                    .onEvent(event -> heard.add((event.lost() ? "lost at " : "found at ")
                            + engine.clock().nanoTime() / SECOND));
            capture.run();
        }
        assertThat(heard).containsExactly("found at 0", "level 7", "lost at 10", "found at 1000000000", "level 9");
    }
}
