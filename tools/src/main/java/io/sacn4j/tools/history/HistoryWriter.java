package io.sacn4j.tools.history;

import io.sacn4j.ReceiverSettings;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.capture.BlindSpell;
import io.sacn4j.tools.event.ObservedEvent;
import java.io.IOException;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a state machine on each entry as it is stored. That gives the present, the events, and the checkpoints from which a
 * replay reaches exactly the state that one from the start would. One thread at a time writes. Its lock is there so that
 * any thread may read the {@link #receiver}.
 */
public final class HistoryWriter {
    // A seek replays up to one interval between checkpoints, and a full log drops one at a time.
    private static final int INTERVALS_AT_LEAST = 20;
    private static final long MAX_INTERVAL_BYTES = 12 << 20;
    private static final int MIN_INTERVAL_ENTRIES = 20_000;
    private static final int MAX_INTERVAL_ENTRIES = 150_000;

    /** Between those limits, checkpoints take no more than this for each entry, which is what a still look takes. */
    private static final int CHECKPOINT_BYTES_AN_ENTRY = 10;

    final CheckpointedLog archive;
    final ReceiverSettings settings;
    private final ObservedReceiver receiver;

    private final @Nullable LogWriter writer;
    private final ReplayMachine machine;

    private final long intervalNanos;
    private ByteBuffer state = ByteBuffer.allocate(LogFormat.BUFFER_BYTES);
    private long checkpointNanos;
    private long checkpointEnd;
    private int entries;
    private volatile UniverseSet listed;

    /** With a log that holds nothing, it only runs the state machine. */
    public HistoryWriter(ByteLog log, Duration duration, ReceiverSettings settings) throws IOException {
        this.archive = new CheckpointedLog(log, duration);
        this.settings = settings;
        this.listed = settings.universes();
        this.writer = log.capacity() == 0 ? null : new LogWriter(log);
        this.intervalNanos = duration.toNanos() / INTERVALS_AT_LEAST;
        this.receiver = new ObservedReceiver(this, this::machine, settings, () -> listed);
        this.machine = new ReplayMachine(settings, receiver.listener());
        machine.open(listed);
        checkpoint();
    }

    /** Returns a receiver that shows all that has been taken. Its listeners run on the thread that writes. */
    public ObservedReceiver receiver() {
        return receiver;
    }

    public void onTakeover(Consumer<ObservedEvent.SlotsTaken> listener) {
        TakeoverWatcher watcher = new TakeoverWatcher(listener);
        receiver.onLevels(watcher::levels).onPacket(watcher::packet).onEvent(event -> watcher.event(machine, event));
    }

    /** Takes a datagram that has been parsed. It may change the entry. */
    public synchronized void take(LogEntry entry) throws IOException {
        // The clock may have been read for a publication between the entry's stamp and its arrival here.
        entry.nanos = Math.max(entry.nanos, machine.nanos());
        entry.length = Math.min(entry.length, LogEntry.MAX_BYTES);
        if (writer != null && entry.isDatagram()) {
            writer.datagram(entry, streamOf(entry));
        } else if (writer != null && entry.listed != null) {
            writer.universes(entry.nanos, entry.listed);
        } else if (writer != null) {
            writer.number(LogFormat.PAUSE, entry.nanos, entry.pauseNanos);
        }
        machine.take(entry);
        if (++entries % 256 == 0) {
            checkpointIfDue();
        }
    }

    /** Takes the universes that the engine's receiver lists from a time on. */
    public void list(long nanos, UniverseSet universes) throws IOException {
        if (!universes.equals(listed)) {
            listed = universes;
            take(LogEntry.ofUniverses(nanos, universes));
        }
    }

    /** Stops the state machine's clock up to a time, because nothing at all could be heard until then. */
    public void pauseUntil(long nanos) throws IOException {
        if (nanos > machine.nanos()) {
            take(LogEntry.ofPause(machine.nanos(), nanos - machine.nanos()));
        }
    }

    /** Notes that packets were missed here, so that a saved capture can say so. */
    public synchronized void missed(long packets) throws IOException {
        if (writer != null) {
            writer.number(LogFormat.DROPS, machine.nanos(), packets);
        }
    }

    /** Notes a spell of blindness, so that a saved capture can tell of it. */
    public synchronized void blind(BlindSpell spell) throws IOException {
        if (writer != null) {
            writer.spell(machine.nanos(), spell);
        }
    }

    /** Lets readers see everything up to a time. */
    public synchronized void publish(long nanos) throws IOException {
        machine.advanceTo(nanos);
        checkpointIfDue();
        if (writer != null) {
            writer.flush();
        }
        archive.publish(machine.nanos());
    }

    /** Says that no more will come. */
    public void finish() {
        archive.finish();
    }

    private ReplayMachine machine() {
        return machine;
    }

    private static long streamOf(LogEntry entry) {
        Packet packet = entry.packet;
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
