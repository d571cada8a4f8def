package io.sacn4j.protocol.source;

/** Spaces frames on an absolute grid, so that lateness causes neither drift nor a burst. */
final class FrameClock {
    private final long periodNanos;
    private long gridNanos;
    private long earliestNanos;
    private boolean rested = true;

    FrameClock(long periodNanos) {
        this.periodNanos = periodNanos;
    }

    long earliestNanos() {
        return earliestNanos;
    }

    /** Records a frame, and whether another is wanted straight after it. */
    void frameSent(long now, boolean more) {
        boolean onGrid = !rested && now - gridNanos < periodNanos;
        gridNanos = (onGrid ? gridNanos : now) + periodNanos;
        earliestNanos = Math.max(gridNanos, now + periodNanos / 2);
        rested = !more;
    }
}
