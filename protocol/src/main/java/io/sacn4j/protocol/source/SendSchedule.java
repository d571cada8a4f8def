package io.sacn4j.protocol.source;

import org.jspecify.annotations.Nullable;

/** When one start code of one universe is sent: how often it must still be repeated, or since when it has rested. */
final class SendSchedule {
    /** E1.31 6.6.2: the change itself, then three packets without change. */
    static final int SENDS_PER_CHANGE = 4;

    final OutgoingUniverse universe;

    // Its place in a queue, while it waits for a keep-alive or a later repeat.
    long restingSinceNanos;

    @Nullable
    SendSchedule previous;

    @Nullable
    SendSchedule next;

    private final KeepAliveQueue keepAlives;
    private int sendsLeft;
    private @Nullable KeepAliveQueue restingIn;

    SendSchedule(OutgoingUniverse universe, KeepAliveQueue keepAlives) {
        this.universe = universe;
        this.keepAlives = keepAlives;
    }

    void restart() {
        request(SENDS_PER_CHANGE);
    }

    void request(int sends) {
        stopResting();
        sendsLeft = Math.max(sendsLeft, sends);
    }

    boolean isDue() {
        return sendsLeft > 0 && restingIn == null;
    }

    boolean hasRepeatsLeft() {
        return sendsLeft > 0;
    }

    void sent(long now) {
        restingIn = --sendsLeft == 0 ? keepAlives : universe.repeatQueue();
        if (restingIn != null) {
            restingSinceNanos = now;
            restingIn.add(this);
        }
    }

    void cancel() {
        stopResting();
        sendsLeft = 0;
    }

    private void stopResting() {
        if (restingIn != null) {
            universe.restEnded(restingSinceNanos);
            restingIn.remove(this);
            restingIn = null;
        }
    }
}
