package io.sacn4j.platform.driver;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.ToLongFunction;

/** A stretch of a queue to be sent: datagrams that lie back to back in one direct buffer. */
public final class SendChunk {
    public static final int MAX_BYTES = 256 * 1024;
    private static final int MAX_DATAGRAMS = 4096;

    private ByteBuffer data;
    private long address;
    private int[] offsets = new int[9];
    private EncodedAddress[] destinations = new EncodedAddress[8];
    private int head;
    private int tail;

    public SendChunk(int bytes) {
        data = ByteBuffer.allocateDirect(bytes);
    }

    /** Returns false if there is no room. */
    public boolean add(byte[] source, int offset, int length, EncodedAddress to) {
        int start = offsets[tail];
        int end = start + length;
        if (end > MAX_BYTES || tail == MAX_DATAGRAMS) {
            return false;
        }
        if (end > data.capacity()) {
            data = ByteBuffer.allocateDirect(Integer.highestOneBit(end - 1) * 2).put(0, data, 0, start);
            address = 0;
        }
        if (tail == destinations.length) {
            destinations = Arrays.copyOf(destinations, tail * 2);
            offsets = Arrays.copyOf(offsets, tail * 2 + 1);
        }
        data.put(start, source, offset, length);
        destinations[tail++] = to;
        offsets[tail] = end;
        return true;
    }

    public int head() {
        return head;
    }

    public int size() {
        return tail - head;
    }

    /** Removes datagrams from the head. */
    public void drop(int count) {
        head += count;
        if (head == tail) {
            head = 0;
            tail = 0;
        }
    }

    /** Returns where a datagram starts, which is also where the one before it ends. */
    public int offset(int index) {
        return offsets[index];
    }

    public int length(int index) {
        return offsets[index + 1] - offsets[index];
    }

    public EncodedAddress destination(int index) {
        return destinations[index];
    }

    /** Returns the buffer. Whoever moves its limit must put it back. */
    public ByteBuffer data() {
        return data;
    }

    /** Returns the buffer's address, asking only once for each buffer because asking allocates. */
    public long address(ToLongFunction<ByteBuffer> lookup) {
        if (address == 0) {
            address = lookup.applyAsLong(data);
        }
        return address;
    }
}
