package io.sacn4j.testkit;

import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.wire.Require;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A clock that moves only when told to. Moving it runs every {@link VirtualNetwork} that uses it, with each timer and
 * delivery at its own time. Any thread may read it; one at a time may move it.
 */
public final class VirtualClock implements Clock {
    /** Something that has work at certain times. */
    interface Scheduled {
        /** Does what is due. */
        void act();

        /** Returns the elapsed time at which it next has work, or {@link Long#MAX_VALUE}. */
        long dueNanos();
    }

    private static final Duration LONGEST_STEP = Duration.ofDays(36_500);

    private final long startNanos;
    private final List<Scheduled> actors = new CopyOnWriteArrayList<>();
    private final AtomicReference<@Nullable Thread> advancing = new AtomicReference<>();
    private volatile long elapsedNanos;

    /** Makes a clock that reads 0. */
    public VirtualClock() {
        this(0);
    }

    /** Makes a clock with any first reading; one near {@link Long#MAX_VALUE} tests the wrap. */
    public VirtualClock(long startNanos) {
        this.startNanos = startNanos;
    }

    @Override
    public long nanoTime() {
        return startNanos + elapsedNanos;
    }

    /** Returns how far it has moved. */
    public Duration elapsed() {
        return Duration.ofNanos(elapsedNanos);
    }

    /**
     * Moves ahead, doing everything that falls due up to and including the new time. Zero does what is due now.
     *
     * @throws IllegalStateException if it is being moved already, as it is inside a callback
     */
    public void advance(Duration time) {
        long target = after(time);
        if (!advancing.compareAndSet(null, Thread.currentThread())) {
            throw new IllegalStateException("the clock is being advanced already; a callback cannot advance it");
        }
        try {
            runUntil(target);
        } finally {
            advancing.set(null);
        }
    }

    /** Advances, and returns true. This is how a coroutine scheduler sleeps on it. */
    @Override
    public boolean skip(long nanos) {
        advance(Duration.ofNanos(nanos));
        return true;
    }

    /** Like {@link #advance}, and also from inside a callback. */
    void advanceFromAnywhere(Duration time) {
        if (advancing.get() == Thread.currentThread()) {
            runUntil(after(time));
        } else {
            advance(time);
        }
    }

    long elapsedNanos() {
        return elapsedNanos;
    }

    void add(Scheduled actor) {
        actors.add(actor);
    }

    private long after(Duration time) {
        return elapsedNanos
                + Require.range("step", time, Duration.ZERO, LONGEST_STEP).toNanos();
    }

    /** A callback that stalls may take the clock past the target. */
    private void runUntil(long target) {
        for (long due = act(); Math.max(elapsedNanos, due) <= target; due = act()) {
            elapsedNanos = Math.max(elapsedNanos, due);
        }
        elapsedNanos = Math.max(elapsedNanos, target);
    }

    private long act() {
        actors.forEach(Scheduled::act);
        // Asked only now, because a callback on one network can make work for another.
        long due = Long.MAX_VALUE;
        for (Scheduled actor : actors) {
            due = Math.min(due, actor.dueNanos());
        }
        return due;
    }
}
