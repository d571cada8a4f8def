package io.sacn4j.tools.history;

import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.UniverseSet;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** The traffic that an observer has lately heard, or all of a capture, in the observer's times. Thread-safe. */
public final class History implements AutoCloseable {
    private final ReceiverSettings settings;
    private final CheckpointedLog archive;
    private final Runnable catchUp;
    private final @Nullable Playback playback;

    /**
     * Reads what a writer stores.
     *
     * @param catchUp has the writer publish what has been heard so far
     * @param realTime what a capture's {@link #playback()} plays by; null for a network
     */
    public History(HistoryWriter writer, Runnable catchUp, @Nullable Clock realTime) {
        this.settings = writer.settings;
        this.archive = writer.archive;
        this.catchUp = catchUp;
        this.playback = realTime == null ? null : new Playback(archive, replay(), realTime);
    }

    /** Is empty unless this is the history of a capture. */
    public Optional<Playback> playback() {
        return Optional.ofNullable(playback);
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
        catchUp.run();
        return archive.span();
    }

    /** Makes a cursor, which holds a receiver's state once it has been moved. */
    public Replay replay() {
        return new Replay(archive, catchUp, settings);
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
    public void writePcapng(
            OutputStream out,
            Sacn sacn,
            Map<Integer, String> interfaceNames,
            long epochNanos,
            UniverseSet universes,
            long fromNanos,
            long toNanos)
            throws IOException {
        new PcapngExport(archive, sacn, interfaceNames, epochNanos)
                .write(out, universes, Math.max(fromNanos, span().fromNanos()), toNanos);
    }

    @Override
    public void close() {
        try {
            archive.log.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private FrameSearch search(UniverseSet universes) {
        catchUp.run();
        return new FrameSearch(archive, replay(), universes);
    }
}
