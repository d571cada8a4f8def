package io.sacn4j.internal.source;

import io.sacn4j.internal.send.BatchHandoff;
import io.sacn4j.internal.send.ChangeBatch;
import io.sacn4j.internal.send.SourceDriver;
import io.sacn4j.internal.send.SourceOutput;
import io.sacn4j.platform.thread.Parking;
import io.sacn4j.protocol.E131;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A source's way to its sender. It writes what has been committed, wakes the sender, and limits the actions that the sender has
 * yet to take: unlike values, they do not replace each other. Nothing holds a write back, so a wait here is only ever for the
 * sending thread. A manual source has none, so its caller does the work and never waits.
 */
final class Outbox implements BatchHandoff.Write<ChangeBatch> {
    private static final int MAX_ACTIONS = 1024;
    /** After each action, every universe can take a new entry. */
    private static final int MAX_ENTRIES = 2 * E131.MAX_UNIVERSE;

    private static final long SENDING_PATIENCE_NANOS = 100_000_000;
    private static final long POLL_NANOS = 100_000;

    private final SourceDriver driver;
    private final BatchHandoff<ChangeBatch> handoff;
    private volatile long lastBatchWithActions = -1;
    private volatile boolean lastBatchIsLong;
    private volatile boolean sendsOutsideFrames;
    private volatile boolean terminated;
    private volatile boolean finishesAtOnce;

    // The write under way, in fields so that it allocates nothing. Guarded by the source's lock.
    private @Nullable BiConsumer<Object, ChangeBatch> writer;
    private @Nullable Object subject;
    private @Nullable ChangeBatch open;
    private boolean urgent;

    Outbox(SourceDriver driver) {
        this.driver = driver;
        this.handoff = driver.handoff();
    }

    /** Makes changes reach the sender together. A write inside another is part of it. The source's lock must be held. */
    @SuppressWarnings("unchecked") // The writer is only ever given this subject.
    <T> void write(BiConsumer<T, ChangeBatch> how, T what) {
        if (open != null) {
            how.accept(what, open);
            return;
        }
        writer = (BiConsumer<Object, ChangeBatch>) how;
        subject = what;
        urgent = false;
        if (handoff.write(this)) {
            if (urgent) {
                driver.wake();
            } else {
                driver.wakeIfResting();
            }
        }
    }

    @Override
    public boolean addTo(ChangeBatch batch) {
        open = batch;
        try {
            if (writer != null && subject != null) {
                writer.accept(subject, batch);
            }
        } finally {
            open = null;
        }
        return batch.size() > 0;
    }

    /** Adds an action to the batch that is being written. */
    void post(ChangeBatch batch, Consumer<SourceOutput> action) {
        batch.add(action);
        wakeAfterWrite();
        lastBatchWithActions = handoff.openBatch();
        lastBatchIsLong = batch.actions() > MAX_ACTIONS || batch.size() > MAX_ENTRIES;
    }

    /** Has the write under way wake the sender, even if that will come for the next frame anyway. */
    void wakeAfterWrite() {
        urgent = true;
    }

    /** Has the streams terminated after all that was written before. The source's lock must be held. */
    void terminate() {
        if (!terminated) {
            write((self, batch) -> self.post(batch, SourceOutput::close), this);
            terminated = true;
        }
    }

    /** Has a manual source finish without pauses once it is terminated, because nobody will process it again. */
    void finishAtOnce() {
        finishesAtOnce = driver.isManual();
    }

    /** Notes that the source sends packets outside its frames, which must not wait for a call of {@code process()}. */
    void expectPacketsOutsideFrames() {
        sendsOutsideFrames = true;
    }

    /** Tells whether {@link #sendIfManual} has work. */
    boolean needsCallerToSend() {
        return driver.isManual() && (hasActions() || (terminated && finishesAtOnce));
    }

    /** A manual source has no thread to do what cannot wait for a frame, so the caller does. Must be called without the lock. */
    void sendIfManual() {
        if (terminated && finishesAtOnce) {
            driver.finishNow();
        } else if (needsCallerToSend()) {
            driver.applyChangesNow(sendsOutsideFrames, lastBatchIsLong);
        }
    }

    /** Waits while the sending thread is far behind. Must be called without the lock. */
    void awaitRoom() {
        if (lastBatchIsLong) {
            await(Long.MAX_VALUE);
        }
    }

    /** Waits briefly for the packets that were to be sent at once, so that counts include them. */
    void awaitSending() {
        await(SENDING_PATIENCE_NANOS);
    }

    private boolean hasActions() {
        return lastBatchWithActions >= driver.batchesSent();
    }

    private void await(long nanos) {
        if (driver.isManual() || !hasActions()) {
            return;
        }
        long batch = lastBatchWithActions;
        long startNanos = System.nanoTime();
        // One caller looks and the others queue, or a crowd of them would keep the sender from the processors.
        synchronized (this) {
            while (batch >= driver.batchesSent() && !driver.isFinished() && System.nanoTime() - startNanos < nanos) {
                Parking.parkKeepingInterrupt(this, POLL_NANOS);
            }
        }
    }
}
