package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.time.ListeningClock;
import java.nio.ByteBuffer;

/** How long a newcomer is left out until its per-address priorities come, and when they expire (ETC). */
final class AddressPriorityRule {
    private static final long WAIT_NANOS = 1_500_000_000;
    private static final long NEVER = -1;

    /** One stream's stamps. Most streams never wait and send no priorities, and have none. */
    static final class Stamps {
        private long heard = NEVER;
        private long waitStarted;

        /** The earliest that its latest levels can have arrived, which after a stall is before they were read. */
        private long levelsArrived;
    }

    private final boolean enabled;
    private final ReceiverListener listener;
    private final ListeningClock clock;
    private final SourceLimit limit;

    AddressPriorityRule(boolean enabled, ReceiverListener listener, ListeningClock clock, SourceLimit limit) {
        this.enabled = enabled;
        this.listener = listener;
        this.clock = clock;
        this.limit = limit;
    }

    /** Notes a packet of priorities, and tells whether they count. */
    boolean accept(long now, IncomingStream stream) {
        if (!enabled || stream.isLost()) {
            return false;
        }
        stampsOf(stream).heard = clock.stamp(now);
        return true;
    }

    /**
     * Lets a stream in at its first levels, or starts its wait.
     *
     * @param besideOthers whether the universe shows other sources, whose slots it could take by mistake
     */
    void admit(long now, IncomingStream stream, boolean besideOthers) {
        if (enabled && besideOthers && !stream.offer().hasAddressPriorities()) {
            stampsOf(stream).waitStarted = clock.stamp(now);
            stream.markWaiting();
        } else {
            stream.markLive();
        }
    }

    /** Gives the priorities of a stream that returns from a loss their full time again. */
    void renew(long now, IncomingStream stream) {
        Stamps stamps = stream.priorityStamps;
        if (stamps != null && stamps.heard != NEVER) {
            stamps.heard = clock.stamp(now);
        }
    }

    void endWaitIfDue(long now, IncomingStream stream) {
        if (stream.isWaiting()
                && clock.hasLasted(stampsOf(stream).waitStarted, WAIT_NANOS, now)
                && !limit.suspects(now, stream)) {
            stream.markLive();
        }
    }

    /** Notes a packet of levels, and tells whether the stream's priorities are old enough that it may expire them. */
    boolean noteLevels(long now, IncomingStream stream) {
        Stamps stamps = stream.priorityStamps;
        if (stamps == null || stamps.heard == NEVER) {
            return false;
        }
        stamps.levelsArrived = clock.earliestArrival(now);
        return clock.stamp(now) - stamps.heard >= LossRule.TIMEOUT_NANOS;
    }

    /**
     * When a cable is pulled the priorities often time out first, and must not hand slots to a backup meanwhile. So
     * they expire only if levels outlived them by a keep-alive.
     */
    void expireIfDue(long now, IncomingStream stream) {
        Stamps stamps = stream.priorityStamps;
        if (stamps == null || stamps.heard == NEVER || !clock.hasLasted(stamps.heard, LossRule.TIMEOUT_NANOS, now)) {
            return;
        }
        if (!stream.isPresent()
                || clock.hadLasted(stamps.heard, ListeningClock.KEEP_ALIVE_NANOS, stamps.levelsArrived)) {
            stamps.heard = NEVER;
            stream.dropPriorities();
            if (stream.isPresent()) {
                listener.event(new ReceiverEvent.AddressPrioritiesLost(stream.source()));
            }
        }
    }

    /** Returns when a wait ends or priorities expire. */
    long deadline(long now, IncomingStream stream) {
        Stamps stamps = stream.priorityStamps;
        if (stamps == null || stream.isLost()) {
            return Long.MAX_VALUE;
        }
        return Math.min(
                stamps.heard == NEVER ? Long.MAX_VALUE : clock.deadlineAhead(stamps.heard, LossRule.TIMEOUT_NANOS, now),
                stream.isWaiting() ? clock.deadlineAhead(stamps.waitStarted, WAIT_NANOS, now) : Long.MAX_VALUE);
    }

    private static Stamps stampsOf(IncomingStream stream) {
        if (stream.priorityStamps == null) {
            stream.priorityStamps = new Stamps();
        }
        return stream.priorityStamps;
    }

    static void save(ByteBuffer out, IncomingStream stream) {
        Stamps stamps = stream.priorityStamps;
        SavedValues.putFlag(out, stamps != null);
        if (stamps != null) {
            out.putLong(stamps.heard).putLong(stamps.waitStarted).putLong(stamps.levelsArrived);
        }
    }

    static void restore(ByteBuffer in, IncomingStream stream) {
        if (SavedValues.getFlag(in)) {
            Stamps stamps = stampsOf(stream);
            stamps.heard = in.getLong();
            stamps.waitStarted = in.getLong();
            stamps.levelsArrived = in.getLong();
        }
    }
}
