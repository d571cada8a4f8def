package io.sacn4j.platform.socket;

import io.sacn4j.platform.driver.DatagramDriver;
import io.sacn4j.platform.driver.ReceiveSlots;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Room for the datagrams of one {@link UdpSocket#receive(ReceiveBatch)}, and a cursor over them. Every datagram fits
 * whole. It starts with 4 slots of 65 KiB and grows to 16 when they are filled, and to 64 unless they hold runs.
 * Only {@link #sender()} and {@link #destination()} allocate. Not thread-safe.
 */
public final class ReceiveBatch {
    private static final int MAX_SLOTS = 64;

    /** With offload a slot holds a whole run, and more of those than this would leave the cache before they are read. */
    private static final int MAX_SLOTS_OF_RUNS = 16;

    private @Nullable ReceiveSlots slots;
    private int capacity = 4;
    private int count;
    private int slot = -1;
    private int start;
    private int length;
    private int messageEnd;
    private int segmentBytes;

    /** Creates an empty batch. It takes its memory at the first receive. */
    public ReceiveBatch() {}

    int fill(DatagramDriver driver) throws NetException {
        if (isFull() && capacity < MAX_SLOTS && (capacity < MAX_SLOTS_OF_RUNS || !holdsARun())) {
            capacity *= 4;
        }
        count = 0;
        slot = -1;
        start = 0;
        length = 0;
        messageEnd = 0;
        slots = driver.slots(slots, capacity);
        count = driver.receive(slots);
        return count;
    }

    /** Returns whether the last receive used every slot, so that more may be waiting. */
    public boolean isFull() {
        return count == capacity;
    }

    /** Moves to the next datagram, or returns false after the last. Coalesced messages come apart again here. */
    public boolean next() {
        start += length;
        if (start >= messageEnd) {
            if (slots == null || slot + 1 >= count) {
                slot = count;
                length = 0;
                return false;
            }
            slot++;
            start = slot * ReceiveSlots.STRIDE;
            messageEnd = start + slots.length(slot);
            int segment = slots.segmentBytes(slot);
            segmentBytes = segment > 0 ? segment : Integer.MAX_VALUE;
        }
        length = Math.min(segmentBytes, messageEnd - start);
        return true;
    }

    /** Returns the size of the current datagram in bytes. */
    public int length() {
        current();
        return length;
    }

    /** Copies the first bytes of the current datagram, at most {@link #length()}, to the start of an array. */
    public void copyTo(byte[] target, int length) {
        ReceiveSlots current = current();
        Objects.checkFromIndexSize(0, length, this.length);
        current.data.get(start, target, 0, length);
    }

    /** Returns the interface that the current datagram came in by, or 0 without packet info. */
    public int interfaceIndex() {
        return current().interfaceIndex(slot);
    }

    /** Returns the family of {@link #sender()}, which may be IPv4 on an IPv6 socket. */
    public Family senderFamily() {
        return current().senderFamily(slot);
    }

    /** Returns where the current datagram came from. */
    public InetSocketAddress sender() {
        return current().sender(slot);
    }

    /** Returns the address that the current datagram was sent to, or null without packet info. */
    public @Nullable InetAddress destination() {
        return current().destination(slot);
    }

    private boolean holdsARun() {
        for (int i = 0; slots != null && i < count; i++) {
            if (slots.segmentBytes(i) > 0) {
                return true;
            }
        }
        return false;
    }

    private ReceiveSlots current() {
        if (slots == null || slot < 0 || slot >= count) {
            throw new IllegalStateException("There is no current datagram: next() must return true first");
        }
        return slots;
    }
}
