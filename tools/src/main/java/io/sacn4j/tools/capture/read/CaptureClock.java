package io.sacn4j.tools.capture.read;

/** Makes a steady clock out of a capture's time stamps. */
public final class CaptureClock {
    /** About 73 years, which leaves room to add any timeout. */
    public static final long MAX_ELAPSED_NANOS = Long.MAX_VALUE / 4;

    /** Frames of several interfaces are stored out of order by less than this. More is a clock that was set back. */
    private static final long REORDER_NANOS = 2 * FrameSource.NANOS_PER_SECOND;

    public long epochNanos;
    public long elapsedNanos;
    public long stepsBack;

    /** The time stamp that stands for {@link #elapsedNanos}. */
    private long latest = FrameSource.NO_TIME;

    private long latestBeforeStep = FrameSource.NO_TIME;

    public void advance(long stamp) {
        if (stamp == FrameSource.NO_TIME) {
            return;
        }
        epochNanos = stamp;
        if (latest == FrameSource.NO_TIME) {
            latest = stamp;
        } else if (latest - stamp > REORDER_NANOS) {
            stepsBack++;
            latestBeforeStep = latest;
            latest = stamp;
        } else if (stamp > latest) {
            if (stamp - latest > REORDER_NANOS && resumesEarlierClock(stamp)) {
                latest = Math.min(stamp, latestBeforeStep);
            }
            elapsedNanos += Math.min(stamp - latest, MAX_ELAPSED_NANOS - elapsedNanos);
            latest = stamp;
        }
    }

    // One frame stamped 1970 must not turn into decades of silence.
    private boolean resumesEarlierClock(long stamp) {
        return latestBeforeStep > latest && latestBeforeStep - stamp <= REORDER_NANOS;
    }
}
