package io.sacn4j.artnet.packet;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.artnet.Datagrams;
import io.sacn4j.artnet.packet.ArtNetParser.Kind;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArtNetCodecTest {
    private static final InetSocketAddress OWN = new InetSocketAddress("2.0.0.9", 6454);

    private final ArtNetParser parser = new ArtNetParser();
    private final ArtNetWriter writer = new ArtNetWriter();

    @Test
    void packetsHaveTheBytesOfTheSpecification() {
        assertThat(written(writer.dmx(0x7F12, 200, new byte[] {1, 2, 3, 9}, 3)))
                .isEqualTo(Datagrams.packet("0050000ec800127f000401020300"));
        assertThat(written(writer.sync())).isEqualTo(Datagrams.SYNC);
        assertThat(written(writer.poll(0x1234))).isEqualTo(Datagrams.packet("0020000e00000000000000001234"));
    }

    @Test
    void aReplyHasTheBytesOfTheSpecification() {
        byte[] reply = written(writer.reply(new PollReply("a", "b", 0xFF, List.of(0x123, 0x12F), List.of()), OWN, 7));
        assertThat(reply).hasSize(239).startsWith(Datagrams.packet("00210200000936190000010200ff00d0000061"));
        assertThat(HexFormat.of().formatHex(reply, 172, 194)).isEqualTo("000280800000" + "00".repeat(12) + "030f0000");
        assertThat(HexFormat.of().formatHex(reply, 207, 213)).isEqualTo("020000090708");
    }

    @Test
    void aNameIsCutBetweenCharacters() {
        parse(written(writer.reply(new PollReply("ü".repeat(20), "ü".repeat(40), 0, List.of(), List.of()), OWN, 1)));
        assertThat(parser.reply().shortName()).isEqualTo("ü".repeat(8));
        assertThat(parser.reply().longName()).isEqualTo("ü".repeat(31));
    }

    @ParameterizedTest
    @CsvSource({
        "0050000e01000000000107, DMX",
        "0050000f0100000000020708ffff, DMX",
        "0050000d0100000000020708, MALFORMED",
        "0050000e010000000000, MALFORMED",
        "0050000e0100000000040708, DMX",
        "0050000e010000000004, MALFORMED",
        "0020000e0000, POLL",
        "0020000e00, MALFORMED",
        "0052000e0000, SYNC",
        "0021, MALFORMED",
        "0060000e0000, OTHER",
        "00, NOT_ART_NET"
    })
    void eachDatagramHasItsKind(String hex, Kind kind) {
        assertThat(parse(Datagrams.packet(hex))).isEqualTo(kind);
    }

    @ParameterizedTest
    @CsvSource({"514, 514, 512", "512, 34, 34", "2, 34, 2", "65535, 600, 512"})
    void ofTheStatedLengthAndTheDataTheLesserCounts(int stated, int sent, int slots) {
        byte[] datagram = Datagrams.dmx(0, 0, new int[sent]);
        datagram[16] = (byte) (stated >> 8);
        datagram[17] = (byte) stated;
        assertThat(parse(datagram)).isEqualTo(Kind.DMX);
        assertThat(parser.slotCount()).isEqualTo(slots);
    }

    @Test
    void aSubNetInThePortByteGivesBothReadings() {
        byte[] reply = Datagrams.reply("Node", 0x80, 0x300);
        reply[190] = 0x12;
        parse(reply);
        assertThat(parser.reply().receives()).containsExactly(0x302, 0x312);
    }

    @Test
    void anOldReplyIsReadWithoutItsLaterFieldsOrItsPortCount() {
        byte[] reply = Arrays.copyOf(Datagrams.reply("Old", 0x80, 0x21, 0x22), 194);
        reply[173] = 0;
        // Some nodes repeat the sub-net here.
        reply[190] = 0x21;
        assertThat(parse(reply)).isEqualTo(Kind.POLL_REPLY);
        assertThat(parser.reply()).isEqualTo(new PollReply("Old", "Old", 0, List.of(0x21, 0x22), List.of()));
    }

    @Property(seed = "6454", tries = 300)
    void levelsSurviveTheRoundTrip(
            @ForAll @IntRange(max = 32_767) int portAddress,
            @ForAll @IntRange(max = 255) int sequence,
            @ForAll @Size(min = 1, max = 512) byte[] levels) {
        assertThat(parse(written(writer.dmx(portAddress, sequence, levels, levels.length))))
                .isEqualTo(Kind.DMX);
        byte[] read = new byte[parser.slotCount()];
        parser.copySlots(read);
        assertThat(read).isEqualTo(Arrays.copyOf(levels, (levels.length + 1) / 2 * 2));
        assertThat(List.of(parser.portAddress(), parser.sequence())).containsExactly(portAddress, sequence);
    }

    @Property(seed = "6454", tries = 300)
    void aReplySurvivesTheRoundTrip(
            @ForAll @IntRange(max = 2047) int subNet,
            @ForAll @Size(max = 4) List<@IntRange(max = 15) Integer> receives,
            @ForAll @Size(max = 4) List<@IntRange(max = 15) Integer> sends,
            @ForAll @IntRange(max = 65_535) int oemCode) {
        PollReply reply = new PollReply(
                "short",
                "long",
                oemCode,
                receives.stream().map(universe -> subNet * 16 + universe).toList(),
                sends.stream().map(universe -> subNet * 16 + universe).toList());
        assertThat(parse(written(writer.reply(reply, OWN, 1)))).isEqualTo(Kind.POLL_REPLY);
        assertThat(parser.reply()).isEqualTo(reply);
    }

    @Property(seed = "6454", tries = 2000)
    void whatLiesAroundADatagramNeverCounts(
            @ForAll @IntRange(max = 3) int which,
            @ForAll @IntRange(max = 240) int length,
            @ForAll @Size(max = 4) List<@IntRange(max = 240 * 256) Integer> damage) {
        byte[] whole = List.of(
                        Datagrams.dmx(1, 1, new int[100]),
                        Datagrams.SYNC,
                        Datagrams.packet("0020000e2000"),
                        Datagrams.reply("a", 0x80, 1))
                .get(which);
        byte[] datagram = Arrays.copyOf(whole, Math.min(length, whole.length));
        damage.stream()
                .filter(hit -> hit / 256 < datagram.length)
                .forEach(hit -> datagram[hit / 256] = hit.byteValue());
        byte[] surrounded = new byte[600];
        Arrays.fill(surrounded, (byte) -1);
        System.arraycopy(datagram, 0, surrounded, 7, datagram.length);
        assertThat(describe(parser.parse(surrounded, 7, datagram.length))).isEqualTo(describe(parse(datagram)));
    }

    private String describe(Kind kind) {
        byte[] slots = new byte[512];
        if (kind == Kind.DMX) {
            parser.copySlots(slots);
        }
        return kind
                + Arrays.toString(slots)
                + parser.targetBottom()
                + parser.targetTop()
                + (kind == Kind.POLL_REPLY ? parser.reply() : "");
    }

    private Kind parse(byte[] datagram) {
        return parser.parse(datagram, 0, datagram.length);
    }

    private byte[] written(int length) {
        return Arrays.copyOf(writer.bytes, length);
    }
}
