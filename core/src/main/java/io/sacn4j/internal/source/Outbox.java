package io.sacn4j.internal.source;

import io.sacn4j.SacnException;
import io.sacn4j.SacnException.Code;
import io.sacn4j.internal.send.SourceDriver;
import io.sacn4j.platform.thread.Parking;

/** Tracks the actions that the sender has yet to take. Unlike levels they do not replace each other, so they need a limit. */
final class SenderBacklog {
    private static final int MAX_WAITING = 1024;
    private static final long ROOM_PATIENCE_NANOS = 1_000_000_000;
    private static final long SENDING_PATIENCE_NANOS = 100_000_000;
    private static final long POLL_NANOS = 100_000;

    private final SourceDriver driver;
    private volatile long lastBatch = -1;
    private volatile int lastBatchSize;

    SenderBacklog(SourceDriver driver) {
        this.driver = driver;
    }

    /** Must be called during the write that adds it. */
    void actionAdded(int batchSize) {
        lastBatch = driver.handoff().openBatch();
        lastBatchSize = batchSize;
    }

    boolean hasActions() {
        return lastBatch >= driver.batchesSent();
    }

    boolean isLong() {
        return lastBatchSize > MAX_WAITING && hasActions();
    }

    /** Waits until the actions so far have been taken. Throws if a renderer that does not return is holding them back. */
    void awaitRoom() {
        long startNanos = System.nanoTime();
        while (!await(startNanos + ROOM_PATIENCE_NANOS)) {
            if (driver.handoff().isHeld()) {
                throw new SacnException(
                        Code.LIMIT_REACHED,
                        "over " + MAX_WAITING + " changes have waited a second for a renderer to return");
            }
            startNanos = System.nanoTime();
        }
    }

    /** Waits briefly for the packets that were to be sent at once, so that counts include them. */
    void awaitSending() {
        if (hasActions()) {
            await(System.nanoTime() + SENDING_PATIENCE_NANOS);
        }
    }

    private boolean await(long endNanos) {
        long batch = lastBatch;

        // One caller looks and the others queue, or a crowd of them would keep the sender from the processors.
        synchronized (this) {
            while (!wasTaken(batch) && System.nanoTime() - endNanos < 0) {
                Parking.parkKeepingInterrupt(this, POLL_NANOS);
            }
        }

        return wasTaken(batch);
    }

    private boolean wasTaken(long batch) {
        return batch < driver.batchesSent() || driver.isFinished();
    }
}
