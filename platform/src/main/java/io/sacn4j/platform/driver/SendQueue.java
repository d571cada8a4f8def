package io.sacn4j.platform.driver;

import io.sacn4j.platform.socket.SendBatch;
import org.jspecify.annotations.Nullable;

/** The storage of a {@link SendBatch}. A long queue is a list of chunks, so growing it copies and wastes little. */
public final class SendQueue {
    private static final int MAX_CHUNKS = 1024;

    private SendChunk first = new SendChunk(2048);
    private SendChunk last = first;
    private @Nullable SendChunk spare;
    private int chunks = 1;
    private int size;

    public void add(byte[] data, int offset, int length, EncodedAddress to) {
        while (!last.add(data, offset, length, to)) {
            SendChunk chunk = emptyChunk();
            last.next = chunk;
            last = chunk;
        }
        size++;
    }

    private SendChunk emptyChunk() {
        SendChunk chunk = spare;
        if (chunk != null) {
            spare = chunk.next;
            chunk.next = null;
            return chunk;
        }
        if (chunks == MAX_CHUNKS) {
            throw new IllegalStateException(
                    "The batch is at its limit of 256 MiB with " + size + " datagrams: send or drop some first");
        }
        chunk = new SendChunk(SendChunk.MAX_BYTES);
        chunks++;
        return chunk;
    }

    public int size() {
        return size;
    }

    /** Returns the chunk that holds the head, if there is a datagram at all. */
    public SendChunk first() {
        return first;
    }

    public void drop(int count) {
        size -= count;
        for (int left = count; left > 0; ) {
            SendChunk chunk = first;
            int taken = Math.min(left, chunk.tail - chunk.head);
            chunk.head += taken;
            left -= taken;
            if (chunk.head == chunk.tail) {
                chunk.head = 0;
                chunk.tail = 0;
                if (chunk.next != null) {
                    first = chunk.next;
                    chunk.next = spare;
                    spare = chunk;
                }
            }
        }
    }
}
