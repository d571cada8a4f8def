package io.sacn4j.internal.system;

import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.Feature;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.UdpSocket;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/** Counts the datagrams that the system dropped on the receiving sockets, present and closed. Thread-safe. */
final class DropCounter {
    private static final AtomicReferenceFieldUpdater<DropCounter, Thread> ASKING =
            AtomicReferenceFieldUpdater.newUpdater(DropCounter.class, Thread.class, "asking");

    private record CountedSockets(List<UdpSocket> sockets, long earlierDrops) {}

    private final AtomicLong latest = new AtomicLong();
    private volatile CountedSockets watched = new CountedSockets(List.of(), 0);
    private volatile boolean supported;
    private volatile @Nullable Thread asking;

    /** The event thread's alone. */
    private long taken;

    DropCounter(Backend backend) {
        this.supported = backend.supports(Feature.DROP_COUNT);
    }

    boolean isSupported() {
        return supported;
    }

    /** Counts other sockets from now on. The old ones must still be open. One thread at a time may call it. */
    void watch(List<UdpSocket> sockets) {
        watched = new CountedSockets(List.copyOf(sockets), count());
    }

    /**
     * Asking takes the lock that the event thread reads a socket under. So only one caller asks at a time, and the others
     * take the latest answer rather than form a queue there.
     */
    OptionalLong total() {
        Thread self = Thread.currentThread();
        try {
            long total = ASKING.compareAndSet(this, null, self) ? count() : latest.get();
            return supported ? OptionalLong.of(total) : OptionalLong.empty();
        } finally {
            if (asking == self) {
                asking = null;
            }
        }
    }

    /** Tells the event thread whether there were drops since it last asked. Allocates nothing. */
    boolean takeIncrease() {
        long before = taken;
        taken = count();
        return taken != before;
    }

    /** Returns the drops so far, for the event thread. Allocates nothing. */
    long count() {
        CountedSockets now = watched;
        long drops = now.earlierDrops;
        try {
            for (int i = 0; supported && i < now.sockets.size(); i++) {
                drops += now.sockets.get(i).receiveDrops();
            }
        } catch (NetException failure) {
            if (failure.code() != ErrorCode.CLOSED) {
                supported = false;
            }
        }
        return latest.accumulateAndGet(drops, Math::max);
    }
}
