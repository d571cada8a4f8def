package io.sacn4j.tools.observer;

import java.io.IOException;

/** Brings an engine's datagrams to the {@link Analysis}, and tells it when they could not be had. */
interface Feed {
    /** Hands over all that has been heard, and returns the time. The caller holds the analysis's lock. */
    long catchUp() throws IOException;

    /** Returns the time of day at time 0, in nanoseconds since 1970. */
    long epochNanos();

    /** Stops listening. What was heard until then can still be caught up with. */
    void stop();
}
