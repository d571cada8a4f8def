package io.sacn4j.platform.socket;

import io.sacn4j.platform.driver.DatagramDriver;
import io.sacn4j.platform.driver.SendChunk;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;

/**
 * A queue of datagrams in direct memory, for {@link UdpSocket#send(SendBatch, int)}. It starts at 2 KiB, grows on
 * demand to at most 256 MiB and keeps its memory for reuse. Not thread-safe.
 */
public final class SendBatch {
    private static final int MAX_CHUNKS = 1024;

    // A long queue is a list of chunks, so growing it copies and wastes little.
    private SendChunk last = new SendChunk(2048);
    private final Deque<SendChunk> chunks = new ArrayDeque<>(List.of(last));
    private final Deque<SendChunk> spare = new ArrayDeque<>();
    private int size;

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
        while (!last.add(data, offset, length, to.destination)) {
            if (chunks.size() == MAX_CHUNKS) {
                throw new IllegalStateException(
                        "The batch is at its limit of 256 MiB with " + size + " datagrams: send or drop some first");
            }
            last = spare.isEmpty() ? new SendChunk(SendChunk.MAX_BYTES) : spare.pop();
            chunks.add(last);
        }
        size++;
    }

    /** Returns the number of unsent datagrams. */
    public int size() {
        return size;
    }

    /** Discards datagrams from the head, at most {@link #size()}. */
    public void drop(int count) {
        if (count < 0 || count > size()) {
            throw new IllegalArgumentException("Cannot drop " + count + " datagrams: use 0 to " + size());
        }
        for (int left = count; left > 0; ) {
            int taken = Math.min(left, chunks.element().size());
            chunks.element().drop(taken);
            noteDropped(taken);
            left -= taken;
        }
    }

    /** Discards every datagram. */
    public void clear() {
        drop(size);
    }

    /** Sends and removes {@code count} datagrams, or fewer if the socket is full, and returns how many. */
    int sendBy(DatagramDriver driver, int count, boolean willWait) throws NetException {
        int left = size - count;
        for (boolean full = false; size > left && !full; ) {
            SendChunk chunk = chunks.element();
            int before = chunk.size();
            try {
                full = !driver.send(chunk, Math.min(size - left, before), willWait);
            } finally {
                noteDropped(before - chunk.size());
            }
        }
        return count - (size - left);
    }

    private void noteDropped(int count) {
        size -= count;
        if (chunks.size() > 1 && chunks.element().size() == 0) {
            spare.push(chunks.remove());
        }
    }
}
