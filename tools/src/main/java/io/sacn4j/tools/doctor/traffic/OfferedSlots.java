package io.sacn4j.tools.doctor.traffic;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.merge.MergeInput;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.doctor.measure.Thresholds;

/** The addresses that a stream claims in the merge, and with what priority. */
public final class OfferedSlots {
    /** Levels play no part in a ranking. With all equal, the merger names the oldest source at the top. */
    private static final byte[] EQUAL_LEVELS = new byte[E131.SLOTS];

    private static final byte[] NO_PRIORITIES = {};

    public int priority;
    public int slotCount;
    public boolean preview;

    private long changedNanos;
    private byte[] priorities = NO_PRIORITIES;
    private int priorityCount;
    private long prioritiesNanos = Thresholds.NEVER;

    private final ObservedStream stream;

    OfferedSlots(ObservedStream stream) {
        this.stream = stream;
    }

    /** Takes a packet of levels; {@code resumed} if the stream was not live before it. */
    void setLevels(Packet packet, boolean resumed, long nowNanos) {
        boolean reranked = priority != packet.priority() && !hasAddressPriorities(nowNanos);
        if (resumed || reranked || slotCount != packet.slotCount() || preview != packet.isPreview()) {
            changedNanos = nowNanos;
        }
        priority = packet.priority();
        slotCount = packet.slotCount();
        preview = packet.isPreview();
    }

    /** Takes a 0xDD packet. */
    void setPriorities(Packet packet, long nowNanos) {
        if (priorities.length == 0) {
            priorities = new byte[E131.SLOTS];
        }
        boolean same = hasAddressPriorities(nowNanos) && priorityCount == packet.slotCount();
        for (int slot = 0; same && slot < priorityCount; slot++) {
            same = priorities[slot] == (byte) packet.slot(slot + 1);
        }
        if (!same) {
            changedNanos = nowNanos;
            packet.copySlots(priorities, 0);
            priorityCount = packet.slotCount();
        }
        prioritiesNanos = nowNanos;
    }

    void forgetPriorities() {
        prioritiesNanos = Thresholds.NEVER;
    }

    public boolean hasAddressPriorities(long nowNanos) {
        return prioritiesNanos != Thresholds.NEVER && !stream.wasWatched(prioritiesNanos, nowNanos, Thresholds.TIMEOUT);
    }

    /** Returns when the claim last changed, which it also does when per-address priorities time out. */
    public long changedNanos(long nowNanos) {
        return hasAddressPriorities(nowNanos)
                ? changedNanos
                : Math.max(changedNanos, prioritiesNanos + Thresholds.TIMEOUT);
    }

    /** Gives a merger what the stream last sent. */
    public void copyTo(MergeInput<?> target, long nowNanos) {
        target.setLevels(EQUAL_LEVELS, 0, slotCount);
        target.setPriority(priority);
        if (hasAddressPriorities(nowNanos)) {
            target.setAddressPriorities(priorities, 0, priorityCount);
        } else {
            target.clearAddressPriorities();
        }
    }
}
