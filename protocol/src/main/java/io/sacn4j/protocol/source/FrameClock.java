package io.sacn4j.protocol.source;

/** Spaces frames on an absolute grid, so that lateness causes neither drift nor a burst. */
public final class FrameClock {
    private long periodNanos;
    private long gridNanos;
    private long lastLeftNanos = Long.MIN_VALUE / 2;
    private boolean rested = true;

    FrameClock(long periodNanos) {
        this.periodNanos = periodNanos;
    }

    /** Returns when the next frame is due by the rate. */
    public long gridNanos() {
        return gridNanos;
    }

    /** Returns when half a period will have passed since the last frame. No frame may leave before, whatever the grid says. */
    public long earliestNanos() {
        return lastLeftNanos + periodNanos / 2;
    }

    /** Records that part of the last frame was held up, so that it counts as sent at this later time. */
    public void frameWasLate(long asIfSentNanos) {
        lastLeftNanos = Math.max(lastLeftNanos, asIfSentNanos);
    }

    /** Makes the grid start from the next frame. */
    void restartGrid() {
        gridNanos = 0;
        rested = true;
    }

    void setPeriod(long nextNanos) {
        if (lastLeftNanos >= 0) {
            gridNanos += nextNanos - periodNanos;
        }
        periodNanos = nextNanos;
    }

    /**
     * Records a frame.
     *
     * @param begunNanos when work on it began, which is where it counts on the grid
     */
    void frameBegins(long begunNanos, long now) {
        boolean onGrid = begunNanos < gridNanos || (!rested && begunNanos - gridNanos < periodNanos);
        gridNanos = (onGrid ? gridNanos : begunNanos) + periodNanos;
        lastLeftNanos = now;
    }

    /** Records whether another frame is wanted straight after this one. */
    void frameEnds(boolean more) {
        rested = !more;
    }
}
