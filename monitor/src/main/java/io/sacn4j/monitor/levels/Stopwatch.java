package io.sacn4j.monitor.levels;

import io.sacn4j.platform.Clock;

/** The engine's time since the monitor started, which is the one time axis of everything that a page shows. */
public final class Stopwatch {
    private final Clock clock;
    private final long startNanos;

    public Stopwatch(Clock clock) {
        this.clock = clock;
        this.startNanos = clock.nanoTime();
    }

    public long nanos() {
        return clock.nanoTime() - startNanos;
    }

    /** Converts to seconds, rounded down to 0.1 ms so that the JSON stays short. */
    public static double seconds(long nanos) {
        return Math.floorDiv(nanos, 100_000L) / 1e4;
    }
}
