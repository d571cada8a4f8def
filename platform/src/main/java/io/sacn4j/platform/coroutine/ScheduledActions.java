package io.sacn4j.platform.coroutine;

import io.sacn4j.platform.Clock;
import java.time.Duration;
import java.util.Comparator;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;

/**
 * Pending actions by deadline, ties in the order they were set. Times are nanoseconds since construction, so they can
 * be compared even when the clock's readings wrap.
 */
final class ScheduledActions {
    static final long NEVER = Long.MAX_VALUE;

    record Timer(long deadline, long order, Runnable action) {}

    private final TreeSet<Timer> pending =
            new TreeSet<>(Comparator.comparingLong(Timer::deadline).thenComparingLong(Timer::order));
    private final Clock clock;
    private final long originNanos;
    private long added;

    ScheduledActions(Clock clock) {
        this.clock = clock;
        this.originNanos = clock.nanoTime();
    }

    long now() {
        return at(clock.nanoTime());
    }

    long at(long clockNanos) {
        return clockNanos - originNanos;
    }

    /** A negative delay is none, and one too long to count is {@link #NEVER}. */
    long after(Duration delay) {
        long nanos = Math.max(0, TimeUnit.NANOSECONDS.convert(delay));
        long now = now();
        return now >= NEVER - nanos ? NEVER : now + nanos;
    }

    Timer add(long deadline, Runnable action) {
        Timer timer = new Timer(deadline, added++, action);
        if (deadline != NEVER) {
            pending.add(timer);
        }
        return timer;
    }

    boolean hasFired(Timer timer) {
        return timer.deadline != NEVER && !pending.contains(timer);
    }

    void cancel(Timer timer) {
        pending.remove(timer);
    }

    long nextDeadline() {
        return pending.isEmpty() ? NEVER : pending.first().deadline;
    }

    void fireDue(long now) {
        while (!pending.isEmpty() && pending.first().deadline <= now) {
            Timer due = pending.first();
            pending.remove(due);
            due.action.run();
        }
    }
}
