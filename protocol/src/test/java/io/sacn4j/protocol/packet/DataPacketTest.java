package io.sacn4j.protocol.packet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.wire.PacketWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataPacketTest {
    private static final UUID CID = new UUID(0x0102, 0x0304);

    private final DataPacket packet = new DataPacket();

    @Test
    void aNewPacketIsWellFormedAndEmpty() {
        Packet read = reread();
        assertThat(read.toBytes()).hasSize(126);
        assertThat(List.of(read.universe(), read.priority(), read.startCode(), read.slotCount(), read.sequence()))
                .containsExactly(1, 100, 0, 0, 0);
        assertThat(read.sourceName()).isEmpty();
        assertThat(packet.anomalies()).containsExactly(Anomaly.ZERO_CID);
    }

    @Test
    void eachFieldReadsBackAndLiesWhereTheStandardPutsIt() {
        packet.setCid(CID)
                .setSourceName("A longer name")
                .setSourceName("Bühne")
                .setPriority(200)
                .setSyncAddress(0x0506)
                .setSequence(255)
                .setUniverse(63_999)
                .setStartCode(0xDD);
        for (Packet read : List.of(packet, reread())) {
            assertThat(read)
                    .extracting(
                            Packet::cid,
                            Packet::sourceName,
                            Packet::priority,
                            Packet::syncAddress,
                            Packet::sequence,
                            Packet::universe,
                            Packet::startCode,
                            Packet::anomalies)
                    .containsExactly(CID, "Bühne", 200, 0x0506, 255, 63_999, 0xDD, Set.of());
        }
        assertThat(Arrays.copyOfRange(packet.toBytes(), 108, 126))
                .containsExactly(200, 5, 6, 255, 0, 0xF9, 0xFF, 0x70, 11, 2, 0xA1, 0, 0, 0, 1, 0, 1, 0xDD);
    }

    @Test
    void eachOptionIsItsOwnBit() {
        assertThat(options(packet.setPreview(true))).isEqualTo(0x80);
        assertThat(options(packet.setTerminated(true))).isEqualTo(0xC0);
        assertThat(options(packet.setOnSyncLoss(OnSyncLoss.GO_LIVE))).isEqualTo(0xE0);
        assertThat(packet)
                .extracting(Packet::isPreview, Packet::isTerminated, Packet::onSyncLoss)
                .containsExactly(true, true, OnSyncLoss.GO_LIVE);
        assertThat(options(packet.setPreview(false))).isEqualTo(0x60);
        assertThat(options(packet.setTerminated(false))).isEqualTo(0x20);
        assertThat(options(packet.setOnSyncLoss(OnSyncLoss.HOLD))).isZero();
    }

    @Test
    void theSequenceWraps() {
        assertThat(packet.setSequence(254).incrementSequence().sequence()).isEqualTo(255);
        assertThat(packet.incrementSequence().sequence()).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 511, 512})
    void slotsAreCopiedAndSetTheLength(int count) {
        byte[] slots = new byte[count];
        new Random(count).nextBytes(slots);
        byte[] given = slots.clone();
        packet.setCid(CID).setSlots(1, 2, 3).setSlots(given);
        Arrays.fill(given, (byte) 0);
        assertThat(packet.slots()).isEqualTo(slots);
        assertThat(reread().slots()).isEqualTo(slots);
        assertThat(reread().anomalies()).isEmpty();
    }

    @Test
    void aBadValueIsRefusedAndChangesNothing() {
        byte[] before = packet.setSlots(1).toBytes();
        Map<String, ThrowingCallable> calls = Map.of(
                "priority 201 is outside 0 to 200", () -> packet.setPriority(201),
                "universe 0 is outside 1 to 63999", () -> packet.setUniverse(0),
                "sync address 64000", () -> packet.setSyncAddress(64_000),
                "sequence number 256", () -> packet.setSequence(256),
                "start code -1", () -> packet.setStartCode(-1),
                "the limit is 63", () -> packet.setSourceName("x".repeat(64)),
                "slot count 513", () -> packet.setSlots(new byte[513]),
                "value 256 at address 2", () -> packet.setSlots(9, 256));
        calls.forEach((message, call) ->
                assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message));
        assertThat(packet.toBytes()).isEqualTo(before);
    }

    @Test
    void rawBytesAreCopiedOrRefusedWithTheReason() {
        byte[] raw = packet.setCid(CID).setSlots(1, 2).toBytes();
        byte[] padded = Arrays.copyOf(raw, 700);
        DataPacket parsed = DataPacket.parse(padded);
        padded[126] = 9;
        assertThat(parsed.toBytes()).isEqualTo(raw);
        assertThat(parsed.setSlots(new byte[512]).toBytes()).hasSize(638);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DataPacket.parse(Arrays.copyOf(raw, 125)))
                .withMessageContainingAll("125 bytes", DropReason.TOO_SHORT.explanation());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DataPacket.parse(PacketWriter.sync(CID, 1, 0)))
                .withMessageContaining("not a data packet");
    }

    @Test
    void aDraftPacketGetsTheLayoutOfTheStandard() {
        byte[] standard = packet.setCid(CID)
                .setSourceName("Old")
                .setSequence(7)
                .setUniverse(3)
                .setSlots(8, 9)
                .toBytes();
        byte[] draft = Arrays.copyOf(standard, 92);
        draft[21] = 3;
        System.arraycopy(new byte[] {0, 7, 0, 3, 0x70, 12, 2, (byte) 0xA1, 0, 0, 0, 1, 0, 2, 8, 9}, 0, draft, 76, 16);
        assertThat(DataPacket.parse(draft).toBytes()).isEqualTo(standard);
    }

    @Test
    void copiesAreIndependent() {
        Packet frozen = packet.setSlots(1).copy();
        DataPacket other = DataPacket.from(packet).setSlots(2);
        packet.setSlots(3);
        assertThat(List.of(frozen.slot(1), other.slot(1), packet.slot(1))).containsExactly(1, 2, 3);
    }

    private Packet reread() {
        PacketParser parser = new PacketParser();
        byte[] bytes = packet.toBytes();
        assertThat(parser.parse(bytes, bytes.length)).isNull();
        return parser.packet();
    }

    private static int options(Packet packet) {
        return packet.toBytes()[112] & 0xFF;
    }
}
