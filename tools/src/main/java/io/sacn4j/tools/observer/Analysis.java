package io.sacn4j.tools.observer;

import io.sacn4j.protocol.packet.PacketParser;
import io.sacn4j.tools.capture.BlindSpell;
import io.sacn4j.tools.doctor.DoctorSettings;
import io.sacn4j.tools.doctor.check.CheckSuite;
import io.sacn4j.tools.doctor.traffic.TrafficTracker;
import io.sacn4j.tools.event.Blindness;
import io.sacn4j.tools.event.EventStore;
import io.sacn4j.tools.history.HistoryWriter;
import io.sacn4j.tools.history.LogEntry;
import java.io.IOException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * All the work on what is heard: it parses each datagram once, and gives it to the doctor's checks and to the history.
 * Whoever uses it holds its lock. On a real network the engine's event thread never does.
 */
class Analysis {
    final Blindness blindness = new Blindness();
    final SlotChanges changes = new SlotChanges();
    final TrafficTracker traffic;
    final CheckSuite checks;

    /** Both are null for a doctor that needs no more than findings. */
    final @Nullable HistoryWriter writer;

    private final @Nullable EventRecorder recorder;
    private final PacketParser parser = new PacketParser();

    /** Once set, nothing more is taken. */
    boolean finished;

    /** What the work has thrown, after which its state cannot be trusted. */
    @Nullable
    Throwable failure;

    /** The packets that the history has been told are missing. */
    private long toldDrops;

    /** Why the history could not take a spell. Its next write throws that. */
    private @Nullable IOException noRoom;

    Analysis(DoctorSettings settings, boolean capture, @Nullable HistoryWriter writer, EventStore events) {
        this.traffic = new TrafficTracker(settings.universes(), settings.maxStreams(), blindness, capture);
        this.checks = new CheckSuite(traffic, settings.maxFindingsPerKind());
        this.writer = writer;
        this.recorder = writer == null ? null : new EventRecorder(writer, traffic, events);
        blindness.listenToAll(spell -> keep(FileSpells.of(spell, blindness)));
    }

    /** Puts a spell in the history, for a saved capture. */
    final void keep(BlindSpell spell) {
        try {
            if (writer != null && noRoom == null) {
                writer.blind(spell);
            }
        } catch (IOException full) {
            noRoom = full;
        }
    }

    /** Takes a datagram. The doctor examines all, and the history those that the engine's receiver would hear. */
    void take(LogEntry datagram, Predicate<LogEntry> received) throws IOException {
        datagram.parse(parser);
        if (datagram.packet != null) {
            traffic.take(datagram.packet, datagram, datagram.nanos);
        } else if (datagram.reason != null) {
            traffic.reject(datagram, datagram.reason, datagram.nanos);
        }
        if (writer != null && received.test(datagram)) {
            keepDrops(writer);
            writer.take(datagram);
        }
    }

    /** Says that everything up to a time has been taken. */
    void publish(long nanos) throws IOException {
        if (writer != null && recorder != null) {
            keepDrops(writer);
            writer.publish(nanos);
            recorder.review();
        }
    }

    private void keepDrops(HistoryWriter history) throws IOException {
        if (noRoom != null) {
            throw noRoom;
        }
        long drops = blindness.losses().dropped().orElse(0);
        if (drops > toldDrops) {
            history.missed(drops - toldDrops);
            toldDrops = drops;
        }
    }
}
