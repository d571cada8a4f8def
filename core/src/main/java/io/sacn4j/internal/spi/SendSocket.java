package io.sacn4j.internal.spi;

import java.io.IOException;

/** A queue of datagrams and the socket that they leave by. It never waits for the socket. Not thread-safe. */
public interface SendSocket extends AutoCloseable {
    /** Queues a copy of a packet. A multicast socket addresses it to the universe's group. */
    void add(byte[] packet, int length, int universe);

    int queued();

    /**
     * Sends up to {@code max} datagrams from the head, and fewer if the socket is full.
     *
     * @throws IOException if the one now at the head cannot be sent
     */
    void send(int max) throws IOException;

    /** Tells whether the system is asking for the host's hardware address in vain. It then drops datagrams without an error. */
    default boolean isUnanswered() {
        return false;
    }

    /** Discards datagrams from the head. */
    void drop(int count);

    @Override
    void close();
}
