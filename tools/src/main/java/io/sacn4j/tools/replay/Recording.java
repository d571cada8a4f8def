package io.sacn4j.tools.replay;

import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.SourceDetector;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.tools.capture.BlindSpell;
import io.sacn4j.tools.capture.Recorder;
import io.sacn4j.tools.capture.RecordingTarget;
import io.sacn4j.tools.filter.ArrivalInterfaces;
import io.sacn4j.tools.filter.TrafficFilter;
import io.sacn4j.tools.observer.BlindnessWatch;
import io.sacn4j.tools.survey.Survey;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/**
 * Saves what an engine hears as pcapng: the chosen universes on every start code, their sync packets, discovery, and
 * malformed datagrams. A datagram's time is when the engine read it. Where the socket back end cannot tell a
 * destination, the file has the bound address, which is 0.0.0.0 or :: by default, and never a guess. The
 * file also notes when the recording could not see, so that no sender is blamed for that. Thread-safe.
 */
public final class Recording implements Closeable {
    /**
     * The counts so far. Immutable.
     *
     * @param packets datagrams in the file
     * @param bytes the file's size
     * @param droppedByDisk datagrams that were heard, but that the disk was too slow or too full for
     * @param droppedBySocket at least this many overflowed the engine's socket; 0 where the back end cannot count
     * @param withoutDestination datagrams whose destination address is not known
     * @param failure what ended the recording early, such as a full disk
     */
    public record Status(
            long packets,
            long bytes,
            long droppedByDisk,
            long droppedBySocket,
            long withoutDestination,
            Optional<IOException> failure) {}

    private final Sacn sacn;
    private final Receiver receiver;
    private final SourceDetector detector;
    private final TrafficFilter filter;
    private final ArrivalInterfaces arrivals;
    private final InetSocketAddress local;
    private final long epochOffsetNanos;
    private final long earlierSocketDrops;
    private final Recorder recorder;
    private final BlindnessWatch tap;
    private long dropsInFile;
    private long socketDrops;
    private long withoutDestination;
    private boolean closed;

    private Recording(
            Sacn sacn, ReceiverSettings settings, Receiver receiver, SourceDetector detector, RecordingTarget target)
            throws IOException {
        this.sacn = sacn;
        this.receiver = receiver;
        this.detector = detector;
        this.filter = new TrafficFilter(settings.anyUniverse() ? TrafficFilter.ALL : settings.universes());
        this.arrivals = new ArrivalInterfaces(sacn, settings.interfaces());
        this.local = sacn.localAddress().orElseThrow();
        // The time of day is read once, so that setting the system's clock cannot put a jump in the file.
        this.epochOffsetNanos = ChronoUnit.NANOS.between(Instant.EPOCH, Instant.now())
                - sacn.clock().nanoTime();
        this.earlierSocketDrops = sacn.statistics().kernelDrops().orElse(0);
        this.recorder = Recorder.open(target);
        this.tap = new BlindnessWatch(sacn, this::write, this::note);
    }

    /**
     * Joins the groups, and only then opens the output.
     *
     * @param settings the universes and interfaces to record; with {@code anyUniverse}, all that arrives, and the
     *     universes that sources announce are joined too
     * @throws io.sacn4j.SacnException if the engine cannot receive
     */
    public static Recording open(Sacn sacn, ReceiverSettings settings, RecordingTarget target) throws IOException {
        Receiver receiver = sacn.receiver(settings);
        SourceDetector detector = null;
        try {
            detector = sacn.detector();
            if (settings.anyUniverse()) {
                Survey.follow(detector, receiver);
            }
            return new Recording(sacn, settings, receiver, detector, target);
        } catch (IOException | RuntimeException failure) {
            try (receiver;
                    SourceDetector opened = detector) {
                throw failure;
            }
        }
    }

    /** Returns the counts, and notes new socket drops in the file. Call it often, to learn of a failure at once. */
    public Status status() {
        long drops = sacn.statistics().kernelDrops().orElse(0) - earlierSocketDrops;
        synchronized (this) {
            if (drops > socketDrops && !closed) {
                noteDrops(drops);
                socketDrops = drops;
            }
            return new Status(
                    recorder.writtenPackets(),
                    recorder.writtenBytes(),
                    recorder.droppedPackets(),
                    socketDrops,
                    withoutDestination,
                    recorder.failure());
        }
    }

    /**
     * Leaves the groups, writes what is buffered and closes the output. The engine stays open.
     *
     * @throws IOException if any write failed
     */
    @Override
    public void close() throws IOException {
        try (recorder;
                receiver;
                detector) {
            tap.close();
            status();
            synchronized (this) {
                closed = true;
            }
        }
    }

    private synchronized void note(BlindSpell spell, long drops) {
        recorder.addBlindSpell(spell.shifted(epochOffsetNanos));
        noteDrops(drops);
    }

    private void noteDrops(long total) {
        recorder.addUpstreamDrops(Math.max(0, total - dropsInFile));
        dropsInFile = Math.max(dropsInFile, total);
    }

    private synchronized void write(Datagram datagram, long nanos) {
        long epochNanos = epochOffsetNanos + nanos;
        ArrivalInterfaces.Arrival arrival = arrivals.of(datagram.interfaceIndex());
        if (closed || !arrival.chosen() || !filter.keeps(datagram)) {
            return;
        }
        InetAddress address = datagram.destination();
        InetSocketAddress destination = address == null ? local : new InetSocketAddress(address, local.getPort());
        if (destination.getAddress().isAnyLocalAddress()) {
            withoutDestination++;
        }
        recorder.write(
                epochNanos, datagram.sender(), destination, arrival.name(), datagram.bytes(), 0, datagram.length());
    }
}
