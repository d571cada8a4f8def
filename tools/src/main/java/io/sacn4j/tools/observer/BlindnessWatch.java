package io.sacn4j.tools.observer;

import io.sacn4j.Sacn;
import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.tools.capture.BlindSpell;
import io.sacn4j.tools.doctor.DoctorSettings;
import io.sacn4j.tools.event.EventStore;
import io.sacn4j.tools.history.LogEntry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;

/**
 * The observer's live feed without its checks, for a recording. It passes on each datagram and each spell of blindness, in
 * order, on the event thread and in the engine's times. Thread-safe.
 */
public final class BlindnessWatch implements AutoCloseable {
    private final Analysis analysis;
    private final LiveFeed feed;

    /** Starts to listen. With each spell comes the count of all packets dropped so far. */
    public BlindnessWatch(Sacn sacn, ObjLongConsumer<Datagram> datagrams, ObjLongConsumer<BlindSpell> spells) {
        Clock engineClock = sacn.clock();
        long startNanos = engineClock.nanoTime();
        analysis = new Analysis(DoctorSettings.builder().build(), false, null, new EventStore(Duration.ZERO)) {
            @Override
            void take(LogEntry datagram, Predicate<LogEntry> received) {
                datagrams.accept(datagram, startNanos + datagram.nanos);
            }
        };
        analysis.blindness.listenToAll(spell -> spells.accept(
                FileSpells.of(spell, analysis.blindness).shifted(startNanos),
                analysis.blindness.losses().total()));
        feed = new LiveFeed(
                sacn, () -> engineClock.nanoTime() - startNanos, analysis, null, null, Observer.SMALL_QUEUE_BYTES);
        feed.start(this::catchUp, this::close);
    }

    @Override
    public void close() {
        feed.stop();
        synchronized (analysis) {
            catchUp();
            analysis.finished = true;
        }
    }

    private void catchUp() {
        synchronized (analysis) {
            try {
                if (!analysis.finished) {
                    feed.catchUp();
                }
            } catch (IOException impossibleWithoutHistory) {
                throw new UncheckedIOException(impossibleWithoutHistory);
            }
        }
    }
}
