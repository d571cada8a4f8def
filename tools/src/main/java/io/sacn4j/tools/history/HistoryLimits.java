package io.sacn4j.tools.history;

import java.time.Duration;

/** How much traffic is kept: whichever limit is reached first applies. With no bytes, only events are kept. */
public record HistoryLimits(Duration duration, long bytes) {
    /** Longer than anything runs, and short enough to count in nanoseconds. */
    public static final Duration FOREVER = Duration.ofDays(36_500);

    public static final HistoryLimits DEFAULT = new HistoryLimits(Duration.ofMinutes(10), 256 << 20);

    private static final long MIN_BYTES = 1 << 20;
    private static final int MAX_QUEUE_BYTES = 16 << 20;

    public HistoryLimits {
        if (duration.isNegative() || duration.compareTo(FOREVER) > 0) {
            throw new IllegalArgumentException("a history of " + duration + " is outside 0 to 100 years");
        }
        if (bytes != 0 && bytes < MIN_BYTES) {
            throw new IllegalArgumentException(
                    "a history of " + bytes + " bytes is too small; give 1 MB or more, or 0");
        }
    }

    /** Takes at most half of the heap's limit, which is also Java's default limit on direct memory. */
    public HistoryLimits withinHeap() {
        return new HistoryLimits(duration, Math.min(bytes, Runtime.getRuntime().maxMemory() / 2));
    }

    /** Returns the part for datagrams that have yet to be stored. */
    public int queueBytes() {
        long room = bytes == 0 ? Runtime.getRuntime().maxMemory() / 2 : bytes;
        return (int) Math.min(room / 8, MAX_QUEUE_BYTES);
    }

    public long logBytes() {
        return duration.isZero() ? 0 : Math.max(0, bytes - queueBytes());
    }
}
