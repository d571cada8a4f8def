package io.sacn4j.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.cli.Shell;
import io.sacn4j.cli.TestCapture;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a snap length cut short is unknown, not absent. */
class CutCaptureTest {
    private final Shell shell = new Shell();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "play",
                "listen --from",
                "snapshot --from",
                "record - --from",
                "decode --from",
                "discover --from",
                "discover --scan --from",
                "discover --artnet --from"
            })
    void everyReaderBlamesTheSnapLength(String command) throws IOException {
        for (int snapLength : new int[] {24, 68, 96, 256}) {
            assertThat(shell.line(command + " " + cut(frame -> snapLength)).err())
                    .contains("no whole packet of", "snap length cut 40 UDP frames short", "tcpdump -s 0")
                    .doesNotContain("has no sACN", "No source", "No packets");
        }
    }

    @Test
    void aCopyAdmitsWhatItsOriginalLacked() throws IOException {
        Path copy = folder.resolve("copy.pcapng");
        shell.run("record", copy, "--from", cut(frame -> frame % 10 == 5 ? 96 : 9999));
        Shell.Result result = shell.run("doctor", "--json", "--from", copy);

        assertThat(result.json())
                .extracting(line -> line.get("code").asText())
                .containsExactly("capture-cut-short", "capture-incomplete");
        assertThat(result.err()).contains("4 UDP frames were cut short");
    }

    /** Returns a pcap file of 40 frames, each cut to the length that its number gives. */
    private Path cut(IntUnaryOperator snapLength) throws IOException {
        TestCapture capture = new TestCapture();
        for (int frame = 0; frame < 40; frame++) {
            capture.levels(25 * frame, "239.255.0.1", frame, new int[512]);
        }
        ByteBuffer blocks = ByteBuffer.wrap(Files.readAllBytes(capture.save(folder)));
        ByteBuffer pcap = ByteBuffer.allocate(blocks.capacity());
        pcap.putInt(0xA1B2C3D4).putInt(0x0002_0004).putLong(0).putInt(9999).putInt(101);
        for (int at = 0, frame = 0; at < blocks.capacity(); at += blocks.getInt(at + 4)) {
            if (blocks.getInt(at) == 6) {
                int length = blocks.getInt(at + 20);
                int kept = Math.min(length, snapLength.applyAsInt(frame));
                pcap.putInt(0).putInt(25_000 * frame++).putInt(kept).putInt(length);
                pcap.put(blocks.array(), at + 28, kept);
            }
        }
        return Files.write(folder.resolve("cut.pcap"), Arrays.copyOf(pcap.array(), pcap.position()));
    }
}
