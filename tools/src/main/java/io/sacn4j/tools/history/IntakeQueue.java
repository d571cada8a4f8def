package io.sacn4j.tools.history;

import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Datagram;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Takes entries from the engine's event thread to the one that stores them. It has no lock, and refuses an entry when
 * it is full, so reception never waits. One thread adds, and one at a time takes.
 */
final class IntakeQueue {
    private static final int BYTES_AN_ENTRY = 512;

    private final ByteBuffer bytes;
    private final long[] nanos;
    private final long[] starts;
    private final int[] lengths;
    private final int[] interfaces;
    private final @Nullable InetSocketAddress[] senders;
    private final @Nullable InetAddress[] destinations;
    private final @Nullable UniverseSet[] listings;
    private long nextStart;
    private final AtomicLong added = new AtomicLong();
    private final AtomicLong taken = new AtomicLong();
    private final AtomicLong refused = new AtomicLong();

    IntakeQueue(int capacityBytes) {
        bytes = ByteBuffer.allocateDirect(capacityBytes);
        int entries = capacityBytes / BYTES_AN_ENTRY;
        nanos = new long[entries];
        starts = new long[entries];
        lengths = new int[entries];
        interfaces = new int[entries];
        senders = new InetSocketAddress[entries];
        destinations = new InetAddress[entries];
        listings = new UniverseSet[entries];
    }

    /** Adds a datagram, and with it the receiver's universes if they have changed. False if there is no room. */
    boolean add(long atNanos, Datagram datagram, @Nullable UniverseSet listed) {
        int length = Math.min(datagram.length(), LogEntry.MAX_BYTES);
        int untilWrap = bytes.capacity() - position(nextStart);
        long start = nextStart + (length > untilWrap ? untilWrap : 0);
        long oldest = taken.get();
        long next = added.get();
        if (next - oldest == nanos.length
                || (oldest < next && start + length - starts[index(oldest)] > bytes.capacity())) {
            refused.incrementAndGet();
            return false;
        }
        int index = index(next);
        bytes.put(position(start), datagram.bytes(), 0, length);
        nanos[index] = atNanos;
        starts[index] = start;
        lengths[index] = length;
        interfaces[index] = datagram.interfaceIndex();
        senders[index] = datagram.sender();
        destinations[index] = datagram.destination();
        listings[index] = listed;
        nextStart = start + length;
        added.incrementAndGet();
        return true;
    }

    int size() {
        return (int) (added.get() - taken.get());
    }

    /** Counts the datagrams for which there was no room. */
    long refused() {
        return refused.get();
    }

    /** Fills in the oldest datagram, of which there must be one, and returns the universes that came with it. */
    @Nullable
    UniverseSet take(LogEntry into) {
        int index = index(taken.get());
        into.nanos = nanos[index];
        into.resize(lengths[index]);
        bytes.get(position(starts[index]), into.bytes, 0, into.length);
        into.interfaceIndex = interfaces[index];
        into.sender = Objects.requireNonNull(senders[index]);
        into.destination = destinations[index];
        UniverseSet listed = listings[index];
        senders[index] = null;
        destinations[index] = null;
        listings[index] = null;
        taken.incrementAndGet();
        return listed;
    }

    private int index(long count) {
        return (int) (count % nanos.length);
    }

    private int position(long offset) {
        return (int) (offset % bytes.capacity());
    }
}
