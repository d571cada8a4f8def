package io.sacn4j.tools.observer;

import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.internal.Engine;
import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.capture.CaptureEngine;
import io.sacn4j.tools.doctor.DoctorSettings;
import io.sacn4j.tools.doctor.Finding;
import io.sacn4j.tools.doctor.StreamSummary;
import io.sacn4j.tools.doctor.report.LocalNetwork;
import io.sacn4j.tools.doctor.report.ReportTime;
import io.sacn4j.tools.event.EventStore;
import io.sacn4j.tools.event.Mark;
import io.sacn4j.tools.event.Marks;
import io.sacn4j.tools.event.ObservedEvent;
import io.sacn4j.tools.history.ByteLog;
import io.sacn4j.tools.history.History;
import io.sacn4j.tools.history.HistoryLimits;
import io.sacn4j.tools.history.HistoryWriter;
import io.sacn4j.tools.history.ObservedReceiver;
import io.sacn4j.tools.history.Playback;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Hears all that an engine does, once, for the doctor, the history and the monitor. Times are nanoseconds since it was
 * opened, or a capture's. Thread-safe.
 *
 * <p>On a real network the event thread only copies datagrams into a queue, and the thread {@code sacn-observer} empties it.
 * A reader that needs the very latest empties it too, so asking often cannot make it overflow. On a virtual network or a
 * capture time waits for the work, so there is no thread.
 *
 * <p>After a failure, such as a lack of memory, its state cannot be trusted. Its thread and every later question then
 * throw that failure.
 */
public final class Observer implements AutoCloseable {
    private static final long INTERVAL_NANOS = 20_000_000;

    /** Room for the largest datagram, where each is taken at once. */
    static final int SMALL_QUEUE_BYTES = 128 << 10;

    private static final long SHORTEST_REUSE_NANOS = 250_000_000;

    /** Findings are reused for this many times as long as they took, which bounds the readers' share of the lock. */
    private static final int REUSE_FACTOR = 10;

    private static final Comparator<StreamSummary> BY_SOURCE =
            Comparator.comparing(StreamSummary::cid).thenComparingInt(StreamSummary::universe);

    private record Snapshot(List<Finding> findings, long expiresNanos) {}

    private final Sacn sacn;
    private final Clock clock;
    private final EventStore events;
    private final Analysis analysis;
    private final Feed feed;
    private final @Nullable History history;
    private final LocalNetwork.@Nullable Finder around;
    private final @Nullable Thread thread;

    /** Notes may come from the event thread, which must not wait for the store's lock. */
    private final Queue<ObservedEvent> notes = new ConcurrentLinkedQueue<>();

    private final Object snapshotLock = new Object();
    private @Nullable Snapshot snapshot;

    // Guarded by the analysis's lock.

    private long caughtUpNanos;
    private LocalNetwork lastNetwork = LocalNetwork.UNKNOWN;

    /** What a history is made from. The receiver is null for a capture, and real time is null for a network. */
    private record Keeping(
            HistoryWriter writer,
            ReceiverSettings settings,
            HistoryLimits limits,
            @Nullable Receiver receiver,
            @Nullable Clock realTime) {}

    private Observer(Sacn sacn, @Nullable CaptureEngine capture, DoctorSettings settings, @Nullable Keeping keeping) {
        Clock engineClock = sacn.clock();
        long startNanos = engineClock.nanoTime();
        boolean threaded = engineClock.equals(Clock.system());
        HistoryLimits limits = keeping == null ? HistoryLimits.DEFAULT.withinHeap() : keeping.limits;
        this.sacn = sacn;
        this.clock = () -> engineClock.nanoTime() - startNanos;
        this.events = new EventStore(limits.duration());
        this.analysis = new Analysis(settings, capture != null, keeping == null ? null : keeping.writer, events);
        this.history = keeping == null ? null : new History(keeping.writer, this::catchUp, keeping.realTime);
        this.around = capture == null ? new LocalNetwork.Finder(sacn) : null;
        this.thread = threaded ? new Thread(this::run, "sacn-observer") : null;
        if (capture != null) {
            this.feed = new CaptureFeed(capture, clock, analysis);
        } else {
            LiveFeed live = new LiveFeed(
                    sacn,
                    clock,
                    analysis,
                    keeping == null ? null : keeping.receiver,
                    keeping == null ? null : keeping.settings,
                    threaded ? limits.queueBytes() : SMALL_QUEUE_BYTES);
            this.feed = live;
            live.start(threaded ? () -> {} : this::catchUp, this::finish);
        }
        if (thread != null) {
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Starts to examine what an engine hears, without a history. */
    public static Observer live(Sacn sacn, DoctorSettings settings) {
        return new Observer(sacn, null, settings, null);
    }

    /**
     * Starts to examine what an engine hears, and to keep it in memory.
     *
     * @param receiver the one whose universes the history follows
     * @param merging the rules that the history merges by
     */
    public static Observer live(
            Sacn sacn, DoctorSettings settings, Receiver receiver, ReceiverSettings merging, HistoryLimits wanted)
            throws IOException {
        HistoryLimits limits = wanted.withinHeap();
        HistoryWriter writer = new HistoryWriter(ByteLog.inMemory(limits.logBytes()), limits.duration(), merging);
        return new Observer(sacn, null, settings, new Keeping(writer, merging, limits, receiver, null));
    }

    /** Starts to examine a capture that has not begun to run, without a history. */
    public static Observer of(CaptureEngine capture, DoctorSettings settings) {
        return new Observer(capture.sacn(), capture, settings, null);
    }

    /**
     * Starts to examine a capture that has not begun to run, and to keep it in a log.
     *
     * @param realTime what the history's playback plays by
     */
    public static Observer of(
            CaptureEngine capture, DoctorSettings settings, ReceiverSettings merging, ByteLog log, Clock realTime)
            throws IOException {
        HistoryWriter writer = new HistoryWriter(log, HistoryLimits.FOREVER, merging);
        return new Observer(
                capture.sacn(),
                capture,
                settings,
                new Keeping(writer, merging, new HistoryLimits(HistoryLimits.FOREVER, 0), null, realTime));
    }

    /** Returns the rules by which a receiver merges, if an engine made it. */
    public static Optional<ReceiverSettings> settingsOf(Receiver receiver) {
        return Engine.settings(receiver);
    }

    /** Returns the present, which for a capture with a history is its playback's position. */
    public long nanos() {
        return Optional.ofNullable(history)
                .flatMap(History::playback)
                .map(Playback::nanos)
                .orElseGet(clock::nanoTime);
    }

    /** Returns the time of day at time 0, in nanoseconds since 1970; 0 until a capture has told. */
    public long epochNanos() {
        return feed.epochNanos();
    }

    public History history() {
        return Objects.requireNonNull(history, "this observer keeps no history");
    }

    /** Returns a receiver that shows the present. It needs a history, even one that keeps nothing. */
    public ObservedReceiver present() {
        return history()
                .playback()
                .map(Playback::receiver)
                .orElseGet(() -> Objects.requireNonNull(analysis.writer).receiver());
    }

    /** Returns the store as it is, without catching up. */
    public EventStore events() {
        return events;
    }

    /** Returns the events between two times, both included, as far back as the history's limit in time. */
    public List<ObservedEvent> events(UniverseSet universes, long fromNanos, long toNanos) {
        long oldestNanos = history().span().toNanos() - history().duration().toNanos();
        return events.between(universes, Math.max(fromNanos, oldestNanos), toNanos);
    }

    /** Returns events and findings, oldest first. Over the limit, takeovers and faults are kept first, evenly in time. */
    public List<Mark> marks(UniverseSet universes, long fromNanos, long toNanos, int limit) {
        Marks marks = new Marks(events(universes, fromNanos, toNanos));
        for (Finding finding : recentFindings()) {
            long nanos =
                    (finding.firstTime().toNanos() < fromNanos ? finding.lastTime() : finding.firstTime()).toNanos();
            boolean concerned = finding.universes().isEmpty()
                    || finding.universes().stream().anyMatch(universes::contains);
            if (concerned && fromNanos <= nanos && nanos <= toNanos) {
                marks.add(finding, nanos);
            }
        }
        return marks.spread(limit);
    }

    /** Returns what the picture of a moment may lack because the observer was blind. */
    public Unseen unseen(long nanos) {
        synchronized (analysis) {
            return Unseen.at(nanos, analysis.traffic);
        }
    }

    /** Returns when the sources' slots change on a network. For a capture it knows of no change. */
    public SlotChanges slotChanges() {
        return analysis.changes;
    }

    /** Adds a line about the program itself to the log. It waits for nothing. */
    public void note(String text, boolean alarming) {
        notes.add(new ObservedEvent.Note(nanos(), text, alarming));
    }

    /** Returns the findings of this moment, worst first. */
    public List<Finding> findings() {
        LocalNetwork network = lookAround();
        synchronized (analysis) {
            catchUp();
            return analysis.checks.findings(
                    new ReportTime(caughtUpNanos, analysis.finished), analysis.finished ? lastNetwork : network);
        }
    }

    /** Like {@link #findings}, for the many readers of a server: on a real network they share a list that is a moment old. */
    public List<Finding> recentFindings() {
        if (thread == null || !thread.isAlive()) {
            return findings();
        }
        synchronized (snapshotLock) {
            long startNanos = clock.nanoTime();
            if (snapshot == null || startNanos >= snapshot.expiresNanos) {
                List<Finding> findings = findings();
                long endNanos = clock.nanoTime();
                // A pause of the process can make one round look very long.
                long reuseNanos = Math.min(REUSE_FACTOR * (endNanos - startNanos), REUSE_FACTOR * SHORTEST_REUSE_NANOS);
                snapshot = new Snapshot(findings, endNanos + Math.max(SHORTEST_REUSE_NANOS, reuseNanos));
            }
            return snapshot.findings;
        }
    }

    /** Returns each source's figures on each universe, by CID and then universe. */
    public List<StreamSummary> streams() {
        synchronized (analysis) {
            catchUp();
            return analysis.traffic.streams.all().stream()
                    .filter(stream -> stream.kind == Packet.Kind.DATA)
                    .map(stream -> stream.summary(analysis.traffic.sync, caughtUpNanos))
                    .sorted(BY_SOURCE)
                    .toList();
        }
    }

    /** Writes the kept traffic between two times that concerns some universes, and closes the stream. */
    public void writePcapng(OutputStream out, UniverseSet universes, long fromNanos, long toNanos) throws IOException {
        Map<Integer, String> interfaceNames;
        synchronized (analysis) {
            catchUp();
            interfaceNames = analysis.blindness.interfaceNames();
        }
        history().writePcapng(out, sacn, interfaceNames, epochNanos(), universes, fromNanos, toNanos);
    }

    /** Takes in all that the engine has heard so far. */
    public void catchUp() {
        synchronized (analysis) {
            if (analysis.failure == null) {
                try {
                    caughtUpNanos = analysis.finished ? caughtUpNanos : feed.catchUp();
                    for (ObservedEvent note; (note = notes.poll()) != null; ) {
                        events.add(note);
                    }
                } catch (IOException impossibleInMemory) {
                    analysis.failure = new UncheckedIOException(impossibleInMemory);
                } catch (RuntimeException | Error halfDone) {
                    analysis.failure = halfDone;
                }
            }
            if (analysis.failure instanceof Error error) {
                throw error;
            } else if (analysis.failure instanceof RuntimeException exception) {
                throw exception;
            }
        }
    }

    /**
     * Runs the capture for about 50 ms, and {@linkplain #finish finishes} at its end. For one thread.
     *
     * @return false at its end, and if there is no capture
     * @throws IOException if it is damaged or there is no room for it; that is its end too
     */
    public boolean readCapture() throws IOException {
        if (!(feed instanceof CaptureFeed capture) || !isListening()) {
            return false;
        }
        boolean more = false;
        try {
            more = capture.read();
            catchUp();
            return more;
        } finally {
            if (!more) {
                finish();
            }
        }
    }

    /** Stops listening and stops the clock. The findings are final then, and all stays readable until closing. */
    public void finish() {
        LocalNetwork network = lookAround();
        // Outside the lock, as a thread that drives the engine may hold the engine's locks while it waits for ours.
        feed.stop();
        synchronized (analysis) {
            if (isListening()) {
                catchUp();
                analysis.checks.finish(caughtUpNanos);
                analysis.finished = true;
                lastNetwork = network;
                if (analysis.writer != null) {
                    analysis.writer.finish();
                }
            }
        }
        awaitThread();
    }

    @Override
    public void close() {
        try {
            finish();
        } finally {
            if (history != null) {
                history.close();
            }
        }
    }

    private boolean isListening() {
        synchronized (analysis) {
            return !analysis.finished && analysis.failure == null;
        }
    }

    /** Listing the interfaces can take a second, so no lock is held meanwhile. */
    private LocalNetwork lookAround() {
        boolean silent;
        synchronized (analysis) {
            if (around == null || !isListening()) {
                return lastNetwork;
            }
            catchUp();
            silent = analysis.traffic.isSilent();
        }
        return around.find(silent, clock.nanoTime());
    }

    private void run() {
        boolean finished = false;
        while (!finished) {
            LockSupport.parkNanos(this, INTERVAL_NANOS);
            synchronized (analysis) {
                catchUp();
                finished = analysis.finished;
            }
        }
    }

    private void awaitThread() {
        if (thread != null) {
            LockSupport.unpark(thread);
            try {
                // Bounded, since a thread that has failed is in its handler, which may be waiting for the caller.
                thread.join(1000);
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
