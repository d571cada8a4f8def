package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.SourceStatus.SyncState;
import java.nio.ByteBuffer;

/** One stream's place in a sync group, and its latest levels and priorities while they wait for a sync packet. */
final class SyncHold {
    private static final int NOTHING = -1;

    /** The universe that shows what is released. */
    interface Target {
        /** Brings the output up to date, and tells nobody. */
        void update(long now);

        /** Tells the listener what {@link #update} changed. */
        void publish();
    }

    private final IncomingStream stream;
    private final Target target;
    private final SyncGroup group;
    private long releasesBeforeJoining;
    private OnSyncLoss onSyncLoss = OnSyncLoss.HOLD;
    private byte[] levels = {};
    private byte[] priorities = {};
    private int levelCount = NOTHING;
    private int priorityCount = NOTHING;
    private int priority;
    private boolean awaiting;
    private boolean left;

    SyncHold(IncomingStream stream, Target target, SyncGroup group) {
        this.stream = stream;
        this.target = target;
        this.group = group;
        this.releasesBeforeJoining = group.releases();
        group.join(this);
    }

    SyncGroup group() {
        return group;
    }

    int address() {
        return group.address();
    }

    void setOnSyncLoss(OnSyncLoss onSyncLoss) {
        this.onSyncLoss = onSyncLoss;
    }

    boolean isHolding() {
        return group.isActive() || (onSyncLoss == OnSyncLoss.HOLD && wasSynchronized());
    }

    SyncState state() {
        if (group.isActive()) {
            return SyncState.HELD;
        }
        return wasSynchronized() ? SyncState.LOST : SyncState.WAITING;
    }

    @SuppressWarnings("EnumOrdinal") // The bit never leaves the process.
    int stateBit() {
        return 1 << state().ordinal();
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

    void releaseUnlessFrozen() {
        if (!isHolding()) {
            release();
        }
    }

    void reportSyncLoss(ReceiverListener listener) {
        if (wasSynchronized()) {
            listener.event(new ReceiverEvent.SyncLost(stream.source(), address(), onSyncLoss));
        }
    }

    void update(long now) {
        if (!left) {
            target.update(now);
        }
    }

    void publish() {
        if (!left) {
            target.publish();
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
        return group.releases() > releasesBeforeJoining;
    }

    private byte[] store(byte[] buffer, byte[] slots, int offset, int count) {
        byte[] stored = buffer.length == 0 ? new byte[E131.SLOTS] : buffer;
        System.arraycopy(slots, offset, stored, 0, count);
        if (!awaiting) {
            awaiting = true;
            group.await(this);
        }
        return stored;
    }

    void save(ByteBuffer out) {
        out.putLong(releasesBeforeJoining).putInt(priority).putInt(levelCount).putInt(priorityCount);
        out.put(levels, 0, Math.max(0, levelCount)).put(priorities, 0, Math.max(0, priorityCount));
        SavedValues.putFlag(out, onSyncLoss == OnSyncLoss.HOLD);
        SavedValues.putFlag(out, awaiting);
    }

    void restore(ByteBuffer in) {
        releasesBeforeJoining = in.getLong();
        priority = in.getInt();
        levelCount = in.getInt();
        priorityCount = in.getInt();
        levels = restoreSlots(in, levelCount);
        priorities = restoreSlots(in, priorityCount);
        onSyncLoss = SavedValues.getFlag(in) ? OnSyncLoss.HOLD : OnSyncLoss.GO_LIVE;
        awaiting = SavedValues.getFlag(in);
        if (awaiting) {
            group.await(this);
        }
    }

    private static byte[] restoreSlots(ByteBuffer in, int count) {
        byte[] slots = new byte[count == NOTHING ? 0 : E131.SLOTS];
        in.get(slots, 0, Math.max(0, count));
        return slots;
    }
}
