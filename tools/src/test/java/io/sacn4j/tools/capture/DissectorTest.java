package io.sacn4j.tools.capture;

import static io.sacn4j.tools.capture.Captures.MACS;
import static io.sacn4j.tools.capture.Captures.each;
import static io.sacn4j.tools.capture.Captures.hex;
import static io.sacn4j.tools.capture.Captures.ipv4;
import static io.sacn4j.tools.capture.Captures.ipv6;
import static io.sacn4j.tools.capture.Captures.join;
import static io.sacn4j.tools.capture.Captures.open;
import static io.sacn4j.tools.capture.Captures.pcap;
import static io.sacn4j.tools.capture.Captures.texts;
import static io.sacn4j.tools.capture.Captures.udp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DissectorTest {
    private static final byte[] WHOLE = udp("0123456789abcdefgh");
    private static final byte[] HEAD = Arrays.copyOf(WHOLE, 16);
    private static final byte[] TAIL = Arrays.copyOfRange(WHOLE, 16, WHOLE.length);

    @ParameterizedTest
    @CsvSource({
        "0, 02000000, 1e000000",
        "0, 00000002, 0000001c",
        "108, 00000002, 00000018",
        "1, " + MACS + "0800, " + MACS + "86dd",
        "1, " + MACS + "8100000a0800, " + MACS + "88a800058100000a86dd",
        "603979777, " + MACS + "0800, " + MACS + "86dd",
        "101, '', ''",
        "228, '', ''",
        "229, '', ''",
        "113, 00020001000602000000000100000800, 000200010006020000000001000086dd",
        "276, 0800000000000007000102060200000000010000, 86dd000000000007000102060200000000010000"
    })
    void everyLinkTypeGivesThePayloadWithoutItsTrailer(int linkType, String v4, String v6) throws IOException {
        CaptureReader reader =
                open(pcap(linkType, join(hex(v4), ipv4("four"), "FCS!"), join(hex(v6), ipv6(17, udp("six")), "FCS!")));
        assertThat(reader.next()).isTrue();
        assertThat(Captures.text(reader)).isEqualTo("four");
        assertThat(reader.source()).isEqualTo(new InetSocketAddress("10.0.0.1", 50_000));
        assertThat(reader.destination()).isEqualTo(new InetSocketAddress("239.255.0.1", 5568));
        assertThat(reader.interfaceId()).isEqualTo(linkType == 276 ? 7 : 0);
        assertThat(reader.next()).isTrue();
        assertThat(Captures.text(reader)).isEqualTo("six");
        assertThat(reader.isIpv6()).isTrue();
        assertThat(reader.source()).isEqualTo(new InetSocketAddress("fe80::1", 50_000));
        assertThat(reader.destination()).isEqualTo(new InetSocketAddress("ff18::8300:1", 5568));
    }

    @Test
    void optionsAndExtensionHeadersAreSteppedOver() throws IOException {
        byte[] v4 = ipv4(17, 0, 0, join(0x01010101, udp("a")));
        v4[0] = 0x46;
        byte[] v6 =
                ipv6(0, join(hex("3c00000000000000"), hex("2c01"), new byte[14], hex("1100000000000001"), udp("b")));
        assertThat(texts(pcap(101, v4, v6))).containsExactly("a", "b");
    }

    @Test
    void anIcmpErrorThatQuotesUdpIsAnotherFrameButStartsTheClock() throws IOException {
        byte[] v4 = ipv4(1, 0, 0, join(0x03030000, 0, ipv4("a")));
        byte[] v6 = ipv6(58, join(0x01040000, 0, ipv6(17, udp("a"))));
        CaptureReader reader = open(pcap(101, v4, v6, ipv4("b")));
        assertThat(each(reader, r -> Captures.text(r) + r.elapsedNanos()))
                .containsExactly("-0", "-1000000", "b2000000");
        assertThatIllegalStateException().isThrownBy(reader::payload);
    }

    @Test
    void fragmentsAreJoinedInAnyOrder() throws IOException {
        byte[] file = pcap(
                101,
                ipv4(17, 9, 2, TAIL),
                ipv6(44, join(0x11000001, 9, HEAD)),
                ipv4(17, 9, 2, TAIL),
                ipv4(17, 9, 0x2000, HEAD),
                ipv6(44, join(0x11000010, 9, TAIL)));
        CaptureReader reader = open(file);
        assertThat(each(reader, Captures::text))
                .containsExactly("-", "-", "-", "0123456789abcdefgh", "0123456789abcdefgh");
        assertThat(reader.warnings()).isEmpty();
    }

    @Test
    void aFloodOfFragmentsEvictsTheOldestAndIsReported() throws IOException {
        byte[][] frames = new byte[102][];
        Arrays.setAll(frames, id -> ipv4(17, id, 0x2000, HEAD));
        frames[100] = ipv4(17, 0, 2, TAIL);
        frames[101] = ipv4(17, 99, 2, TAIL);
        CaptureReader reader = open(pcap(101, frames));
        assertThat(each(reader, Captures::text)).endsWith("-", "0123456789abcdefgh");
        assertThat(reader.warnings()).containsExactly("100 datagrams were skipped for lack of an IP fragment");
    }

    @Test
    void aFrameCutByTheSnapLengthSaysSo() throws IOException {
        byte[] whole = ipv4("abcdef");
        for (int kept = 10; kept < whole.length; kept++) {
            CaptureReader reader = open(join(pcap(101), 1, 1, kept, whole.length, Arrays.copyOf(whole, kept)));
            assertThat(reader.next()).isTrue();
            assertThat(reader.kind()).isEqualTo(kept < 28 ? FrameKind.OTHER : FrameKind.UDP_CUT_SHORT);
            assertThat(reader.warnings()).singleElement().asString().contains("snap length");
            if (kept >= 28) {
                assertThat(reader.payloadLength()).isEqualTo(kept - 28);
                assertThat(reader.sentPayloadLength()).isEqualTo(6);
            }
        }
    }

    @Test
    void aPacketShorterThanItsHeaderSaysIsNotBlamedOnTheSnapLength() throws IOException {
        CaptureReader reader = open(pcap(101, Arrays.copyOf(ipv4("abcdef"), 30)));
        assertThat(each(reader, Captures::text)).containsExactly("-");
        assertThat(reader.warnings()).containsExactly("1 UDP frame was skipped for a wrong IP or UDP length");
    }
}
