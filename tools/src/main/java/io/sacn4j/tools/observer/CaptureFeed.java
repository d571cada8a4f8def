package io.sacn4j.tools.observer;

import io.sacn4j.Registration;
import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.tools.capture.BlindSpell;
import io.sacn4j.tools.capture.CaptureEngine;
import io.sacn4j.tools.capture.CaptureReader;
import io.sacn4j.tools.event.Blindness;
import io.sacn4j.tools.history.LogEntry;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The feed from a capture. A file can wait, so each datagram is taken as it is read, and none is missed. */
final class CaptureFeed implements Feed {
    /** How much of the capture is read before readers are shown it. */
    private static final long SLICE_NANOS = 100_000_000;

    private static final long READING_NANOS = 50_000_000;

    private final CaptureEngine capture;
    private final Clock clock;
    private final Registration tap;
    private volatile long epochNanos = -1;
    private volatile boolean stopped;

    // Guarded by the analysis's lock.
    private final Analysis analysis;
    private final LogEntry entry = new LogEntry();
    private @Nullable IOException noRoom;
    private boolean unreadable;
    private long droppedAtDatagram;
    private final FileSpells spells;
    private int namedIndex = -1;
    private String namedAs = "";

    CaptureFeed(CaptureEngine capture, Clock clock, Analysis analysis) {
        this.capture = capture;
        this.clock = clock;
        this.analysis = analysis;
        this.spells = new FileSpells(analysis);
        capture.onBlindSpell(this::hearSpell);
        this.tap = capture.sacn().onDatagram(this::hear);
        capture.onOtherPort(this::hearOtherPort);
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
            more = capture.runUntil(Duration.ofNanos(goal));
            synchronized (analysis) {
                count(clock.nanoTime(), false);
                publish();
                if (noRoom != null) {
                    throw noRoom;
                }
            }
        } while (more && !stopped && System.nanoTime() - startNanos < READING_NANOS);
        return more;
    }

    /** Another thread may be between two datagrams of one instant, so only the end of the reading is published here. */
    @Override
    public long catchUp() {
        long nanos = noRoom == null ? clock.nanoTime() : entry.nanos;
        count(nanos, false);
        IOException failure = noRoom != null ? noRoom : capture.failure().orElse(null);
        if (failure != null && !unreadable && !(failure instanceof InterruptedIOException)) {
            unreadable = true;
            analysis.blindness.add(Blindness.Cause.UNREADABLE, nanos, nanos, String.valueOf(failure.getMessage()));
        }
        if (stopped) {
            publish();
        }
        return nanos;
    }

    @Override
    public long epochNanos() {
        return Math.max(0, epochNanos);
    }

    @Override
    public void stop() {
        tap.close();
        stopped = true;
    }

    private void publish() {
        try {
            if (noRoom == null && !analysis.finished && analysis.failure == null) {
                analysis.publish(clock.nanoTime());
            }
        } catch (IOException failure) {
            noRoom = failure;
        }
    }

    private void hear(Datagram datagram) {
        synchronized (analysis) {
            if (analysis.finished || analysis.failure != null || noRoom != null) {
                return;
            }
            long nanos = clock.nanoTime();
            if (epochNanos < 0) {
                epochNanos = Math.max(0, capture.reader().epochNanos() - nanos);
            }
            spells.heard(datagram.sender().getAddress());
            nameInterface(datagram.interfaceIndex());
            count(nanos, true);
            entry.set(nanos, datagram.length(), datagram.sender(), datagram.destination(), datagram.interfaceIndex());
            System.arraycopy(datagram.bytes(), 0, entry.bytes(), 0, datagram.length());
            try {
                analysis.take(entry, any -> true);
            } catch (IOException failure) {
                noRoom = failure;
            } catch (RuntimeException | Error halfDone) {
                // The engine would take it for a listener's mishap, and the report would pass for a whole one.
                analysis.failure = halfDone;
            }
        }
    }

    private void hearOtherPort(CaptureReader datagram) {
        synchronized (analysis) {
            if (!analysis.finished) {
                analysis.traffic.artNet.take(datagram, clock.nanoTime());
            }
        }
    }

    private void hearSpell(BlindSpell spell) {
        synchronized (analysis) {
            if (!analysis.finished) {
                spells.read(spell, capture.reader());
            }
        }
    }

    /** An interface whose name is made up, or stands for all, stays unnamed: the loss of any link may concern it. */
    private void nameInterface(int index) {
        String name = capture.reader().interfaceName();
        if (index != namedIndex || !name.equals(namedAs)) {
            namedIndex = index;
            namedAs = name;
            if (!name.isEmpty() && !name.equals("any") && !name.startsWith("#") && !name.startsWith("interface ")) {
                analysis.blindness.nameInterface(index, name);
            }
        }
    }

    /** Records what the capturing program has lost or missed since the last datagram. */
    private void count(long nanos, boolean atDatagram) {
        long dropped = capture.reader().droppedPackets();
        boolean counted = dropped > 0 || spells.dropsCounted;
        boolean cutOff = capture.reader().isCutOff() || spells.cutOff;
        Blindness.Losses known = analysis.blindness.losses();
        if (dropped + spells.cut > known.total()
                || cutOff != known.cutOff()
                || counted != known.dropped().isPresent()) {
            analysis.blindness.count(new Blindness.Losses(
                    counted ? OptionalLong.of(dropped) : OptionalLong.empty(), spells.cut, cutOff));
            if (cutOff && !known.cutOff()) {
                analysis.keep(new BlindSpell(BlindSpell.CUT_OFF, nanos, nanos, false, ""));
            }
        }
        spells.enterUntil(capture.hasEnded() ? Long.MAX_VALUE : nanos);
        // Most files give their drops in a last block, which says nothing of when they happened.
        if (atDatagram && dropped > droppedAtDatagram) {
            droppedAtDatagram = dropped;
            if (!spells.timesDrops) {
                analysis.blindness.add(Blindness.Cause.DROPPED, entry.nanos, nanos, "");
            }
        }
    }
}
