package io.sacn4j.platform;

/**
 * A monotonic clock. Readings have an arbitrary origin and may wrap, so only their differences mean anything. Any thread
 * may read it, so an implementation must be thread-safe.
 */
public interface Clock {
    /** Returns the clock behind {@link System#nanoTime()}. */
    static Clock system() {
        return System::nanoTime;
    }

    /** Returns the current reading. */
    long nanoTime();

    /**
     * Tells the clock that its user has nothing to do for a while. A virtual clock jumps ahead by that much.
     *
     * @return true if the time has now passed, false if the caller has to wait for it
     */
    default boolean skip(long nanos) {
        return false;
    }
}
