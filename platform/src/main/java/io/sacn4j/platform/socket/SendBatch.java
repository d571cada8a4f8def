package io.sacn4j.platform.socket;

import io.sacn4j.platform.driver.DatagramDriver;
import io.sacn4j.platform.driver.SendQueue;
import java.util.Objects;

/**
 * A queue of datagrams in direct memory, for {@link UdpSocket#send(SendBatch, int)}. It starts at 2 KiB, grows on
 * demand to at most 256 MiB and keeps its memory for reuse. Not thread-safe.
 */
public final class SendBatch {
    final SendQueue queue = new SendQueue();

    /** Creates an empty batch. */
    public SendBatch() {}

    /**
     * Copies a datagram of up to 65,535 bytes to the tail.
     *
     * @throws IllegalStateException if the batch is at its limit
     */
    public void add(byte[] data, int offset, int length, Endpoint to) {
        Objects.checkFromIndexSize(offset, length, data.length);
        if (length > DatagramDriver.MAX_BYTES) {
            throw new IllegalArgumentException("A datagram of " + length + " bytes is past the limit of 65535");
        }
        queue.add(data, offset, length, to.destination);
    }

    /** Returns the number of unsent datagrams. */
    public int size() {
        return queue.size();
    }

    /** Discards datagrams from the head, at most {@link #size()}. */
    public void drop(int count) {
        if (count < 0 || count > size()) {
            throw new IllegalArgumentException("Cannot drop " + count + " datagrams: use 0 to " + size());
        }
        queue.drop(count);
    }

    /** Discards every datagram. */
    public void clear() {
        queue.drop(size());
    }
}
