package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.ReceiverEvent;

/** One stream's place in a sync group, and its latest levels and priorities while they wait for a sync packet. */
final class SyncHold {
    private static final int NOTHING = -1;

    final Stream stream;
    final SyncGroup group;

    OnSyncLoss onSyncLoss = OnSyncLoss.HOLD;

    private final long releasesBeforeJoining;
    private byte[] levels = {};
    private byte[] priorities = {};
    private int levelCount = NOTHING;
    private int priorityCount = NOTHING;
    private int priority;
    private boolean awaiting;
    private boolean left;

    SyncHold(Stream stream, SyncGroup group) {
        this.stream = stream;
        this.group = group;
        this.releasesBeforeJoining = group.releases;
        group.join(this);
    }

    boolean isHolding() {
        return group.isActive() || (onSyncLoss == OnSyncLoss.HOLD && wasSynchronized());
    }

    void holdLevels(byte[] slots, int offset, int count, int packetPriority) {
        levels = store(levels, slots, offset, count);
        levelCount = count;
        priority = packetPriority;
    }

    void holdPriorities(byte[] slots, int offset, int count) {
        priorities = store(priorities, slots, offset, count);
        priorityCount = count;
    }

    void discardPriorities() {
        priorityCount = NOTHING;
    }

    void releaseBySync() {
        awaiting = false;
        release();
    }

    void release() {
        if (priorityCount != NOTHING) {
            stream.applyPriorities(priorities, 0, priorityCount);
        }
        if (levelCount != NOTHING) {
            stream.applyLevels(levels, 0, levelCount, priority);
        }
        levelCount = NOTHING;
        priorityCount = NOTHING;
    }

    void syncLost() {
        if (!isHolding()) {
            release();
        }
        if (wasSynchronized()) {
            group.subscription.listener.event(
                    new ReceiverEvent.SyncLost(stream.source, group.address.number, onSyncLoss));
        }
    }

    /** Leaves the group and discards what is held. */
    void leave() {
        levelCount = NOTHING;
        priorityCount = NOTHING;
        left = true;
        group.leave(this);
    }

    boolean hasLeft() {
        return left;
    }

    /** E1.31 6.2.6 freezes only what "had been operating in a synchronized state", which a newcomer may never have. */
    private boolean wasSynchronized() {
        return group.releases > releasesBeforeJoining;
    }

    private byte[] store(byte[] buffer, byte[] slots, int offset, int count) {
        byte[] target = buffer.length == 0 ? new byte[E131.SLOTS] : buffer;
        System.arraycopy(slots, offset, target, 0, count);
        if (!awaiting) {
            awaiting = true;
            group.await(this);
        }
        return target;
    }
}
