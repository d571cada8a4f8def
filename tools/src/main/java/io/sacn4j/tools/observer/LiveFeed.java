package io.sacn4j.tools.observer;

import io.sacn4j.EventTimer;
import io.sacn4j.NetworkAdapter;
import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.internal.Engine;
import io.sacn4j.platform.Clock;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.tools.event.Blindness;
import io.sacn4j.tools.filter.ArrivalInterfaces;
import io.sacn4j.tools.history.LogEntry;
import io.sacn4j.tools.observer.IntakeQueue.Heartbeat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The feed from a network. The event thread copies each datagram into a queue, and adds a heartbeat ten times a second.
 * So the queue alone tells, in order, what was heard and when nothing could be: a time without an entry is one in which the
 * event thread did not run, whether the process was stopped or a callback blocked.
 */
final class LiveFeed implements Feed {
    private static final long BEAT_NANOS = 100_000_000;

    /** A keep-alive that is late by less than this is still within what the doctor allows. */
    private static final long SHORTEST_PAUSE_NANOS = 200_000_000;

    private final Sacn sacn;
    private final @Nullable Engine engine;
    private final Clock clock;
    private final Supplier<UniverseSet> universes;
    private final Supplier<List<NetworkAdapter>> adapters;
    private final IntakeQueue queue;
    private final long epochNanos = System.currentTimeMillis() * 1_000_000;
    private final long earlierDrops;
    private final List<Registration> registrations = new ArrayList<>();

    /** False for the engine of a capture, which is never late, and whose clock may jump by decades. */
    private final boolean beats;

    // The event thread's.
    private Runnable afterEach = () -> {};
    private @Nullable EventTimer timer;
    private UniverseSet listed = UniverseSet.of();
    private long beatNanos = -BEAT_NANOS;

    // Guarded by the analysis's lock.
    private final Analysis analysis;
    private final LinkOutages links;
    private final Predicate<LogEntry> received;
    private final LogEntry entry = new LogEntry();
    private OptionalLong engineDrops;
    private long refused;
    private long entryNanos;
    private long countedNanos;

    /** The engine's drops when listening stopped. Those since the last heartbeat would otherwise be missed. */
    private volatile @Nullable Heartbeat last;

    /** The receiver and its settings are those that the history follows, or null if there is none. */
    LiveFeed(
            Sacn sacn,
            Clock clock,
            Analysis analysis,
            @Nullable Receiver receiver,
            @Nullable ReceiverSettings settings,
            int queueBytes) {
        this.sacn = sacn;
        this.engine = sacn instanceof Engine own ? own : null;
        this.clock = clock;
        this.analysis = analysis;
        UniverseSet none = UniverseSet.of();
        this.universes = receiver == null ? () -> none : receiver::universes;
        this.queue = new IntakeQueue(queueBytes);
        this.links = new LinkOutages(analysis.blindness);
        this.received = settings == null ? datagram -> false : filter(settings);
        this.beats = sacn.clock().equals(Clock.system()) || !sacn.adapters().isEmpty();
        this.adapters = watchLinks(engine);
        this.earlierDrops =
                sacn.statistics().kernelDrops().orElse(0) + sacn.skipped().packets();
        this.engineDrops = heartbeat().drops();
    }

    /**
     * Starts to listen.
     *
     * @param afterEach runs on the event thread after each entry
     * @param atEngineClose runs when the engine closes, from when on silence would be the engine's and not the senders'
     */
    void start(Runnable afterEach, Runnable atEngineClose) {
        this.afterEach = afterEach;
        entryNanos = clock.nanoTime();
        registrations.add(sacn.onDatagram(this::hear));
        if (beats) {
            EventTimer started = sacn.timer(this::tick);
            timer = started;
            registrations.add(started);
            started.runWithin(0);
        }
        registrations.add(sacn.onClose(atEngineClose));
    }

    @Override
    public long epochNanos() {
        return epochNanos;
    }

    @Override
    public void stop() {
        registrations.forEach(Registration::close);
        last = heartbeat();
    }

    // A receiver gives the same object until its universes change, and comparing them for each datagram would be slow.
    @SuppressWarnings("ReferenceEquality")
    private void hear(Datagram datagram) {
        long nanos = clock.nanoTime();
        // Timers wait while the socket is busy, and the drops of a pause must be known before the packets that follow
        // it.
        if (nanos - beatNanos >= SHORTEST_PAUSE_NANOS || universes.get() != listed) {
            beat(nanos);
        }
        queue.add(nanos, datagram);
        afterEach.run();
    }

    private void tick() {
        Objects.requireNonNull(timer).runWithin(BEAT_NANOS);
        beat(clock.nanoTime());
        afterEach.run();
    }

    private void beat(long nanos) {
        Heartbeat heartbeat = heartbeat();
        beatNanos = nanos;
        listed = heartbeat.listed();
        queue.add(nanos, heartbeat);
    }

    private Heartbeat heartbeat() {
        OptionalLong kernelDrops = sacn.statistics().kernelDrops();
        // What the engine skips for a slow listener never reaches the queue either.
        long drops = kernelDrops.orElse(0) + sacn.skipped().packets() - earlierDrops;
        return new Heartbeat(
                universes.get(),
                kernelDrops.isPresent() || drops > 0 ? OptionalLong.of(drops) : OptionalLong.empty(),
                adapters.get());
    }

    @Override
    public long catchUp() throws IOException {
        // Read first, so that every entry from before this time is in the queue.
        long nowNanos = clock.nanoTime();
        for (int left = queue.size(); left > 0; left--) {
            long refusedBefore = queue.refusedBeforeOldest();
            Heartbeat heartbeat = queue.take(entry);
            accountFor(entry.nanos, refusedBefore);
            entryNanos = entry.nanos;
            if (heartbeat == null) {
                links.heard(entry.interfaceIndex(), Family.of(entry.sender().getAddress()), entryNanos);
                analysis.take(entry, received);
                if (entry.packet != null) {
                    analysis.changes.take(entry.packet, entryNanos);
                }
            } else {
                take(heartbeat, entryNanos);
            }
        }
        nowNanos = Math.max(nowNanos, entryNanos);
        accountFor(nowNanos, queue.refused());
        Heartbeat closing = last;
        if (closing != null) {
            take(closing, nowNanos);
        }
        analysis.changes.advance(nowNanos);
        analysis.publish(nowNanos);
        return nowNanos;
    }

    /** Explains the time from the last entry to a later one. */
    private void accountFor(long nanos, long refusedByThen) throws IOException {
        // Once the queue has overflowed, it has no room for heartbeats either.
        boolean overflowed = refusedByThen > refused;
        if (overflowed) {
            refused = refusedByThen;
            count(entryNanos, nanos);
        }
        if (beats && nanos - entryNanos > SHORTEST_PAUSE_NANOS) {
            if (!overflowed) {
                analysis.blindness.add(Blindness.Cause.PAUSED, entryNanos, nanos, "");
            }
            if (analysis.writer != null) {
                analysis.writer.pauseUntil(nanos);
            }
        }
    }

    private void take(Heartbeat heartbeat, long nanos) throws IOException {
        engineDrops = heartbeat.drops();
        count(countedNanos, nanos);
        countedNanos = nanos;
        links.update(heartbeat.adapters(), nanos);
        if (analysis.writer != null) {
            analysis.writer.list(nanos, heartbeat.listed());
        }
    }

    private void count(long fromNanos, long toNanos) {
        OptionalLong dropped = refused == 0 ? engineDrops : OptionalLong.of(engineDrops.orElse(0) + refused);
        boolean more = dropped.orElse(0) > analysis.blindness.losses().total();
        analysis.blindness.count(new Blindness.Losses(dropped, 0, false));
        if (more) {
            analysis.blindness.add(Blindness.Cause.DROPPED, fromNanos, toNanos, "");
        }
    }

    /** Only the first look lists the interfaces, so it is taken here and not on the event thread. */
    private static Supplier<List<NetworkAdapter>> watchLinks(@Nullable Engine engine) {
        try {
            return engine == null || engine.knownAdapters().isEmpty() ? List::of : engine::knownAdapters;
        } catch (SacnException cannotList) {
            // Unicast works without a list.
            return List::of;
        }
    }

    /** Passes what a receiver with these settings hears. */
    private Predicate<LogEntry> filter(ReceiverSettings settings) {
        ArrivalInterfaces arrivals = new ArrivalInterfaces(sacn, settings.interfaces());
        Engine ignored = settings.ignoreOwnSources() ? engine : null;
        return datagram -> (settings.interfaces().isEmpty()
                        || arrivals.of(datagram.interfaceIndex()).chosen())
                && (ignored == null
                        || datagram.packet == null
                        || !ignored.isOwn(datagram.packet.cidHigh(), datagram.packet.cidLow()));
    }
}
