package io.sacn4j.tools.route;

import org.jspecify.annotations.Nullable;

/** Puts one output's frames into its protocol. */
interface OutputWriter {
    /**
     * Sends a frame.
     *
     * @param levels zero beyond the count
     * @param ranks each slot's {@linkplain RouteInput#rank rank}, or null if they and the count are as before
     */
    void send(long now, byte[] levels, int count, byte @Nullable [] ranks, int syncAddress);

    /** Comes after {@link #send} has been called for all the outputs that must leave together. */
    default void commit() {}

    /**
     * Ends the stream.
     *
     * @param givenBack whether its slots were given back, and not lost
     */
    void end(boolean givenBack);

    default boolean needsTicks() {
        return false;
    }

    default void tick(long now) {}
}
