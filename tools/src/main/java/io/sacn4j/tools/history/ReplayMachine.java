package io.sacn4j.tools.history;

import io.sacn4j.ReceiverSettings;
import io.sacn4j.internal.Engine;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.receiver.ReceiveMachine;
import io.sacn4j.protocol.receiver.Subscription;
import java.nio.ByteBuffer;
import java.util.List;

/** A receiver's own state machine on a history's clock. Timers fire at their own times between entries. Not thread-safe, except that any thread may ask the time. */
final class ReplayMachine {
    final Subscription subscription;

    private final PreviewSources previews;
    private final ReceiveMachine machine = new ReceiveMachine();
    private volatile long nanos;
    private long pausedUntilNanos;

    /** The state machines' clock stands still in a pause, so that they take none for a source's silence. */
    private long pausedNanos;

    /** Makes a machine that must be {@linkplain #open opened} or {@linkplain #restore restored}. */
    ReplayMachine(ReceiverSettings settings, ReplayListener listener) {
        subscription = new Subscription(machine, Engine.rules(settings), listener);
        previews = new PreviewSources(settings.stuckSequences());
    }

    void open(UniverseSet universes) {
        subscription.open(universes, 0);
    }

    long nanos() {
        return nanos;
    }

    /** Takes an entry, whose datagram must have been parsed. */
    void take(LogEntry entry) {
        Packet packet = entry.packet;
        advanceTo(entry.nanos);
        if (entry.listed != null) {
            subscription.setUniverses(entry.listed, machineNanos());
        } else if (entry.pauseNanos > 0) {
            pausedUntilNanos = nanos + entry.pauseNanos;
        } else if (packet != null) {
            machine.handle(machineNanos(), packet, entry);
            previews.take(entry, packet, machineNanos());
        }
    }

    /** Fires the timers up to a time, those of that very time included. */
    void advanceTo(long targetNanos) {
        long target = Math.max(nanos, targetNanos);
        long paused = Math.max(0, Math.min(target, pausedUntilNanos) - nanos);
        long machineNow = machineNanos();
        pausedNanos += paused;
        for (long due = nextDeadline(); due <= target - pausedNanos; due = nextDeadline()) {
            machineNow = Math.max(machineNow, due);
            nanos = machineNow + pausedNanos;
            machine.poll(machineNow);
            previews.machine.poll(machineNow);
        }
        nanos = target;
    }

    List<SourceStatus> sources(int universe) {
        return subscription.sources(universe, machineNanos());
    }

    List<SourceStatus> previewSources(int universe) {
        return previews.of(universe, machineNanos());
    }

    UniverseSet previewUniverses() {
        return previews.universes(machineNanos());
    }

    /** Shows what the sources that have been heard so far make, as the end of a capture does. */
    void endSampling() {
        machine.endSampling(machineNanos());
    }

    /** Throws {@link BufferOverflowException} if there is no room. */
    void save(ByteBuffer out) {
        out.putLong(nanos).putLong(pausedUntilNanos).putLong(pausedNanos);
        subscription.save(out);
        machine.save(out, machineNanos());
        previews.save(out, machineNanos());
    }

    void restore(ByteBuffer in) {
        nanos = in.getLong();
        pausedUntilNanos = in.getLong();
        pausedNanos = in.getLong();
        subscription.restore(in);
        machine.restore(in);
        previews.restore(in);
    }

    long machineNanos() {
        return nanos - pausedNanos;
    }

    private long nextDeadline() {
        return Math.min(machine.nextDeadline(), previews.machine.nextDeadline());
    }
}
