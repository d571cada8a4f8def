package io.sacn4j.tools.replay;

import io.sacn4j.platform.Clock;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The player's time. It starts at 0 and leaves stalls out, so that deadlines stay absolute and nothing catches up. */
final class PlayerClock {
    /** Less lateness than this is made up, which keeps the timeline and bunches a few frames at most. */
    private static final long STALL_NANOS = 100_000_000;

    /** The time that was left out. */
    long stalledNanos;

    private final Clock clock;
    private final CountDownLatch stop;
    private long originNanos;

    PlayerClock(Clock clock, CountDownLatch stop) {
        this.clock = clock;
        this.stop = stop;
        this.originNanos = clock.nanoTime();
    }

    void restart() {
        originNanos = clock.nanoTime();
        stalledNanos = 0;
    }

    long now() {
        return clock.nanoTime() - originNanos - stalledNanos;
    }

    /** Returns the time, after moving the timeline back to a deadline that is long overdue. */
    long arrive(long deadlineNanos) {
        long now = now();
        if (now - deadlineNanos <= STALL_NANOS) {
            return now;
        }
        stalledNanos += now - deadlineNanos;
        return deadlineNanos;
    }

    boolean isStopped() {
        return stop.getCount() == 0;
    }

    void sleep(long nanos) throws InterruptedException {
        if (!clock.skip(nanos)) {
            boolean unused = stop.await(nanos, TimeUnit.NANOSECONDS);
        }
    }
}
