package io.sacn4j.tools.history;

/** Brings an engine's datagrams to an {@link HistoryWriter}. */
interface HistoryFeed extends AutoCloseable {
    /** Lets readers see what has been heard so far, where that takes no waiting for the input. */
    default void catchUp() {}

    /** Returns the time of day at time 0, in nanoseconds since 1970. */
    long epochNanos();

    /** Stops listening. What was heard stays readable. */
    @Override
    default void close() {}
}
