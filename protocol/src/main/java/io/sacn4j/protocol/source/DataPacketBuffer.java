package io.sacn4j.protocol.source;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.protocol.wire.PacketWriter;
import java.util.Arrays;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The one array in which a source puts each data packet together. It stays in the processor's cache, and from one
 * universe to the next only a few fields and the slots change.
 */
final class DataPacketBuffer {
    final byte[] bytes;
    int length = Layout.SLOTS;

    private final boolean padded;
    private @Nullable UniverseHeader header;

    DataPacketBuffer(UUID cid, String name, boolean padded) {
        this.bytes = PacketWriter.data(cid, name, 0, E131.START_CODE_LEVELS);
        this.padded = padded;
    }

    void setName(String name) {
        PacketWriter.setName(bytes, name);
    }

    /** Fills in everything but the sequence number. */
    @SuppressWarnings(
            "ReferenceEquality") // Universes share a header until one changes, and an equal one is only written again.
    void load(int universe, UniverseHeader next, int startCode, Slots slots) {
        if (next != header) {
            header = next;
            boolean forceSync = next.syncAddress() != 0 && next.onSyncLoss() == OnSyncLoss.GO_LIVE;
            bytes[Layout.PRIORITY] = (byte) next.priority();
            bytes[Layout.OPTIONS] =
                    (byte) ((next.preview() ? Layout.PREVIEW : 0) | (forceSync ? Layout.FORCE_SYNC : 0));
            Layout.put16(bytes, Layout.SYNC_ADDRESS, next.syncAddress());
        }
        Layout.put16(bytes, Layout.UNIVERSE, universe);
        bytes[Layout.START_CODE] = (byte) startCode;
        int count = slots.count();
        System.arraycopy(slots.values, 0, bytes, Layout.SLOTS, count);
        if (padded && (startCode == E131.START_CODE_LEVELS || startCode == E131.START_CODE_PRIORITIES)) {
            Arrays.fill(bytes, Layout.SLOTS + count, Layout.MAX_DATA_SIZE, (byte) 0);
            count = E131.SLOTS;
        }
        if (length != Layout.SLOTS + count) {
            length = PacketWriter.setSlotCount(bytes, count);
        }
    }

    byte[] copy() {
        return Arrays.copyOf(bytes, length);
    }

    static int length(int slots) {
        return Layout.SLOTS + slots;
    }

    static void setSequence(byte[] packet, int sequence) {
        packet[Layout.SEQUENCE] = (byte) sequence;
    }

    static void markTerminated(byte[] packet) {
        packet[Layout.OPTIONS] |= (byte) Layout.TERMINATED;
    }
}
