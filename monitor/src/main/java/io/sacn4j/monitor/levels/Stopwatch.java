package io.sacn4j.monitor.levels;

import io.sacn4j.platform.Clock;

/** The time since the monitor started, or a capture's, which is the one time axis of everything that a page shows. */
public final class Stopwatch {
    static final long RESOLUTION_NANOS = 100_000;

    private final Clock sinceStart;

    public Stopwatch(Clock sinceStart) {
        this.sinceStart = sinceStart;
    }

    public long nanos() {
        return sinceStart.nanoTime();
    }

    /** Converts to seconds, rounded down to 0.1 ms so that the JSON stays short. */
    public static double seconds(long nanos) {
        return Math.floorDiv(nanos, RESOLUTION_NANOS) / 1e4;
    }
}
