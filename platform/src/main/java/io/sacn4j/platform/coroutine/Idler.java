package io.sacn4j.platform.coroutine;

import io.sacn4j.platform.Clock;
import java.util.concurrent.locks.Condition;

/** Passes the time while no coroutine is ready. Every method needs the guard held, once. */
final class Idler {
    private final Guard guard;
    private final Clock clock;
    private final SocketWaits sockets;
    private final Condition nudge;
    private boolean nudged;

    Idler(Guard guard, Clock clock, SocketWaits sockets) {
        this.sockets = sockets;
        this.guard = guard;
        this.clock = clock;
        this.nudge = guard.newCondition();
    }

    /** Returns after the time, which may be {@link Timers#NEVER}, or as soon as there may be something to do. */
    void idle(long nanos) throws InterruptedException {
        nudged = false;
        if (nanos != Timers.NEVER && guard.without(() -> clock.skip(nanos))) {
            return;
        }
        if (!nudged && !sockets.isEmpty()) {
            sockets.block(nanos);
            return;
        }
        long left = nanos;
        while (!nudged && left > 0) {
            left = nudge.awaitNanos(left);
        }
    }

    void nudge() {
        nudged = true;
        nudge.signal();
        sockets.unblock();
    }
}
