package io.sacn4j.tools.history;

import io.sacn4j.ReceiverSettings;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.packet.PacketParser;
import java.io.IOException;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Runs a state machine on each entry as it is stored. That gives the events, and the checkpoints from which a replay
 * reaches exactly the state that one from the start would. Not thread-safe.
 */
final class HistoryWriter {
    // A seek replays up to one interval between checkpoints, and a full log drops one at a time.
    private static final int INTERVALS_AT_LEAST = 20;
    private static final long MAX_INTERVAL_BYTES = 12 << 20;
    private static final int MIN_INTERVAL_ENTRIES = 20_000;
    private static final int MAX_INTERVAL_ENTRIES = 150_000;

    /** Between those limits, checkpoints take no more than this for each entry, which is what a still look takes. */
    private static final int CHECKPOINT_BYTES_AN_ENTRY = 10;

    final CheckpointedLog archive;
    final EventStore events;

    private final @Nullable LogWriter writer;
    private final ReplayMachine machine;
    private final PacketParser parser = new PacketParser();
    private final long intervalNanos;
    private ByteBuffer state = ByteBuffer.allocate(LogFormat.BUFFER_BYTES);
    private long checkpointNanos;
    private long checkpointEnd;
    private int entries;

    /** With a log that holds nothing, it keeps only events. */
    HistoryWriter(ByteLog log, Duration duration, ReceiverSettings settings) throws IOException {
        this.archive = new CheckpointedLog(log, duration);
        this.events = new EventStore(duration);
        this.writer = log.capacity() == 0 ? null : new LogWriter(log);
        this.intervalNanos = duration.toNanos() / INTERVALS_AT_LEAST;
        TakeoverWatcher takeovers = new TakeoverWatcher(events::add);
        this.machine = new ReplayMachine(settings, new ReplayListener() {
            @Override
            public void levels(Frame frame) {
                takeovers.levels(frame);
            }

            @Override
            public void packet(RemoteSource source, Packet packet) {
                takeovers.packet(source, packet);
            }

            @Override
            public void event(ReceiverEvent event) {
                events.add(machine().nanos(), event);
                takeovers.event(machine(), event);
            }
        });
        machine.open(settings.universes());
        checkpoint();
    }

    /** Takes an entry whose universe and preview flag are yet to be filled in. */
    void take(LogEntry entry) throws IOException {
        // The clock may have been read for a publication between the entry's stamp and its arrival here.
        entry.nanos = Math.max(entry.nanos, machine.nanos());
        if (entry.isDatagram()) {
            long stream = classify(entry);
            if (writer != null) {
                writer.datagram(entry, stream);
            }
        } else if (writer != null && entry.listed != null) {
            writer.universes(entry.nanos, entry.listed);
        } else if (writer != null) {
            writer.pause(entry.nanos, entry.pauseNanos);
        }
        machine.take(entry);
        if (++entries % 256 == 0) {
            checkpointIfDue();
        }
    }

    /** Lets readers see everything up to a time. */
    void publish(long nanos) throws IOException {
        machine.advanceTo(nanos);
        checkpointIfDue();
        if (writer != null) {
            writer.flush();
        }
        archive.publish(machine.nanos());
    }

    /** Returns the time up to which it has been told what happened. */
    long nanos() {
        return machine.nanos();
    }

    private ReplayMachine machine() {
        return machine;
    }

    private long classify(LogEntry entry) {
        Packet packet = parser.parse(entry.bytes, entry.length) == null ? parser.packet() : null;
        entry.universe = packet == null ? 0 : packet.universe();
        entry.preview = packet != null && packet.isPreview();
        long stream = ((long) entry.sender.hashCode() << 32) ^ entry.interfaceIndex;
        if (packet != null) {
            stream = (stream * 31 + packet.cidHigh()) * 31 + packet.cidLow();
            stream = ((stream * 65_537 + entry.universe) * 65_537 + packet.syncAddress()) * 521 + packet.startCode();
        }
        return stream * 2053 + entry.length;
    }

    private void checkpointIfDue() throws IOException {
        if (writer == null) {
            return;
        }
        int size = state.limit();
        long bytes = Math.max(size, Math.min(MAX_INTERVAL_BYTES, archive.log.capacity() / INTERVALS_AT_LEAST));
        if (writer.offset() - checkpointEnd >= bytes
                || entries
                        >= Math.max(
                                MIN_INTERVAL_ENTRIES, Math.min(MAX_INTERVAL_ENTRIES, size / CHECKPOINT_BYTES_AN_ENTRY))
                || machine.nanos() - checkpointNanos > intervalNanos) {
            checkpoint();
        }
    }

    private void checkpoint() throws IOException {
        if (writer == null) {
            return;
        }
        while (!trySave()) {
            state = ByteBuffer.allocate(2 * state.capacity());
        }
        long offset = writer.offset();
        checkpointNanos = machine.nanos();
        writer.checkpoint(checkpointNanos, state.flip());
        checkpointEnd = writer.offset();
        entries = 0;
        archive.add(new CheckpointedLog.Checkpoint(checkpointNanos, offset));
    }

    private boolean trySave() {
        try {
            machine.save(state.clear());
            return true;
        } catch (BufferOverflowException full) {
            return false;
        }
    }
}
