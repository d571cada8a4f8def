package io.sacn4j.protocol.packet;

import static io.sacn4j.protocol.Wire.parse;
import static io.sacn4j.protocol.Wire.patched;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.Wire;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PacketParserTest {
    private final PacketParser parser = new PacketParser();
    private final Wire.Data fields = new Wire.Data("Desk");
    private final byte[] data = fields.with(1, 2, 3);
    private final byte[] draft = fields.draftWith(1, 2, 3);
    private final byte[] sync = Wire.sync("Desk", 900, 7);
    private final byte[] discovery = Wire.discovery("Desk", 1, 2, 5, 63999);
    private final List<byte[]> everyKind = List.of(data, draft, sync, discovery);

    @Test
    void everyFieldOfADataPacketIsRead() {
        fields.universe = 63999;
        fields.priority = 200;
        fields.sync = 40_000;
        fields.sequence = 254;
        fields.startCode = 0xDD;

        Packet packet = parse(fields.with(0, 255));

        assertThat(packet)
                .returns(Packet.Kind.DATA, Packet::kind)
                .returns(fields.cid, Packet::cid)
                .returns("Desk", Packet::sourceName)
                .returns(63999, Packet::universe)
                .returns(200, Packet::priority)
                .returns(40_000, Packet::syncAddress)
                .returns(254, Packet::sequence)
                .returns(0xDD, Packet::startCode)
                .returns(2, Packet::slotCount)
                .returns(false, Packet::isDraft);
        assertThat(packet.slot(2)).isEqualTo(255);
        assertThat(packet.anomalies()).isEmpty();
    }

    @Test
    void eachOptionBitIsReadAloneAndReservedBitsAreIgnored() {
        for (int options = 0; options < 256; options++) {
            Packet packet = parse(patched(data, 112, options));
            assertThat(packet.isPreview()).isEqualTo((options & 0x80) != 0);
            assertThat(packet.isTerminated()).isEqualTo((options & 0x40) != 0);
            assertThat(packet.onSyncLoss() == OnSyncLoss.GO_LIVE).isEqualTo((options & 0x20) != 0);
            assertThat(packet.anomalies()).isEmpty();
        }
    }

    @Test
    void syncAndDiscoveryPacketsAreReadWhateverTheirReservedBytes() {
        Packet release = parse(patched(sync, 47, 255, 255));
        Packet page = parse(patched(discovery, 108, 255, 255, 255, 255));

        assertThat(release)
                .returns(Packet.Kind.SYNC, Packet::kind)
                .returns(900, Packet::syncAddress)
                .returns(7, Packet::sequence);
        assertThat(page)
                .returns(Packet.Kind.DISCOVERY, Packet::kind)
                .returns("Desk", Packet::sourceName)
                .returns(1, Packet::page)
                .returns(2, Packet::lastPage)
                .returns(UniverseSet.of(5, 63999), Packet::listedUniverses);
        assertThat(parse(Wire.discovery("Desk", 0, 0, 9, 0, 64000, 3)).listedUniverses())
                .containsExactly(3, 9);
    }

    @Test
    void aDraftPacketIsReadAndItsPriorityZeroMeans100() {
        fields.name = "n".repeat(40);
        fields.priority = 0;
        fields.sequence = 200;
        fields.universe = 300;
        fields.startCode = 0xDD;

        Packet packet = parse(fields.draftWith(9, 8));

        assertThat(packet)
                .returns(true, Packet::isDraft)
                .returns("n".repeat(32), Packet::sourceName)
                .returns(100, Packet::priority)
                .returns(200, Packet::sequence)
                .returns(300, Packet::universe)
                .returns(0xDD, Packet::startCode)
                .returns(0, Packet::syncAddress);
        assertThat(packet.slots()).containsExactly(9, 8);
        assertThat(parse(fields.with()).priority()).isZero();
    }

    @Test
    void aWrongPreambleOrIdentifierIsDropped() {
        for (byte[] packet : everyKind) {
            for (int at = 0; at < 16; at++) {
                assertThat(reason(flipped(packet, at)))
                        .isEqualTo(at < 4 ? DropReason.BAD_PREAMBLE : DropReason.BAD_IDENTIFIER);
            }
        }
    }

    @Test
    void aWrongVectorInAnyLayerIsDropped() {
        for (int at : new int[] {18, 19, 20, 21, 40, 41, 42, 43}) {
            everyKind.forEach(packet -> assertThat(reason(flipped(packet, at))).isEqualTo(DropReason.BAD_VECTOR));
        }
        assertThat(List.of(flipped(data, 117), flipped(draft, 82), flipped(discovery, 114), flipped(discovery, 117)))
                .allMatch(packet -> reason(packet) == DropReason.BAD_VECTOR);
    }

    @Test
    void aWrongFixedDmpFieldIsDropped() {
        for (int at = 118; at <= 122; at++) {
            assertThat(reason(flipped(data, at))).isEqualTo(DropReason.BAD_DMP_FIELD);
        }
        assertThat(reason(patched(data, 123, 0, 0))).isEqualTo(DropReason.BAD_DMP_FIELD);
    }

    @Test
    void onlyUniversesAndSyncAddressesFrom1To63999Pass() {
        for (int number : new int[] {0, 1, 63999, 64000, 64214, 65535}) {
            DropReason expected = number == 1 || number == 63999 ? null : DropReason.BAD_UNIVERSE;
            fields.universe = number;
            assertThat(List.of(fields.with(1), fields.draftWith(1), Wire.sync("Desk", number, 0)))
                    .allMatch(packet -> reason(packet) == expected);
        }
    }

    @Test
    void moreThan512SlotsOrListedUniversesAreDropped() {
        for (int count : new int[] {0, 512, 513}) {
            int[] slots = new int[count];
            assertThat(List.of(fields.with(slots), fields.draftWith(slots), Wire.discovery("Desk", 0, 0, slots)))
                    .allMatch(packet -> reason(packet) == (count > 512 ? DropReason.TOO_MANY_SLOTS : null));
        }
    }

    @Test
    void everyTruncationIsDroppedThoughTheBufferHoldsTheRest() {
        int[] headers = {126, 90, 49, 120};
        for (int kind = 0; kind < headers.length; kind++) {
            byte[] packet = everyKind.get(kind);
            for (int length = 0; length < packet.length; length++) {
                assertThat(parser.parse(packet, length))
                        .isEqualTo(length < headers[kind] ? DropReason.TOO_SHORT : DropReason.TRUNCATED)
                        .isEqualTo(reason(Arrays.copyOf(packet, length)));
            }
        }
        assertThatIllegalStateException().isThrownBy(parser::packet);
    }

    @Test
    void aPagePastTheLastIsDropped() {
        assertThat(reason(Wire.discovery("Desk", 2, 1))).isEqualTo(DropReason.BAD_PAGE);
    }

    @Test
    void harmlessFaultsAreFlagged() {
        for (byte[] packet : everyKind) {
            assertThat(parse(flipped(packet, 17)).anomalies()).containsExactly(Anomaly.LENGTH_MISMATCH);
            assertThat(parse(flipped(packet, 39)).anomalies()).containsExactly(Anomaly.LENGTH_MISMATCH);
            assertThat(parse(patched(packet, 22, new int[16])).anomalies()).containsExactly(Anomaly.ZERO_CID);
            Packet padded = parse(Arrays.copyOf(packet, packet.length + 6));
            assertThat(padded.anomalies()).containsExactly(Anomaly.TRAILING_BYTES);
            assertThat(padded.toBytes()).isEqualTo(packet);
        }
        assertThat(parse(flipped(data, 116)).anomalies()).containsExactly(Anomaly.LENGTH_MISMATCH);
        assertThat(parse(flipped(discovery, 113)).listedUniverses()).containsExactly(5, 63999);
    }

    @Test
    void aPriorityAbove200IsFlaggedAndCountsAs200() {
        Packet packet = parse(patched(data, 108, 201));

        assertThat(packet).returns(200, Packet::priority).returns(201, Packet::rawPriority);
        assertThat(packet.anomalies()).containsExactly(Anomaly.PRIORITY_RANGE);
    }

    @Test
    void aNameEndsAtItsNulOrAfter64BytesAndBadTextCostsNothing() {
        fields.name = "n".repeat(64);

        assertThat(parse(fields.with()).sourceName()).isEqualTo(fields.name);
        assertThat(parse(patched(data, 49, 0xFF, 'x')).sourceName()).isEqualTo("Desk");
        assertThat(parse(patched(data, 45, 0xFF)).sourceName()).isEqualTo("D\uFFFDsk");
    }

    @Test
    void aCopyOutlivesItsBuffer() {
        Packet copy = parse(data).copy();
        Arrays.fill(data, (byte) 0);

        assertThat(copy.slots()).containsExactly(1, 2, 3);
    }

    @Test
    void whateverPassesOfDamagedPacketsCanBeReadInFull() {
        SplittableRandom random = new SplittableRandom(1);
        int passed = 0;
        for (int round = 0; round < 50_000; round++) {
            byte[] bytes = Wire.damaged(everyKind.get(round % 4), random);
            if (reason(bytes) == null) {
                Packet packet = parser.packet();
                String text = packet + packet.sourceName() + packet.listedUniverses() + packet.startCode();
                assertThat(packet.slots().length).as(text).isLessThanOrEqualTo(512);
                passed++;
            }
        }
        assertThat(passed).isBetween(5000, 45_000);
    }

    private DropReason reason(byte[] bytes) {
        return parser.parse(bytes, bytes.length);
    }

    private static byte[] flipped(byte[] packet, int at) {
        return patched(packet, at, packet[at] ^ 0x40);
    }
}
