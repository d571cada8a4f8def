package io.sacn4j.monitor.levels;

/** Times as a page gets them: seconds since the monitor started, or a capture's. */
public final class Seconds {
    static final long RESOLUTION_NANOS = 100_000;

    private Seconds() {}

    /** Rounds down to 0.1 ms, so that the JSON stays short. */
    public static double of(long nanos) {
        return Math.floorDiv(nanos, RESOLUTION_NANOS) / 1e4;
    }
}
