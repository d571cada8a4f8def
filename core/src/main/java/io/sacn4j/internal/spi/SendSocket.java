package io.sacn4j.internal.spi;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;

/** A queue of datagrams and the socket that they leave by. It never waits for the socket. Not thread-safe. */
public interface SendSocket extends AutoCloseable {
    /** Returns one without a queue, which hands a copy of each packet on as it is added. */
    static SendSocket passingTo(Consumer<byte[]> taker) {
        return new SendSocket() {
            @Override
            public void add(byte[] packet, int length, int universe) {
                taker.accept(Arrays.copyOf(packet, length));
            }

            @Override
            public int queued() {
                return 0;
            }

            @Override
            public void send(int max) {}

            @Override
            public void drop(int count) {}

            @Override
            public void close() {}
        };
    }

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
