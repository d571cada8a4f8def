package io.sacn4j.tools.route;

import org.jspecify.annotations.Nullable;

/**
 * Puts one output's frames into its protocol. Outputs that must leave together are all written, and then all committed. No
 * call waits for anything.
 */
interface OutputWriter {
    /**
     * Takes a frame, which is sent even if it is unchanged. The arrays must stay as they are until {@link #commit()}.
     *
     * @param levels zero beyond the count
     * @param ranks each slot's {@linkplain RouteInput#offer rank}, or null if they and the count are as before
     */
    void write(long now, byte[] levels, int count, byte @Nullable [] ranks, int syncAddress);

    /**
     * Ends the stream, in place of a frame. A later frame starts it again.
     *
     * @param givenBack whether its slots were given back, and not lost
     */
    void end(boolean givenBack);

    void commit();

    default boolean needsTicks() {
        return false;
    }

    /** Does what comes with time alone. It needs no commit. */
    default void tick(long now) {}

    /** Ends the stream for good, after what has been committed. */
    void close();
}
