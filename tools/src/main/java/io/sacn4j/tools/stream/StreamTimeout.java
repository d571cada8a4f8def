package io.sacn4j.tools.stream;

import io.sacn4j.protocol.E131;

/**
 * Tells when a receiver forgets a stream, and its last sequence number with it: 2.5 s after its latest levels, or after
 * its latest packet if it has sent no levels (E1.31 6.7.1). Times are on any monotonic clock. Not thread-safe.
 */
public final class StreamTimeout {
    private static final long TIMEOUT_NANOS = E131.LOSS_TIMEOUT.toNanos();

    private boolean started;
    private boolean hasLevels;
    private long heardNanos;

    /** Takes a packet that passed the sequence check. One that is dropped keeps nothing alive. */
    public void accepted(boolean levels, long nowNanos) {
        hasLevels = levels || (hasLevels && isRunning(nowNanos));
        if (levels || !hasLevels) {
            heardNanos = nowNanos;
        }
        started = true;
    }

    /** Forgets the stream at once. */
    public void stop() {
        started = false;
    }

    /** Tells whether the stream has begun, and has neither stopped nor timed out. */
    public boolean isRunning(long nowNanos) {
        return started && nowNanos - heardNanos < TIMEOUT_NANOS;
    }

    long deadlineNanos() {
        return heardNanos + TIMEOUT_NANOS;
    }
}
