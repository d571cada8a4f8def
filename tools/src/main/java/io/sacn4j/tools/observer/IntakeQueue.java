package io.sacn4j.tools.observer;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.tools.history.LogEntry;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Takes datagrams and heartbeats from the engine's event thread to the observer. It has no lock, and refuses an entry when
 * it is full, so reception never waits. One thread adds, and one at a time takes.
 */
final class IntakeQueue {
    private static final int BYTES_AN_ENTRY = 512;

    /**
     * Shows that the event thread runs, and what the engine knew then.
     *
     * @param drops all that the system and the engine have dropped since the start; empty if the system does not count
     */
    record Heartbeat(UniverseSet listed, OptionalLong drops, List<NetworkAdapter> adapters) {}

    private final ByteBuffer bytes;
    private final long[] nanos;
    private final long[] starts;
    private final long[] refusedBefore;
    private final int[] lengths;
    private final int[] interfaces;
    private final @Nullable InetSocketAddress[] senders;
    private final @Nullable InetAddress[] destinations;
    private final @Nullable Heartbeat[] heartbeats;
    private long nextStart;
    private final AtomicLong added = new AtomicLong();
    private final AtomicLong taken = new AtomicLong();
    private final AtomicLong refused = new AtomicLong();

    IntakeQueue(int capacityBytes) {
        bytes = ByteBuffer.allocateDirect(capacityBytes);
        int entries = capacityBytes / BYTES_AN_ENTRY;
        nanos = new long[entries];
        starts = new long[entries];
        refusedBefore = new long[entries];
        lengths = new int[entries];
        interfaces = new int[entries];
        senders = new InetSocketAddress[entries];
        destinations = new InetAddress[entries];
        heartbeats = new Heartbeat[entries];
    }

    /** Adds a copy of a datagram, or counts it as refused. */
    void add(long atNanos, Datagram datagram) {
        int index = reserve(atNanos, datagram.length());
        if (index < 0) {
            refused.incrementAndGet();
            return;
        }
        bytes.put(position(starts[index]), datagram.bytes(), 0, lengths[index]);
        interfaces[index] = datagram.interfaceIndex();
        senders[index] = datagram.sender();
        destinations[index] = datagram.destination();
        added.incrementAndGet();
    }

    /** Adds a heartbeat if there is room. The next one says all that this would have. */
    void add(long atNanos, Heartbeat heartbeat) {
        int index = reserve(atNanos, 0);
        if (index >= 0) {
            heartbeats[index] = heartbeat;
            added.incrementAndGet();
        }
    }

    /** Returns the index of the next entry, or -1 if there is no room. The taker sees it only once it is counted. */
    private int reserve(long atNanos, int length) {
        int untilWrap = bytes.capacity() - position(nextStart);
        long start = nextStart + (length > untilWrap ? untilWrap : 0);
        long oldest = taken.get();
        long next = added.get();
        if (next - oldest == nanos.length
                || (oldest < next && start + length - starts[index(oldest)] > bytes.capacity())) {
            return -1;
        }
        int index = index(next);
        nanos[index] = atNanos;
        starts[index] = start;
        lengths[index] = length;
        refusedBefore[index] = refused.get();
        nextStart = start + length;
        return index;
    }

    int size() {
        return (int) (added.get() - taken.get());
    }

    /** Counts the datagrams for which there was no room. */
    long refused() {
        return refused.get();
    }

    /** Returns that count as it was when the oldest entry came, which tells where the datagrams are missing. */
    long refusedBeforeOldest() {
        return refusedBefore[index(taken.get())];
    }

    /** Takes the oldest entry, of which there must be one. It fills in a datagram, or only the time of a heartbeat. */
    @Nullable
    Heartbeat take(LogEntry into) {
        int index = index(taken.get());
        Heartbeat heartbeat = heartbeats[index];
        into.nanos = nanos[index];
        if (heartbeat == null) {
            into.set(
                    nanos[index],
                    lengths[index],
                    Objects.requireNonNull(senders[index]),
                    destinations[index],
                    interfaces[index]);
            bytes.get(position(starts[index]), into.bytes(), 0, lengths[index]);
        }
        senders[index] = null;
        destinations[index] = null;
        heartbeats[index] = null;
        taken.incrementAndGet();
        return heartbeat;
    }

    private int index(long count) {
        return (int) (count % nanos.length);
    }

    private int position(long offset) {
        return (int) (offset % bytes.capacity());
    }
}
