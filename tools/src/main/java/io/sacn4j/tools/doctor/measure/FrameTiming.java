package io.sacn4j.tools.doctor.measure;

/** The rate and jitter of a run of packets. Pauses that time the stream out are left out of both. */
public final class FrameTiming {
    private static final long WINDOW_NANOS = 2 * Thresholds.SECOND;

    /** A longer interval is a keep-alive, and the step between that and the frame rate is not jitter. */
    private static final long FRAME_NANOS = 250 * Thresholds.MILLISECOND;

    /** The packets in windows that were too fast. */
    public final Occurrences fast = new Occurrences();

    public long highestRate;

    private long lastNanos = Thresholds.NEVER;
    private long lastInterval = -1;
    private long intervals;
    private long activeNanos;
    private long variations;
    private long variationNanos;
    private long windows;
    private long fastWindows;
    private long windowNanos;
    private long windowIntervals;

    /** Takes a packet; {@code unbroken} if none is missing before it. */
    public void tick(long nowNanos, boolean unbroken) {
        long interval = nowNanos - lastNanos;
        lastNanos = nowNanos;
        if (interval >= Thresholds.TIMEOUT) {
            lastInterval = -1;
            return;
        }
        intervals++;
        activeNanos += interval;
        if (unbroken && lastInterval >= 0 && (interval < FRAME_NANOS) == (lastInterval < FRAME_NANOS)) {
            variations++;
            variationNanos += Math.abs(interval - lastInterval);
        }
        lastInterval = unbroken ? interval : -1;
        windowIntervals++;
        windowNanos += interval;
        if (windowNanos >= WINDOW_NANOS) {
            long rate = Math.round((double) windowIntervals * Thresholds.SECOND / (double) windowNanos);
            windows++;
            if (rate > Thresholds.HIGH_RATE) {
                fast.add(windowIntervals, nowNanos - windowNanos, nowNanos);
                fastWindows++;
                highestRate = Math.max(highestRate, rate);
            }
            windowNanos = 0;
            windowIntervals = 0;
        }
    }

    /** Leaves out the interval that ends with the next packet. */
    public void interrupt() {
        lastNanos = Thresholds.NEVER;
    }

    /** One fast window among slower ones is a backlog that was cleared. */
    public boolean isTooFast() {
        return fastWindows > 1 || (fastWindows == 1 && windows == 1);
    }

    public double perSecond() {
        return activeNanos == 0 ? 0 : (double) intervals * Thresholds.SECOND / (double) activeNanos;
    }

    public long jitterNanos() {
        return variations == 0 ? 0 : variationNanos / variations;
    }
}
