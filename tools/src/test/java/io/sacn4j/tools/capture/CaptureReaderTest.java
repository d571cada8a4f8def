package io.sacn4j.tools.capture;

import static io.sacn4j.tools.capture.Captures.MACS;
import static io.sacn4j.tools.capture.Captures.block;
import static io.sacn4j.tools.capture.Captures.each;
import static io.sacn4j.tools.capture.Captures.gzip;
import static io.sacn4j.tools.capture.Captures.hex;
import static io.sacn4j.tools.capture.Captures.ipv4;
import static io.sacn4j.tools.capture.Captures.ipv6;
import static io.sacn4j.tools.capture.Captures.join;
import static io.sacn4j.tools.capture.Captures.link;
import static io.sacn4j.tools.capture.Captures.open;
import static io.sacn4j.tools.capture.Captures.pack;
import static io.sacn4j.tools.capture.Captures.packet;
import static io.sacn4j.tools.capture.Captures.pcap;
import static io.sacn4j.tools.capture.Captures.pcapHeader;
import static io.sacn4j.tools.capture.Captures.section;
import static io.sacn4j.tools.capture.Captures.texts;
import static io.sacn4j.tools.capture.Captures.udp;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sacn4j.tools.capture.read.CaptureClock;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CaptureReaderTest {
    private static final byte[] A = ipv4("a");
    private static final byte[] PCAPNG_HEAD = join(section(BIG_ENDIAN), link(BIG_ENDIAN, 101));

    @Test
    void pcapIsReadInEitherByteOrderAndResolution() throws IOException {
        for (ByteOrder order : List.of(BIG_ENDIAN, LITTLE_ENDIAN)) {
            byte[] record = pack(order, 0xf0000000, 7, A.length, A.length, A);
            assertThat(each(open(join(pcapHeader(order, 0xa1b2c3d4, 101), record)), CaptureReader::epochNanos))
                    .containsExactly(4_026_531_840_000_007_000L);
            assertThat(each(open(join(pcapHeader(order, 0xa1b23c4d, 101), record)), CaptureReader::epochNanos))
                    .containsExactly(4_026_531_840_000_000_007L);
        }
    }

    @Test
    void eachSectionHasItsOwnByteOrderInterfacesAndClocks() throws IOException {
        ByteOrder le = LITTLE_ENDIAN;
        byte[] file = join(
                PCAPNG_HEAD,
                block(BIG_ENDIAN, 3, A.length, A),
                packet(BIG_ENDIAN, 0, 5_000_000, A),
                block(BIG_ENDIAN, 0xbad, "custom"),
                section(le),
                link(le, 101, (short) 9, (short) 1, hex("0c000000")),
                link(
                        le,
                        101,
                        (short) 2,
                        (short) 4,
                        "eth1",
                        (short) 9,
                        (short) 1,
                        hex("8a000000"),
                        (short) 14,
                        (short) 8,
                        6L),
                packet(le, 0, 5_500_000_001_000L, A),
                packet(le, 1, 512, A),
                block(le, 2, (short) 1, (short) 0, 0, 1024, A.length, A.length, A),
                block(le, 3, A.length, A));
        assertThat(each(
                        open(file),
                        r -> Captures.text(r) + r.interfaceId() + r.interfaceName() + " " + r.elapsedNanos()))
                .containsExactly(
                        "a0 0", "a0 0", "a0 500000001", "a1eth1 1500000000", "a1eth1 2000000000", "a0 2000000000");
    }

    @Test
    void dropCountsAreCumulativeWithinASectionAndAddUpAcrossSections() throws IOException {
        byte[] early = block(BIG_ENDIAN, 5, 0, 0L, (short) 5, (short) 8, 2L, (short) 7, (short) 8, -1L);
        byte[] late = block(BIG_ENDIAN, 5, 0, 0L, (short) 5, (short) 8, 3L, (short) 7, (short) 8, 4L);
        CaptureReader reader = open(join(PCAPNG_HEAD, early, late, PCAPNG_HEAD, early));
        assertThat(reader.next()).isFalse();
        assertThat(reader.droppedPackets()).isEqualTo(9);
        assertThat(reader.warnings()).singleElement().asString().startsWith("9 packets were dropped");
    }

    @Test
    void elapsedTimeSurvivesReorderingAClockSetBackAndAStrayStamp() throws IOException {
        assertThat(elapsedSeconds(100, 102, 101, 103)).containsExactly(0L, 2L, 2L, 3L);
        assertThat(elapsedSeconds(100, 101, 50, 51, 61)).containsExactly(0L, 1L, 1L, 2L, 12L);
        assertThat(elapsedSeconds(100, 101, 0, 102)).containsExactly(0L, 1L, 1L, 2L);
        long limit = CaptureClock.MAX_ELAPSED_NANOS / 1_000_000_000;
        assertThat(elapsedSeconds(0, -1, 5, Long.MAX_VALUE)).containsExactly(0L, limit, limit, limit);
    }

    private static List<Long> elapsedSeconds(long... stamps) throws IOException {
        byte[] file = join(section(BIG_ENDIAN), link(BIG_ENDIAN, 101, (short) 9, (short) 1, 0));
        for (long stamp : stamps) {
            file = join(file, packet(BIG_ENDIAN, 0, stamp, A));
        }
        return each(open(file), r -> r.elapsedNanos() / 1_000_000_000);
    }

    @Test
    void aFileCutAnywhereGivesItsWholeFramesAndAWarning() throws IOException {
        byte[] block = packet(BIG_ENDIAN, 0, 1, A);
        assertCutsAreReported(join(PCAPNG_HEAD, block, block), PCAPNG_HEAD.length, block.length);
        assertCutsAreReported(pcap(101, A, A), 24, 16 + A.length);
    }

    private static void assertCutsAreReported(byte[] file, int header, int record) throws IOException {
        for (int length = header; length <= file.length; length++) {
            CaptureReader reader = open(Arrays.copyOf(file, length));
            assertThat(each(reader, Captures::text)).hasSize((length - header) / record);
            assertThat(reader.isCutOff()).isEqualTo((length - header) % record != 0);
            assertThat(reader.warnings()).hasSize(reader.isCutOff() ? 1 : 0);
        }
        CaptureReader zeroFilled = open(Arrays.copyOf(file, file.length + 4096));
        assertThat(each(zeroFilled, Captures::text)).containsExactly("a", "a");
        assertThat(zeroFilled.isCutOff()).isTrue();
    }

    @Test
    void aCutGzipFileGivesWhatItHas() throws IOException {
        byte[] zipped = gzip(pcap(101, A, A, ipv4("the last packet, which is cut off")));
        CaptureReader reader = open(Arrays.copyOf(zipped, zipped.length - 15));
        assertThat(each(reader, Captures::text)).containsExactly("a", "a");
        assertThat(reader.isCutOff()).isTrue();
    }

    @Test
    void gzipMembersAreJoinedFromAPipeThatGivesAByteAtATime() throws IOException {
        byte[] member = gzip(join(PCAPNG_HEAD, packet(BIG_ENDIAN, 0, 1, A)));
        CaptureReader reader = CaptureReader.open(new ByteArrayInputStream(join(member, member)) {
            @Override
            public synchronized int read(byte[] bytes, int offset, int length) {
                return super.read(bytes, offset, Math.min(1, length));
            }

            @Override
            public synchronized int available() {
                return 0;
            }
        });
        assertThat(each(reader, Captures::text)).containsExactly("a", "a");
        assertThat(reader.bytesConsumed()).isEqualTo(2L * member.length);
        assertThat(reader.warnings()).isEmpty();
    }

    @Test
    void framesLargerThanTheBufferAreSteppedOver(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("big"), pcap(101, A, new byte[300_000], ipv4("b")));
        try (CaptureReader reader = CaptureReader.open(file)) {
            assertThat(each(reader, Captures::text)).containsExactly("a", "-", "b");
        }
        assertThatThrownBy(() -> CaptureReader.open(folder)).hasMessageContaining("folder");
    }

    @Test
    void anUnsupportedInterfaceBesideASupportedOneIsSkipped() throws IOException {
        CaptureReader reader = open(
                join(PCAPNG_HEAD, link(BIG_ENDIAN, 220), packet(BIG_ENDIAN, 1, 1, A), packet(BIG_ENDIAN, 0, 2, A)));
        assertThat(each(reader, Captures::text)).containsExactly("-", "a");
        assertThat(reader.warnings()).singleElement().asString().contains("link type 220");
    }

    @Test
    void refusalsNameTheCause() throws IOException {
        assertRefused(new byte[0], "empty");
        assertRefused(gzip(new byte[0]), "empty");
        assertRefused(join("PK\3\4...."), "zip archive");
        assertRefused(join("universe,address,level\n"), "is text");
        assertRefused(hex("1f8b08"), "gzip");
        assertRefused(Arrays.copyOf(pcap(1), 10), "file header");
        assertRefused(pcap(127), "link type 127 (Wi-Fi");
        assertRefused(join(section(BIG_ENDIAN), link(BIG_ENDIAN, 147), packet(BIG_ENDIAN, 0, 1, A)), "link type 147");
        assertRefused(join(pcap(1), 1, 1, -1, -1), "a packet claims");
        assertRefused(join(PCAPNG_HEAD, 6, 0xc0000000, 0), "claims 3221225472 bytes");
        assertRefused(join(PCAPNG_HEAD, 6, 4, 0), "at least 12");
        assertRefused(join(PCAPNG_HEAD, 9, 12, 16), "ends with 16");
        assertRefused(join(PCAPNG_HEAD, packet(BIG_ENDIAN, 1, 1, A)), "interface 1");
        assertRefused(join(section(BIG_ENDIAN), link(BIG_ENDIAN, 1, (short) 9, (short) 1, -1)), "resolution");
    }

    private static void assertRefused(byte[] file, String cause) {
        assertThatThrownBy(() -> texts(file))
                .isInstanceOf(CaptureFormatException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void randomDamageGivesFramesOrAFormatException() throws IOException {
        byte[] v6 = ipv6(0, join(hex("2c00000000000000"), hex("1100000100000001"), udp("12345678")));
        byte[] named = link(BIG_ENDIAN, 276, (short) 2, (short) 4, "eth1", (short) 14, (short) 8, 6L);
        List<byte[]> samples = List.of(
                pcap(1, join(hex(MACS + "810000010800"), A), join(hex(MACS + "86dd"), v6)),
                gzip(pcap(101, A, v6)),
                join(
                        PCAPNG_HEAD,
                        named,
                        packet(BIG_ENDIAN, 0, 1, v6),
                        packet(BIG_ENDIAN, 1, 2, A),
                        block(BIG_ENDIAN, 3, A.length, A)));
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 6000; round++) {
            byte[] file = samples.get(round % samples.size()).clone();
            for (int i = random.nextInt(4); i >= 0; i--) {
                file[random.nextInt(file.length)] =
                        (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(3) - 1);
            }
            try (CaptureReader reader = open(file)) {
                long before = 0;
                while (reader.next()) {
                    assertThat(reader.elapsedNanos()).isGreaterThanOrEqualTo(before);
                    assertThat(Captures.text(reader).length()).isLessThan(file.length);
                    before = reader.elapsedNanos();
                }
            } catch (CaptureFormatException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 5999);
    }
}
