package io.sacn4j.internal.delivery;

/** Calls that wait for slow listeners, and are made between readings of the socket. For the event thread. */
interface ListenerBacklog {
    boolean isEmpty();

    /** Makes the next call; false if none can be made now. */
    boolean serveNext();
}
