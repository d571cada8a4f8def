package io.sacn4j.fuzz;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.packet.Anomaly;
import io.sacn4j.protocol.packet.DataPacket;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.packet.PacketParser;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;

/** What holds for any datagram that is given to the parser. */
final class PacketChecks {
    private PacketChecks() {}

    /** Returns the packet, or null if the datagram is malformed. */
    static Packet parse(byte[] datagram) {
        PacketParser parser = new PacketParser();
        return parser.parse(datagram, datagram.length) == null ? parser.packet() : null;
    }

    /** Like {@link #parse}, and puts every accessor to the test. */
    static Packet check(byte[] datagram) {
        PacketParser parser = new PacketParser();
        DropReason reason = parser.parse(datagram, datagram.length);
        Packet packet = reason == null ? parser.packet().copy() : null;
        List<Object> fields = reason == null ? fields(parser.packet()) : List.of();

        checkEditableCopy(datagram, packet);

        // A receive buffer holds the remains of earlier datagrams.
        byte[] buffer = Arrays.copyOf(datagram, datagram.length + 700);
        Arrays.fill(buffer, datagram.length, buffer.length, (byte) 1);
        Checks.same(parser.parse(buffer, datagram.length), reason, "the verdict in a used buffer");
        if (reason != null) {
            Checks.that(reason.isMalformed(), "the parser blames only the bytes");
            return null;
        }
        Checks.same(fields(parser.packet()), fields, "the packet in a used buffer");
        Checks.same(parser.packet().anomalies(), packet.anomalies(), "the set of anomalies");

        byte[] bytes = packet.toBytes();
        Checks.that(Arrays.equals(bytes, 0, bytes.length, datagram, 0, bytes.length), "the bytes are the datagram's");
        Checks.same(packet.anomalies().contains(Anomaly.TRAILING_BYTES), bytes.length < datagram.length, "trailing");
        Checks.same(parser.parse(bytes, bytes.length), null, "the verdict on a packet's own bytes");
        Checks.same(fields(parser.packet()), fields, "the round trip");
        checkRanges(packet);
        return packet;
    }

    private static void checkEditableCopy(byte[] datagram, Packet packet) {
        boolean isData = packet != null && packet.kind() == Packet.Kind.DATA;
        DataPacket copy;
        try {
            copy = DataPacket.parse(datagram);
        } catch (IllegalArgumentException refusal) {
            Checks.that(!isData, "every data packet can be copied");
            Checks.printable(refusal.getMessage());
            return;
        }
        Checks.that(isData && !copy.anomalies().contains(Anomaly.LENGTH_MISMATCH), "a copy has the right lengths");
        Checks.same(meaning(copy), meaning(packet), "the editable copy");
    }

    private static void checkRanges(Packet packet) {
        boolean data = packet.kind() == Packet.Kind.DATA;
        Checks.within(packet.universe(), data ? 1 : 0, data ? E131.MAX_UNIVERSE : 0, "the universe");
        Checks.within(packet.slotCount(), 0, data ? E131.SLOTS : 0, "the slot count");
        Checks.within(packet.priority(), 0, data ? E131.MAX_PRIORITY : 0, "the priority");
        Checks.within(packet.rawPriority() | packet.sequence() | packet.startCode(), 0, 255, "a field of one byte");
        Checks.within(packet.page(), 0, packet.lastPage(), "the page");
        Checks.within(packet.listedUniverses().size(), 0, 512, "the number of universes listed");
        Checks.within(packet.sourceName().length(), 0, 64, "the length of the name");
        Checks.same(packet.cid(), new UUID(packet.cidHigh(), packet.cidLow()), "the CID");
        if (packet.kind() == Packet.Kind.SYNC) {
            Checks.within(packet.syncAddress(), 1, E131.MAX_UNIVERSE, "the sync address");
        }
        byte[] slots = packet.slots();
        if (slots.length > 0) {
            Checks.same(packet.slot(1), slots[0] & 0xff, "the first slot");
            Checks.same(packet.slot(slots.length), slots[slots.length - 1] & 0xff, "the last slot");
        }
        Checks.printable(packet.toString());
    }

    private static List<Object> fields(Packet packet) {
        return List.of(packet.isDraft(), packet.rawPriority(), meaning(packet));
    }

    private static List<Object> meaning(Packet packet) {
        return List.of(
                packet.kind(),
                packet.cid(),
                packet.sourceName(),
                packet.universe(),
                packet.priority(),
                packet.sequence(),
                packet.syncAddress(),
                packet.isPreview(),
                packet.isTerminated(),
                packet.onSyncLoss(),
                packet.startCode(),
                ByteBuffer.wrap(packet.slots()),
                packet.page(),
                packet.lastPage(),
                packet.listedUniverses());
    }
}
