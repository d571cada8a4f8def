package io.sacn4j.protocol.source;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.wire.PacketBytes;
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
    final boolean padded;
    int length = PacketBytes.dataLength(0);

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
            PacketWriter.setOptions(bytes, next.priority(), next.preview(), next.syncAddress(), forceSync);
        }
        boolean pads = padded && (startCode == E131.START_CODE_LEVELS || startCode == E131.START_CODE_PRIORITIES);
        int count = pads ? E131.SLOTS : slots.count();
        PacketWriter.setSlots(bytes, universe, startCode, slots.values, slots.count(), count);
        if (length != PacketBytes.dataLength(count)) {
            length = PacketWriter.setSlotCount(bytes, count);
        }
    }

    byte[] copy() {
        return Arrays.copyOf(bytes, length);
    }
}
