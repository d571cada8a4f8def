package io.sacn4j.tools.capture;

import static io.sacn4j.tools.capture.Captures.each;
import static io.sacn4j.tools.capture.Captures.join;
import static io.sacn4j.tools.capture.Captures.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.sacn4j.tools.capture.write.DatagramEncoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PcapngWriterTest {
    private static final InetSocketAddress V4 = new InetSocketAddress("192.168.1.200", 50_000);
    private static final InetSocketAddress V6 = new InetSocketAddress("ff18::8300:1", 5568);

    @Test
    void whatIsWrittenIsReadBack() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        long now = 1_700_000_000_123_456_789L;
        try (PcapngWriter writer = new PcapngWriter(file)) {
            writer.write(now, V4, new InetSocketAddress("::", 5568), "eth0", join("[abc]"), 1, 3);
            writer.write(now + 1, V6, V6, "é".repeat(200), new byte[0], 0, 0);
            writer.write(now + 2, V4, V4, "eth0", join("d"), 0, 1);
        }
        assertThat(each(
                        open(file.toByteArray()),
                        r -> List.<Object>of(
                                r.epochNanos(),
                                r.source(),
                                r.destination(),
                                r.interfaceName(),
                                r.interfaceId(),
                                Captures.text(r))))
                .containsExactly(
                        List.of(now, V4, new InetSocketAddress("0.0.0.0", 5568), "eth0", 0, "abc"),
                        List.of(now + 1, V6, V6, "é".repeat(128), 1, ""),
                        List.of(now + 2, V4, V4, "eth0", 0, "d"));
    }

    @Test
    void theLargestDatagramsFitAndALargerOneIsRefused() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        byte[] bytes = new byte[65_527];
        try (PcapngWriter writer = new PcapngWriter(file)) {
            writer.write(0, V6, V6, "", bytes, 0, 65_527);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> writer.write(0, V4, V4, "", bytes, 0, 65_508))
                    .withMessageContaining("65507");
            writer.write(0, V4, V4, "", bytes, 0, 65_507);
        }
        assertThat(each(open(file.toByteArray()), CaptureReader::payloadLength)).containsExactly(65_527, 65_507);
    }

    @Test
    void checksumsAreRightForEveryLength() {
        byte[] payload = new byte[40];
        new Random(3).nextBytes(payload);
        for (int length = 0; length <= payload.length; length++) {
            ByteBuffer v4 = ByteBuffer.allocate(28 + length);
            ByteBuffer v6 = ByteBuffer.allocate(48 + length);
            DatagramEncoder.put(v4, V4, V4, payload, 0, length);
            DatagramEncoder.put(v6, V6, V6, payload, 0, length);
            assertThat(remainder(Arrays.copyOf(v4.array(), 20))).isZero();
            assertThat(remainder(join(17, 8 + length, Arrays.copyOfRange(v4.array(), 12, 28 + length))))
                    .isZero();
            assertThat(remainder(join(17, 8 + length, Arrays.copyOfRange(v6.array(), 8, 48 + length))))
                    .isZero();
        }
    }

    private static int remainder(byte[] bytes) {
        int sum = 0;
        for (int i = 0; i < bytes.length; i++) {
            sum += (bytes[i] & 0xff) * (i % 2 == 0 ? 256 : 1);
        }
        return sum % 0xffff;
    }
}
