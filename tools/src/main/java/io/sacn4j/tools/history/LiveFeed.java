package io.sacn4j.tools.history;

import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.tools.filter.ArrivalInterfaces;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Copies each datagram on the engine's event thread, and stores it from a thread of its own. Thread-safe. */
final class LiveFeed implements HistoryFeed {
    private static final long INTERVAL_NANOS = 20_000_000;

    /** Shorter ones cannot time out a source that keeps alive once a second. */
    private static final long SHORTEST_PAUSE_NANOS = 1_250_000_000;

    private final HistoryWriter historyWriter;
    private final Clock clock;
    private final Clock realTime;
    private final Receiver receiver;
    private final ArrivalInterfaces arrivals;
    private final IntakeQueue queue;
    private final LogEntry entry = new LogEntry();
    private final long epochNanos = System.currentTimeMillis() * 1_000_000;
    private final Registration tap;
    private UniverseSet listed;
    private long refused;
    private long caughtUpNanos;
    private boolean overslept;
    private volatile boolean closed;

    LiveFeed(
            Sacn sacn,
            Receiver receiver,
            ReceiverSettings settings,
            HistoryWriter historyWriter,
            Clock clock,
            Clock realTime,
            int queueBytes) {
        this.historyWriter = historyWriter;
        this.realTime = realTime;
        this.caughtUpNanos = realTime.nanoTime();
        this.clock = clock;
        this.receiver = receiver;
        this.listed = settings.universes();
        this.arrivals = new ArrivalInterfaces(sacn, settings.interfaces());
        this.queue = new IntakeQueue(queueBytes);
        this.tap = sacn.onDatagram(this::hear);
        Thread thread = new Thread(this::run, "sacn-history");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public synchronized void catchUp() {
        if (closed) {
            return;
        }
        long nanos = clock.nanoTime();
        long realNanos = realTime.nanoTime();
        overslept = realNanos - caughtUpNanos > SHORTEST_PAUSE_NANOS;
        caughtUpNanos = realNanos;
        try {
            for (int left = queue.size(); left > 0; left--) {
                store(queue.take(entry));
            }
            notePauseUntil(nanos);
            historyWriter.publish(nanos);
        } catch (IOException impossibleInMemory) {
            throw new UncheckedIOException(impossibleInMemory);
        }
        if (queue.refused() > refused) {
            refused = queue.refused();
            historyWriter.events.addGap(nanos, false);
        }
    }

    @Override
    public long epochNanos() {
        return epochNanos;
    }

    @Override
    public synchronized void close() {
        tap.close();
        catchUp();
        closed = true;
    }

    // A receiver gives the same object until its universes change, and comparing them for each datagram would be slow.
    @SuppressWarnings("ReferenceEquality")
    private void hear(Datagram datagram) {
        UniverseSet now = receiver.universes();
        if (queue.add(clock.nanoTime(), datagram, now == listed ? null : now)) {
            listed = now;
        }
    }

    private void store(@Nullable UniverseSet changed) throws IOException {
        notePauseUntil(entry.nanos);
        if (changed != null) {
            historyWriter.take(LogEntry.ofUniverses(entry.nanos, changed));
        }
        if (entry.interfaceIndex == 0 || arrivals.of(entry.interfaceIndex).chosen()) {
            historyWriter.take(entry);
        }
    }

    /** A time in which neither this thread nor the event thread ran is a pause of the process, and not a silence. */
    private void notePauseUntil(long nanos) throws IOException {
        long sinceNanos = historyWriter.nanos();
        if (overslept && nanos - sinceNanos > SHORTEST_PAUSE_NANOS) {
            historyWriter.events.addGap(sinceNanos, true);
            historyWriter.take(LogEntry.ofPause(sinceNanos, nanos - sinceNanos));
        }
    }

    private void run() {
        while (!closed) {
            catchUp();
            LockSupport.parkNanos(this, INTERVAL_NANOS);
        }
    }
}
