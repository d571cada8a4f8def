package io.sacn4j.tools.history;

import io.sacn4j.ReceiverSettings;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.PacketParser;
import io.sacn4j.tools.filter.TrafficFilter;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * A cursor on a history: the receiver as it was at one time. Moving on a little costs only the traffic in between, and a
 * jump starts from the last checkpoint before its goal. Thread-safe.
 */
public final class Replay {
    private final CheckpointedLog archive;
    private final Runnable catchUp;
    private final ReceiverSettings settings;
    private final LogReader reader;
    private final PacketParser parser = new PacketParser();
    private final ObservedReceiver receiver;
    private volatile ReplayMachine machine;

    /** Whether the reader and the machine stand at the same moment of what really happened. */
    private boolean inStep;

    Replay(CheckpointedLog archive, Runnable catchUp, ReceiverSettings settings) {
        this.archive = archive;
        this.catchUp = catchUp;
        this.settings = settings;
        this.reader = new LogReader(archive.log);
        this.receiver = new ObservedReceiver(this, this::machine, settings, this::universes);
        this.machine = new ReplayMachine(settings, receiver.listener());
    }

    /**
     * Goes to a time. Within a sampling period it shows the sources that have been heard so far, as {@code snapshot
     * --at} does.
     *
     * @return false if that time is not kept
     */
    public synchronized boolean moveTo(long nanos) {
        if (nanos >= archive.end().nanos()) {
            catchUp.run();
        }
        if (nanos < archive.span().fromNanos() || !run(nanos, false, TrafficFilter.ALL)) {
            return false;
        }
        endSampling();
        return true;
    }

    public long nanos() {
        return machine.nanos();
    }

    /** Returns a receiver that shows wherever the cursor stands. Its listeners hear what the cursor passes. */
    public ObservedReceiver receiver() {
        return receiver;
    }

    private ReplayMachine machine() {
        return machine;
    }

    private UniverseSet universes() {
        return settings.anyUniverse() ? TrafficFilter.ALL : settings.universes().plus(receiver.activeUniverses());
    }

    synchronized long offset() {
        return reader.offset();
    }

    synchronized void endSampling() {
        long before = receiver.samplingEnds();
        machine.endSampling();
        inStep &= receiver.samplingEnds() == before;
    }

    /**
     * Goes to a time, or returns false if it is not kept.
     *
     * @param everyFrame whether to pass through all that lies ahead, even where a checkpoint would be quicker
     * @param universes those whose packets are replayed. The others go wrong, so a cursor must always be given the same.
     */
    synchronized boolean run(long nanos, boolean everyFrame, UniverseSet universes) {
        CheckpointedLog.Checkpoint checkpoint = archive.at(nanos);
        CheckpointedLog.End end = archive.end();
        if (checkpoint == null || nanos > end.nanos()) {
            return false;
        }
        boolean goesOn = inStep
                && nanos >= nanos()
                && reader.offset() >= (everyFrame ? archive.log.start() : checkpoint.offset());
        inStep = false;
        try {
            if (!goesOn) {
                ReplayMachine restored = new ReplayMachine(settings, receiver.listener());
                restored.restore(reader.start(checkpoint.offset()));
                machine = restored;
            }
            receiver.mute(!goesOn);
            ReplayMachine running = machine;
            for (LogEntry entry; (entry = reader.next(nanos, end.offset())) != null; ) {
                if (entry.universe == 0 || universes.contains(entry.universe)) {
                    entry.parse(parser);
                    running.take(entry);
                }
            }
            running.advanceTo(nanos);
        } catch (ByteLog.DroppedException meanwhile) {
            return false;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } finally {
            receiver.mute(false);
        }
        inStep = true;
        if (!goesOn) {
            receiver.tellFrames();
        }
        return true;
    }
}
