package io.sacn4j.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.cli.Shell;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.protocol.wire.PacketWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the doctor makes of a pcap file with a snap length of 256 or with damage, and of its copy. */
class ImperfectCaptureTest {
    private static final int SNAP_LENGTH = 256;

    private final Shell shell = new Shell();
    private final ByteBuffer pcap = ByteBuffer.allocate(1 << 20)
            .putInt(0xA1B2C3D4)
            .putInt(0x0002_0004)
            .putLong(0)
            .putInt(SNAP_LENGTH)
            .putInt(101);

    @TempDir
    Path folder;

    @Test
    void cutFramesOfAnotherPortExcuseNoLoss() throws IOException {
        for (int frame = 0; frame < 100; frame++) {
            if (frame % 5 != 3) {
                levels(frame, 5, 12);
            }
            udp(frame, 5, 4321, new byte[1200]);
        }
        assertCodes("packet-loss");
    }

    @Test
    void aSenderWhoseEveryPacketIsCutIsNamedAndTheOthersAreStillJudged() throws IOException {
        for (int frame = 0; frame < 100; frame++) {
            levels(frame, 9, 512);
            if (frame < 30 || frame >= 90) {
                levels(frame, frame % 60, 5, 12);
            }
        }
        assertThat(shell.run("doctor", "--from", save()).out())
                .contains("cut 100 packets from 10.0.0.9 short")
                .containsPattern("\\b1 +100 +10\\.0 ");
        assertCodes("source-timeout", "capture-cut-short", "capture-incomplete");
    }

    @Test
    void aSenderIsNotBlamedForThoseOfItsPacketsThatAreCut() throws IOException {
        for (int frame = 0; frame < 100; frame++) {
            levels(frame, 5, frame > 30 && frame < 70 ? 512 : 12);
        }
        assertCodes("capture-cut-short", "capture-incomplete");
    }

    @Test
    void aCopyCarriesTheDamage() throws IOException {
        for (int frame = 0; frame < 20; frame++) {
            levels(frame, 5, 12);
        }
        pcap.putLong(-1).putLong(-1).put(new byte[100]);
        assertCodes("capture-unreadable");
    }

    @Test
    void aCopySaysThatItsOriginalWasCutOff() throws IOException {
        for (int frame = 0; frame < 20; frame++) {
            levels(frame, 5, 12);
        }
        pcap.position(pcap.position() - 10);
        assertCodes("capture-incomplete");
    }

    private void assertCodes(String... codes) throws IOException {
        Path copy = folder.resolve("copy.pcapng");
        shell.run("record", copy, "--from", save());
        for (Path file : List.of(save(), copy)) {
            assertThat(shell.run("doctor", "--json", "--from", file).json())
                    .as("%s", file)
                    .extracting(line -> line.get("code").asText())
                    .containsExactly(codes);
        }
    }

    private Path save() throws IOException {
        return Files.write(folder.resolve("original.pcap"), Arrays.copyOf(pcap.array(), pcap.position()));
    }

    private void levels(int frame, int host, int slots) {
        levels(frame, frame, host, slots);
    }

    private void levels(int frame, int sequence, int host, int slots) {
        byte[] packet = PacketWriter.data(new UUID(0, host), "Desk " + host, 1, 0);
        packet[Layout.SEQUENCE] = (byte) sequence;
        udp(frame, host, 5568, Arrays.copyOf(packet, PacketWriter.setSlotCount(packet, slots)));
    }

    /** Adds a datagram from 10.0.0.HOST to the group of universe 1. Frames are 100 ms apart. */
    private void udp(int frame, int host, int port, byte[] payload) {
        ByteBuffer ip = ByteBuffer.allocate(28 + payload.length);
        ip.putInt(0x4500_0000 | ip.capacity()).putInt(0).putInt(0x4011_0000);
        ip.putInt(0x0A00_0000 | host).putInt(0xEFFF_0001);
        ip.putInt(5568 << 16 | port).putInt((8 + payload.length) << 16).put(payload);
        int kept = Math.min(SNAP_LENGTH, ip.capacity());
        pcap.putInt(1000 + frame / 10).putInt(frame % 10 * 100_000).putInt(kept).putInt(ip.capacity());
        pcap.put(ip.array(), 0, kept);
    }
}
