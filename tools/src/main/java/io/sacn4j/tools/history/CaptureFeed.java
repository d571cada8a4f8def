package io.sacn4j.tools.history;

import io.sacn4j.Registration;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.tools.capture.CaptureEngine;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Stores each datagram of a capture as it is read, so that none is missed. Any thread may close it. */
final class CaptureFeed implements HistoryFeed {
    /** How much of the capture is read before readers are shown it. */
    private static final long SLICE_NANOS = 100_000_000;

    private static final long READING_NANOS = 50_000_000;

    private final CaptureEngine capture;
    private final HistoryWriter historyWriter;
    private final LogEntry entry = new LogEntry();
    private final Registration tap;
    private volatile @Nullable IOException failure;
    private volatile long epochNanos = -1;

    CaptureFeed(CaptureEngine capture, HistoryWriter historyWriter) {
        this.capture = capture;
        this.historyWriter = historyWriter;
        this.tap = capture.sacn().onDatagram(this::hear);
    }

    /** Runs the capture for a short while, and returns false at its end. */
    boolean read() throws IOException {
        long startNanos = System.nanoTime();
        boolean more;
        do {
            // The reader stands at the next frame, which may be years ahead.
            long goal = Math.max(
                    capture.sacn().clock().nanoTime() + SLICE_NANOS,
                    capture.reader().elapsedNanos());
            try {
                more = capture.runUntil(Duration.ofNanos(goal));
            } finally {
                publish();
            }
            if (failure != null) {
                throw failure;
            }
        } while (more && System.nanoTime() - startNanos < READING_NANOS);
        return more;
    }

    @Override
    public long epochNanos() {
        return Math.max(0, epochNanos);
    }

    @Override
    public void close() {
        tap.close();
        publish();
    }

    private synchronized void publish() {
        try {
            if (failure == null) {
                historyWriter.publish(capture.sacn().clock().nanoTime());
            }
        } catch (IOException noRoom) {
            failure = noRoom;
        }
    }

    private synchronized void hear(Datagram datagram) {
        entry.nanos = capture.sacn().clock().nanoTime();
        if (epochNanos < 0) {
            epochNanos = Math.max(0, capture.reader().epochNanos() - entry.nanos);
        }
        entry.resize(Math.min(datagram.length(), LogEntry.MAX_BYTES));
        System.arraycopy(datagram.bytes(), 0, entry.bytes, 0, entry.length);
        entry.sender = datagram.sender();
        entry.destination = datagram.destination();
        entry.interfaceIndex = datagram.interfaceIndex();
        try {
            historyWriter.take(entry);
        } catch (IOException noRoom) {
            failure = noRoom;
            tap.close();
        }
    }
}
