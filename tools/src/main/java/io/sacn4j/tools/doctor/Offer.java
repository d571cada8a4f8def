package io.sacn4j.tools.doctor;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.packet.Packet;
import org.jspecify.annotations.Nullable;

/** The addresses that a stream claims in the merge, and whom it contends with for them. */
final class Offer {
    /** The priority of an address that is not claimed. */
    static final int NONE = -1;

    private static final byte[] NO_PRIORITIES = {};

    int priority;
    int slotCount;
    boolean preview;

    @Nullable
    Stream rival;

    long rivalSinceNanos;

    /** The first address that it contends for. */
    int address;

    int tiedPriority;

    /** The level packets that it had sent when the tie was last counted. */
    long countedPackets;

    private byte[] priorities = NO_PRIORITIES;
    private int priorityCount;
    private long prioritiesNanos = Thresholds.NEVER;

    /** Takes a 0xDD packet, and returns its highest value. */
    int setPriorities(Packet packet, long nowNanos) {
        if (priorities.length == 0) {
            priorities = new byte[E131.SLOTS];
        }
        packet.copySlots(priorities, 0);
        priorityCount = packet.slotCount();
        prioritiesNanos = nowNanos;
        int highest = 0;
        for (int i = 0; i < priorityCount; i++) {
            highest = Math.max(highest, priorities[i] & 0xFF);
        }
        return highest;
    }

    /** Returns the priority of a slot, counted from 0 and below {@link #slotCount}. */
    int priorityOf(int slot, long nowNanos) {
        if (nowNanos - prioritiesNanos >= Thresholds.TIMEOUT) {
            return priority;
        }
        return slot >= priorityCount || priorities[slot] == 0
                ? NONE
                : Math.min(priorities[slot] & 0xFF, E131.MAX_PRIORITY);
    }
}
