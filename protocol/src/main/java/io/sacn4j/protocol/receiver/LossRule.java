package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.time.ListeningClock;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * When a source is lost, and when its levels then leave the merge. They stay until each other source on the universe
 * proves alive, so a pulled cable shows no backup (ETC).
 *
 * <p>A <em>turn</em> is a universe's count of level packets, which orders them within one instant.
 */
final class LossRule {
    static final long TIMEOUT_NANOS = E131.LOSS_TIMEOUT.toNanos();

    /** What a lost stream waits for: every other to be heard after a turn, and the loss delay. */
    static final class PendingLoss {
        private final long turn;
        private final long sinceStamp;

        private PendingLoss(long turn, long sinceStamp) {
            this.turn = turn;
            this.sinceStamp = sinceStamp;
        }
    }

    private final long delayNanos;
    private final ListeningClock clock;
    private final SourceLimit limit;

    LossRule(long delayNanos, ListeningClock clock, SourceLimit limit) {
        this.delayNanos = delayNanos;
        this.clock = clock;
        this.limit = limit;
    }

    boolean hasTimedOut(long now, IncomingStream stream) {
        return clock.hasLasted(stream.heardStamp(), TIMEOUT_NANOS, now);
    }

    /** Marks a stream as lost, with its levels still in the merge. */
    void startLeaving(long now, long turn, IncomingStream stream, IncomingStream[] all) {
        PendingLoss pendingLoss = new PendingLoss(turn, clock.stamp(now));
        for (IncomingStream earlier : all) {
            // An earlier loss that was waiting to hear from this stream must now leave with it, or this one would show.
            PendingLoss before = earlier.pendingLoss();
            if (before != null && stream.heardTurn() <= before.turn) {
                earlier.markLost(pendingLoss);
            }
        }
        stream.markLost(pendingLoss);
    }

    /** Returns the turn since which every source that counts has been heard. */
    long allHeardTurn(long now, IncomingStream[] all) {
        long turn = Long.MAX_VALUE;
        for (IncomingStream stream : all) {
            if (stream.isPresent() && !limit.suspects(now, stream)) {
                turn = Math.min(turn, stream.heardTurn());
            }
        }
        return turn;
    }

    /** Tells whether a stream is lost and has nothing more to wait for. */
    boolean mayLeave(long now, IncomingStream stream, long allHeardTurn) {
        PendingLoss pendingLoss = stream.pendingLoss();
        return pendingLoss != null
                && allHeardTurn > pendingLoss.turn
                && clock.hasLasted(pendingLoss.sinceStamp, delayNanos, now);
    }

    /** Returns when the passing of time alone next changes one of these answers. */
    long deadline(long now, IncomingStream stream) {
        PendingLoss pendingLoss = stream.pendingLoss();
        if (pendingLoss == null) {
            return clock.deadline(stream.heardStamp(), TIMEOUT_NANOS);
        }
        return clock.deadlineAhead(pendingLoss.sinceStamp, delayNanos, now);
    }

    static void save(ByteBuffer out, @Nullable PendingLoss pendingLoss) {
        SavedValues.putFlag(out, pendingLoss != null);
        if (pendingLoss != null) {
            out.putLong(pendingLoss.turn).putLong(pendingLoss.sinceStamp);
        }
    }

    static @Nullable PendingLoss restore(ByteBuffer in) {
        return SavedValues.getFlag(in) ? new PendingLoss(in.getLong(), in.getLong()) : null;
    }
}
