package io.sacn4j.tools.history;

import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.capture.CaptureEngine;
import io.sacn4j.tools.doctor.Doctor;
import io.sacn4j.tools.doctor.Finding;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The traffic that an engine has lately heard, or all of a capture, and what happened in it. Times are nanoseconds since
 * it was opened, or the capture's. Thread-safe.
 */
public final class History implements AutoCloseable {
    private final Sacn sacn;
    private final ReceiverSettings settings;
    private final Doctor doctor;
    private final CheckpointedLog archive;
    private final EventStore events;
    private final HistoryFeed feed;
    private final Clock present;
    private final @Nullable Playback playback;

    private History(
            Sacn sacn,
            ReceiverSettings settings,
            Doctor doctor,
            HistoryWriter historyWriter,
            HistoryFeed feed,
            Clock clock) {
        this.sacn = sacn;
        this.settings = settings;
        this.doctor = doctor;
        this.archive = historyWriter.archive;
        this.events = historyWriter.events;
        this.feed = feed;
        this.playback = feed instanceof CaptureFeed ? new Playback(archive, replay(), clock) : null;
        this.present = playback == null ? clock : playback::nanos;
    }

    /**
     * Starts to keep what an engine hears, in memory.
     *
     * @param settings those of the receiver, which a replay merges by
     * @param doctor one that was opened just now, and stays the caller's to close
     */
    public static History live(
            Sacn sacn, Receiver receiver, ReceiverSettings settings, Doctor doctor, HistoryLimits limits)
            throws IOException {
        return live(sacn, receiver, settings, doctor, limits.withinHeap(), System::nanoTime);
    }

    /** Real time tells when the process was paused. */
    static History live(
            Sacn sacn,
            Receiver receiver,
            ReceiverSettings settings,
            Doctor doctor,
            HistoryLimits limits,
            Clock realTime)
            throws IOException {
        long startNanos = sacn.clock().nanoTime();
        long epochNanos = System.currentTimeMillis() * 1_000_000;
        Clock clock = () -> sacn.clock().nanoTime() - startNanos;
        boolean off = limits.duration().isZero();
        HistoryWriter historyWriter =
                new HistoryWriter(new MemoryLog(off ? 0 : limits.logBytes()), limits.duration(), settings);
        HistoryFeed feed = off
                ? () -> epochNanos
                : new LiveFeed(sacn, receiver, settings, historyWriter, clock, realTime, limits.queueBytes());
        return new History(sacn, settings, doctor, historyWriter, feed, clock);
    }

    /**
     * Starts to keep all of a capture that has not begun to run, in a temporary file. Where there can be none, it keeps
     * as much as fits in memory.
     *
     * @param realTime what {@link #playback()} plays by
     */
    public static History of(CaptureEngine capture, ReceiverSettings settings, Doctor doctor, Clock realTime)
            throws IOException {
        ByteLog log;
        try {
            log = new FileLog(0);
        } catch (IOException noTemporaryFolder) {
            log = new MemoryLog(HistoryLimits.DEFAULT.withinHeap().bytes());
        }
        return of(capture, settings, doctor, realTime, log);
    }

    /** Starts to keep only the events of a capture that has not begun to run. */
    public static History eventsOf(CaptureEngine capture, ReceiverSettings settings, Doctor doctor) throws IOException {
        return of(capture, settings, doctor, System::nanoTime, new MemoryLog(0));
    }

    static History of(CaptureEngine capture, ReceiverSettings settings, Doctor doctor, Clock realTime, ByteLog log)
            throws IOException {
        HistoryWriter historyWriter = new HistoryWriter(log, HistoryLimits.FOREVER, settings);
        return new History(
                capture.sacn(), settings, doctor, historyWriter, new CaptureFeed(capture, historyWriter), realTime);
    }

    /** Returns the present, which for a capture is its playback's position. */
    public long nanos() {
        return present.nanoTime();
    }

    /** Returns the time of day at time 0, in nanoseconds since 1970. */
    public long epochNanos() {
        return feed.epochNanos();
    }

    public Doctor doctor() {
        return doctor;
    }

    /** Is empty unless this is the history of a capture. */
    public Optional<Playback> playback() {
        return Optional.ofNullable(playback);
    }

    /**
     * Runs the capture for about 50 ms. Its end closes the doctor, which makes the findings final. For one thread.
     *
     * @return false at its end, and if there is no capture
     * @throws IOException if it is damaged or there is no room for it; that is its end too
     */
    public boolean readCapture() throws IOException {
        if (!(feed instanceof CaptureFeed capture) || !archive.span().growing()) {
            return false;
        }
        boolean more = false;
        try {
            more = capture.read();
            return more;
        } finally {
            if (!more) {
                doctor.close();
                finish();
            }
        }
    }

    /** Stops listening. All that was heard stays readable until closing. */
    public void finish() {
        feed.close();
        archive.finish();
    }

    /** Returns how long traffic and events are kept, if there is room. */
    public Duration duration() {
        return Duration.ofNanos(archive.durationNanos);
    }

    /** Tells whether any traffic is kept, and not just events or nothing. */
    public boolean keepsTraffic() {
        return archive.log.capacity() > 0;
    }

    public KeptSpan span() {
        feed.catchUp();
        return archive.span();
    }

    /** Makes a cursor, which holds a receiver's state once it has been moved. */
    public Replay replay() {
        return new Replay(archive, feed::catchUp, settings);
    }

    /** Returns the events between two times, both included, oldest first. They may be older than the kept traffic. */
    public List<HistoryEvent> events(UniverseSet universes, long fromNanos, long toNanos) {
        return events.between(universes, Math.max(fromNanos, span().toNanos() - archive.durationNanos), toNanos);
    }

    /** Returns the time up to which some events have been dropped for lack of room, if any have. */
    public OptionalLong crowdedOutNanos() {
        long nanos = events.crowdedOutNanos();
        return nanos < 0 ? OptionalLong.empty() : OptionalLong.of(nanos);
    }

    /** Returns events and findings, oldest first. Over the limit, takeovers and faults are kept first, evenly in time. */
    public List<Mark> marks(UniverseSet universes, long fromNanos, long toNanos, int limit) {
        MarkMaker marks = new MarkMaker();
        events(universes, fromNanos, toNanos).forEach(marks::add);
        for (Finding finding : doctor.findings()) {
            long nanos =
                    (finding.firstTime().toNanos() < fromNanos ? finding.lastTime() : finding.firstTime()).toNanos();
            boolean concerned = finding.universes().isEmpty()
                    || finding.universes().stream().anyMatch(universes::contains);
            if (concerned && fromNanos <= nanos && nanos <= toNanos) {
                marks.add(finding, nanos);
            }
        }
        return marks.marks(limit);
    }

    /** Gives each universe's output at the start, and then each change with its time. The frames are views. */
    public void frames(UniverseSet universes, long fromNanos, long toNanos, ObjLongConsumer<Frame> consumer) {
        search(universes).all(fromNanos, toNanos, consumer);
    }

    /**
     * Returns when the output of any of these universes last changed before a time. In a long capture that stands still,
     * it may give the time that the search had reached, from which another can go on.
     */
    public OptionalLong frameBefore(UniverseSet universes, long nanos) {
        return search(universes).before(nanos);
    }

    /** Like {@link #frameBefore}, for the next change. */
    public OptionalLong frameAfter(UniverseSet universes, long nanos) {
        return search(universes).after(nanos);
    }

    /** Writes the traffic between two times that concerns some universes, as {@code record} would, and closes the stream. */
    public void writePcapng(OutputStream out, UniverseSet universes, long fromNanos, long toNanos) throws IOException {
        long from = Math.max(fromNanos, span().fromNanos());
        new PcapngExport(archive, sacn, feed.epochNanos()).write(out, universes, from, toNanos);
    }

    @Override
    public void close() {
        finish();
        try {
            archive.log.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private FrameSearch search(UniverseSet universes) {
        feed.catchUp();
        return new FrameSearch(archive, replay(), universes);
    }
}
