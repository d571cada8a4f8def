package io.sacn4j.platform.sync;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/** Lets one loop serve the timed and the untimed form of a call. */
final class TimedWaits {
    static final long FOREVER = Long.MAX_VALUE;

    private TimedWaits() {}

    /** A timeout too long to count in nanoseconds, 292 years, becomes {@link #FOREVER}. */
    static long nanos(Duration timeout) {
        return TimeUnit.NANOSECONDS.convert(timeout);
    }

    /** Waits once and returns the time left. */
    @SuppressWarnings("WaitNotInLoop") // The callers loop.
    static long await(Condition condition, long nanos) throws InterruptedException {
        if (nanos != FOREVER) {
            return condition.awaitNanos(nanos);
        }
        condition.await();
        return FOREVER;
    }
}
