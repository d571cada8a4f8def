package io.sacn4j.tools.doctor.traffic;

import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.wire.Sequence;
import io.sacn4j.tools.doctor.StreamSummary;
import io.sacn4j.tools.doctor.measure.Disagreement;
import io.sacn4j.tools.doctor.measure.Occurrences;
import io.sacn4j.tools.doctor.measure.PacketDigest;
import io.sacn4j.tools.doctor.measure.Thresholds;
import io.sacn4j.tools.doctor.sequence.DeviceCounter;
import io.sacn4j.tools.doctor.sequence.SequenceHistory.Arrival;
import io.sacn4j.tools.doctor.sequence.SkippedNumbers;
import io.sacn4j.tools.event.Blindness;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a receiver takes for one source on one universe, sync address or the discovery universe, by all its paths. */
public final class ObservedStream {
    public final UUID cid;
    public final Packet.Kind kind;
    public final int number;
    public final long firstNanos;
    public final List<StreamPath> paths = new ArrayList<>(2);
    public final Occurrences copies = new Occurrences();

    /** Different data under one name. */
    public final Disagreement twins = new Disagreement();

    /** Different names. Kept apart, so that the copies of one twin cannot vouch for the other. */
    public final Disagreement strangers = new Disagreement();

    public final OfferedSlots claim = new OfferedSlots(this);

    /** The path of the latest packet. */
    public StreamPath current;

    /** The paths that last copied and contradicted each other. */
    @Nullable
    public StreamPath original;

    @Nullable
    public StreamPath copy;

    @Nullable
    public StreamPath twin;

    @Nullable
    public StreamPath otherTwin;

    public long lastNanos;

    public long levelPackets;
    public long levelsNanos = Thresholds.NEVER;

    /** The interface by which its latest levels came, whose link decides whether its silence can be seen. */
    public int levelsInterface;

    public long liveSinceNanos;
    long terminatedNanos;
    public boolean terminated;
    public boolean draft;

    /** Whether packets have gone missing since the latest levels, which excuses a pause. */
    public boolean interrupted;

    /** Whether the latest levels came after too long a pause. */
    public boolean wasSlow;

    public int syncAddress;
    public long syncSinceNanos;

    /** Whether the latest packet was one that another path had brought. */
    boolean sawCopy;

    private final Blindness blindness;
    private int lastSequence;
    private long terminatedPackets;

    ObservedStream(UUID cid, Packet.Kind kind, int number, StreamPath first, Blindness blindness, long nowNanos) {
        this.blindness = blindness;
        this.cid = cid;
        this.kind = kind;
        this.number = number;
        this.firstNanos = nowNanos;
        this.current = first;
        paths.add(first);
    }

    public Device device() {
        return current.device;
    }

    /** Tells whether receivers have it in their merge, for all that the doctor has seen. */
    public boolean isLive(long nowNanos) {
        return !terminated && levelPackets > 0 && !wasWatched(levelsNanos, nowNanos, Thresholds.TIMEOUT);
    }

    /** Tells whether, for so long between two times, the doctor would have heard all that the stream sent. */
    public boolean wasWatched(long fromNanos, long toNanos, long lengthNanos) {
        return blindness.hasSeen(fromNanos, toNanos, lengthNanos, levelsInterface);
    }

    /** Tells whether a termination that followed its latest levels could have been missed. */
    public boolean mayHaveEndedUnseen() {
        return blindness.mayHaveLost(levelsNanos, levelsNanos + Thresholds.SLOW_KEEP_ALIVE, levelsInterface);
    }

    /** Tells whether live output would miss its levels. */
    public boolean isAwaited() {
        return levelPackets > 0 && !terminated && !claim.preview;
    }

    /** Tells whether it still runs to another destination than that of a path which terminates. */
    boolean goesOnElsewhere(StreamPath ending, long nowNanos) {
        for (int i = 0; i < paths.size(); i++) {
            StreamPath other = paths.get(i);
            if (!other.sequences.terminated
                    && nowNanos - other.sequences.lastNanos < Thresholds.SLOW_KEEP_ALIVE
                    && other.addresses.endsElsewhereThan(ending.addresses)) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether one receiver can hear both streams. */
    public boolean meets(ObservedStream other) {
        for (int i = 0; i < paths.size(); i++) {
            for (int j = 0; j < other.paths.size(); j++) {
                if (paths.get(i).addresses.meets(other.paths.get(j).addresses)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Follows a packet's number on its path, and compares it with what the other paths brought. */
    public Arrival accept(StreamPath path, PacketDigest packet) {
        sawCopy = false;
        for (int i = 0; i < paths.size(); i++) {
            StreamPath other = paths.get(i);
            if (other != path && packet.nowNanos - other.sequences.lastNanos < Thresholds.TIMEOUT) {
                compare(path, other, packet);
            }
        }
        // Around the doctor's own blindness, numbers may be missing and times are not the sender's. So it counts
        // afresh.
        boolean disturbed = blindness.disturbed(
                path.sequences.received == 0 ? packet.nowNanos : path.sequences.lastNanos,
                packet.nowNanos,
                path.addresses.origin.interfaceIndex());
        if (disturbed) {
            path.sequences.allowRestart();
        }
        DeviceCounter counter = path.device.counter(kind);
        long place = counter.next(number, packet, path.sequences);
        Arrival arrival = path.sequences.accept(packet, skipped(path, packet, counter));
        terminatedPackets += packet.terminated ? 1 : 0;
        path.terminatedPacketsSeen = terminatedPackets;
        if (disturbed) {
            path.timing.interrupt();
        } else if (packet.levels && (arrival == Arrival.NEXT || arrival == Arrival.BREAK)) {
            path.timing.tick(packet.nowNanos, arrival == Arrival.NEXT);
        }
        interrupted |= arrival == Arrival.BREAK;
        path.place = place;
        path.serial = packet.serial;
        current = path;
        lastSequence = packet.sequence;
        return arrival;
    }

    public StreamSummary summary(SyncTimes sync, long nowNanos) {
        StreamPath busiest = current;
        long packets = 0;
        long lost = 0;
        for (StreamPath path : paths) {
            busiest = path.sequences.received > busiest.sequences.received ? path : busiest;
            packets += path.sequences.received;
            lost += path.sequences.lost().total;
        }
        return new StreamSummary(
                number,
                cid,
                current.name,
                paths.stream()
                        .map(path -> path.addresses.origin.sender())
                        .distinct()
                        .toList(),
                claim.priority,
                state(nowNanos),
                packets,
                lost,
                busiest.timing.perSecond(),
                Duration.ofNanos(busiest.timing.jitterNanos()),
                sync.state(this, nowNanos));
    }

    private StreamSummary.State state(long nowNanos) {
        if (terminated) {
            return StreamSummary.State.TERMINATED;
        }
        if (levelPackets == 0) {
            return StreamSummary.State.NO_LEVELS;
        }
        if (!isLive(nowNanos)) {
            return StreamSummary.State.TIMED_OUT;
        }
        return claim.preview ? StreamSummary.State.PREVIEW : StreamSummary.State.LIVE;
    }

    private SkippedNumbers skipped(StreamPath path, PacketDigest packet, DeviceCounter counter) {
        // A bonded link shares the packets out among its paths, where a redundant one sends each by all of them.
        boolean bonded = path != current && !path.mirrored && Sequence.step(lastSequence, packet.sequence) == 1;
        int gap = Sequence.skipped(path.sequences.last, packet.sequence);
        if (bonded || (gap > 0 && !packet.terminated && gap == terminatedPackets - path.terminatedPacketsSeen)) {
            return SkippedNumbers.ON_OTHER_PATHS;
        }
        return counter.isUnbrokenSince(path.place) ? SkippedNumbers.ON_OTHER_UNIVERSES : SkippedNumbers.UNSEEN;
    }

    private void compare(StreamPath path, StreamPath other, PacketDigest packet) {
        boolean brought = other.sequences.hasBrought(packet);
        sawCopy |= brought;
        // Only paths that take turns are both alive: one that follows another is a restart or a new address.
        if (path.serial == 0 || other.serial < path.serial) {
            return;
        }
        if (brought) {
            path.mirrored = true;
            other.mirrored = true;
        }
        if (!path.addresses.meets(other.addresses)) {
            return;
        }
        if (brought) {
            copies.add(1, packet.nowNanos);
            original = other;
            copy = path;
        }
        long before = twinPackets();
        if (path.nameHash != other.nameHash) {
            strangers.differ(packet.nowNanos);
        } else if (other.sequences.stuck.total == 0 && !leads(packet, other)) {
            other.sequences.compare(packet, twins);
        }
        if (twinPackets() > before) {
            twin = other;
            otherTwin = path;
        }
    }

    private long twinPackets() {
        return twins.total + strangers.total;
    }

    /** The path that is behind does the comparing, as only it has something to compare with. */
    private static boolean leads(PacketDigest packet, StreamPath other) {
        int step = Sequence.step(other.sequences.last, packet.sequence);
        return step > 0 && step < 64;
    }
}
