package io.sacn4j.protocol.source;

/**
 * When a source sends.
 *
 * @param frameNanos the time from one frame to the next
 * @param syncDelayNanos the time from a frame's last data packet to its sync packet
 * @param repeatUnchanged whether setting the same slots again counts as a change
 * @param immediate whether a change leaves without waiting for the next frame
 */
public record SourceRules(
        long frameNanos,
        long keepAliveNanos,
        long priorityKeepAliveNanos,
        long syncDelayNanos,
        boolean repeatUnchanged,
        boolean immediate) {
    /** The least time between an immediate source's frames. Changes that come closer together share a system call. */
    static final long IMMEDIATE_FRAME_NANOS = 500_000;

    /** The time between the shares of an immediate source's keep-alives, which nothing else paces. */
    static final long KEEP_ALIVE_STEP_NANOS = 4_000_000;

    /** Returns the time between an immediate source's repeats: so long that a stream at half the rate needs none. */
    long repeatNanos() {
        return Math.min(frameNanos * 5 / 2, keepAliveNanos);
    }
}
