package io.sacn4j.tools.route;

import io.sacn4j.protocol.E131;
import java.time.Duration;
import java.util.Arrays;

/** One universe or port address that is sent: the merge of its inputs while it has any, and the action on loss after them. */
final class RouteOutput {
    enum State {
        SILENT,
        LIVE,
        HELD,
        FADING
    }

    final OutputMerge merge = new OutputMerge();
    final OutputWriter writer;
    State state = State.SILENT;
    long changes;

    /** Whether an input's priorities have changed, or one has come or gone. */
    boolean ranksStale;

    /** Whether a lost input is waiting to leave the merge. */
    boolean hasLostInput;

    // The scheduler's.
    long busyUntilNanos;
    long dueNanos;
    boolean queued;
    boolean inRelease;
    boolean ticking;

    private final RouterSettings settings;
    private final byte[] levels = new byte[E131.SLOTS];
    private final byte[] ranks = new byte[E131.SLOTS];
    private int slotCount;
    private int syncAddress;
    private boolean inputLeft;
    private long fadeStartNanos;

    RouteOutput(OutputWriter writer, RouterSettings settings) {
        this.writer = writer;
        this.settings = settings;
    }

    /** As with sources, a lost input stays until every other has been heard since, so a pulled cable shows no backup. */
    boolean canRemoveLost() {
        long firstLost = merge.firstLostTurn();
        hasLostInput = firstLost != Long.MAX_VALUE;
        return firstLost < merge.allHeardTurn();
    }

    void removeLost() {
        merge.removeLostBefore(merge.allHeardTurn());
        ranksStale = true;
        inputLeft = true;
    }

    /** Sends what has changed, and tells whether anything had. */
    boolean send(long now, byte[] scratch) {
        boolean ranksChanged = false;
        if (ranksStale) {
            if (merge.isSampling()) {
                return false;
            }
            ranksStale = false;
            int offered = merge.rank(scratch);
            if (offered == 0 && state == State.LIVE) {
                abandon(now);
            }
            inputLeft = false;
            ranksChanged = offered > 0 && takeRanks(scratch, offered);
        }
        if (state != State.LIVE) {
            return false;
        }
        merge.mergeLevels(scratch);
        if (!ranksChanged && syncAddress == merge.syncAddress() && Arrays.equals(levels, scratch)) {
            return false;
        }
        System.arraycopy(scratch, 0, levels, 0, E131.SLOTS);
        syncAddress = merge.syncAddress();
        writer.send(now, levels, slotCount, ranksChanged ? ranks : null, syncAddress);
        changes++;
        return true;
    }

    boolean needsTicks() {
        return state == State.FADING || writer.needsTicks();
    }

    /** Does what comes with time alone. */
    void tick(long now, byte[] scratch) {
        writer.tick(now);
        if (state == State.FADING) {
            long fadeNanos = fadeNanos();
            long leftNanos = Math.max(0, fadeStartNanos + fadeNanos - now);
            for (int slot = 0; slot < E131.SLOTS; slot++) {
                scratch[slot] = (byte)
                        (leftNanos == 0 ? 0 : Math.round((double) (levels[slot] & 0xFF) * leftNanos / fadeNanos));
            }
            writer.send(now, scratch, slotCount, null, syncAddress);
            changes++;
            state = leftNanos == 0 ? State.HELD : State.FADING;
        }
    }

    private boolean takeRanks(byte[] next, int offered) {
        for (int slot = 0; settings.priority != RouterSettings.WINNERS_PRIORITY && slot < offered; slot++) {
            next[slot] = (byte) (next[slot] == 0 ? 0 : settings.priority + 1);
        }
        boolean changed = state != State.LIVE || !Arrays.equals(ranks, next);
        System.arraycopy(next, 0, ranks, 0, E131.SLOTS);
        slotCount = offered;
        state = State.LIVE;
        return changed;
    }

    /** Slots that a source has given back on purpose are not a loss, and are never held. */
    private void abandon(long now) {
        if (!inputLeft || settings.onLoss == null) {
            writer.end(!inputLeft);
            state = State.SILENT;
        } else {
            fadeStartNanos = now;
            state = fadeNanos() < 0 ? State.HELD : State.FADING;
        }
    }

    /** Returns -1 if the look is held. */
    private long fadeNanos() {
        return settings.onLoss == null
                ? -1
                : settings.onLoss.fadeTime().map(Duration::toNanos).orElse(-1L);
    }
}
