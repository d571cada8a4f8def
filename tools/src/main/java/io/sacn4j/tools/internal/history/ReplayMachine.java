package io.sacn4j.tools.internal.history;

import io.sacn4j.ReceiverSettings;
import io.sacn4j.internal.Engine;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.receiver.ReceiveMachine;
import io.sacn4j.protocol.receiver.Subscription;
import java.nio.ByteBuffer;

/** A receiver's own state machine on a history's clock. Timers fire at their own times between entries. Not thread-safe. */
final class ReplayMachine {
    final Subscription subscription;
    final PreviewSources previews;

    private final ReceiveMachine machine = new ReceiveMachine();
    private long nanos;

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

    void take(LogEntry entry) {
        advanceTo(entry.nanos);
        if (entry.listed != null) {
            subscription.setUniverses(entry.listed, nanos);
        } else {
            machine.handle(nanos, entry);
            previews.take(entry);
        }
    }

    /** Fires the timers up to a time, those of that very time included. */
    void advanceTo(long targetNanos) {
        for (long due = nextDeadline(); due <= targetNanos; due = nextDeadline()) {
            nanos = Math.max(nanos, due);
            machine.poll(nanos);
            previews.machine.poll(nanos);
        }
        nanos = Math.max(nanos, targetNanos);
    }

    /** Shows what the sources that have been heard so far make, as the end of a capture does. */
    void endSampling() {
        machine.endSampling(nanos);
    }

    /** Throws {@link BufferOverflowException} if there is no room. */
    void save(ByteBuffer out) {
        out.putLong(nanos);
        subscription.save(out);
        machine.save(out, nanos);
        previews.save(out, nanos);
    }

    void restore(ByteBuffer in) {
        nanos = in.getLong();
        subscription.restore(in);
        machine.restore(in);
        previews.restore(in);
    }

    private long nextDeadline() {
        return Math.min(machine.nextDeadline(), previews.machine.nextDeadline());
    }
}
