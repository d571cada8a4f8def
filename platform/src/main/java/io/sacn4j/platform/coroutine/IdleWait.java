package io.sacn4j.platform.coroutine;

import io.sacn4j.platform.Clock;
import java.util.concurrent.locks.Condition;

/** Passes the time while no coroutine is ready. Every method needs the lock held, once. */
final class IdleWait {
    private final SchedulerLock lock;
    private final Clock clock;
    private final SocketWaits sockets;
    private final Condition nudge;
    private boolean nudged;

    IdleWait(SchedulerLock lock, Clock clock, SocketWaits sockets) {
        this.sockets = sockets;
        this.lock = lock;
        this.clock = clock;
        this.nudge = lock.newCondition();
    }

    /** Returns after the time, which may be {@link ScheduledActions#NEVER}, or as soon as there may be something to do. */
    void idle(long nanos) throws InterruptedException {
        nudged = false;
        if (nanos != ScheduledActions.NEVER && lock.without(() -> clock.skip(nanos))) {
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
