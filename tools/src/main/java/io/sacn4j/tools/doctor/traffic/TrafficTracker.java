package io.sacn4j.tools.doctor.traffic;

import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.wire.RefusedPacket;
import io.sacn4j.tools.doctor.measure.PacketDigest;
import io.sacn4j.tools.doctor.measure.Thresholds;
import io.sacn4j.tools.doctor.sequence.SequenceHistory.Arrival;
import io.sacn4j.tools.event.Blindness;
import io.sacn4j.tools.filter.GroupNumbers;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The work for each datagram: finds its stream and path, brings them up to date, and tells the hooks. It allocates only
 * for something new. Not thread-safe.
 */
public final class TrafficTracker {
    /** Reading a group's number allocates, so on a network it is done for one unchosen packet in this many. A prime. */
    private static final int SAMPLING = 127;

    /** Each well-formed packet of a stream that is followed, late ones included. */
    public final TrafficListeners<HeardPacket> onPacket = new TrafficListeners<>();

    /** Those of them that have an anomaly. */
    public final TrafficListeners<HeardPacket> onAnomaly = new TrafficListeners<>();

    /** Levels that receivers act on, once the stream has taken them. */
    public final TrafficListeners<HeardPacket> onLevels = new TrafficListeners<>();

    /** Levels or a termination that receivers had to wait too long for, before the stream takes them. */
    public final TrafficListeners<HeardPacket> onPauseEnding = new TrafficListeners<>();

    /** A termination that ends its stream, before the stream takes it. */
    public final TrafficListeners<HeardPacket> onTerminating = new TrafficListeners<>();

    public final TrafficListeners<RejectedDatagram> onRejected = new TrafficListeners<>();

    public final StreamTable streams;
    public final SyncTimes sync = new SyncTimes();
    public final Announcements announcements = new Announcements();
    public final RunSeriesTable runs;
    public final Blindness blindness;
    public final boolean isCapture;

    /** The addresses whose packets a capture's snap length cut; untrusted text. */
    public final Set<String> cutSenders = new LinkedHashSet<>();

    public final UniverseSet chosen;

    /** The universes that have had data, chosen or not. */
    public final BitSet heard = new BitSet();

    /** The datagrams that are sACN, usable or not. */
    public long packets;

    public long malformed;

    public final ArtNetTraffic artNet = new ArtNetTraffic();

    /** The universes that have had levels, or sACN that may hold them but cannot be used. Its 0 is for those out of range. */
    private final BitSet withLevels = new BitSet();

    private final PacketDigest digest = new PacketDigest();
    private final RejectedDatagram rejected = new RejectedDatagram();
    private final boolean choosesAll;
    private @Nullable HeardPacket reused;

    /** Follows the chosen universes, or all if there are none. */
    public TrafficTracker(UniverseSet chosen, int maxStreams, Blindness blindness, boolean isCapture) {
        this.blindness = blindness;
        this.isCapture = isCapture;
        this.runs = new RunSeriesTable(blindness);
        this.chosen = chosen;
        this.choosesAll = chosen.isEmpty();
        this.streams = new StreamTable(maxStreams, blindness);
    }

    /** Takes a well-formed datagram. */
    public void take(Packet packet, Datagram datagram, long nowNanos) {
        packets++;
        int number = SocketAddresses.groupOf(packet);
        if (packet.kind() == Packet.Kind.SYNC) {
            sync.heard(number, nowNanos);
        }
        digest.read(packet, datagram.bytes(), nowNanos);
        if (digest.levels) {
            withLevels.set(number);
        }
        ObservedStream stream = streams.find(packet, number);
        if (stream == null && isWanted(packet, datagram)) {
            stream = streams.open(packet, number, datagram, digest);
        }
        if (stream != null) {
            stream.lastNanos = nowNanos;
            HeardPacket event = reused == null ? new HeardPacket(digest, packet, stream) : reused;
            reused = event;
            event.packet = packet;
            event.stream = stream;
            event.path = streams.pathOf(stream, packet, datagram, digest);
            follow(event);
        }
    }

    /** Returns the time of the latest well-formed packet. */
    public long latestNanos() {
        return digest.nowNanos;
    }

    /** Tells whether no levels have come, on the chosen universes or any. Announcements and the like light nothing. */
    public boolean isSilent() {
        return choosesAll ? withLevels.isEmpty() : chosen.stream().noneMatch(withLevels::get);
    }

    public UniverseSet heardUniverses() {
        return UniverseSet.of(heard.stream().toArray());
    }

    private boolean isWanted(Packet packet, Datagram datagram) {
        if (packet.kind() != Packet.Kind.DATA) {
            return true;
        }
        heard.set(packet.universe());
        // Another universe matters if it is sent to a chosen one's group.
        return choosesAll
                || chosen.contains(packet.universe())
                || ((isCapture || packets % SAMPLING == 0) && chosen.contains(GroupNumbers.of(datagram.destination())));
    }

    private void follow(HeardPacket event) {
        ObservedStream stream = event.stream;
        StreamPath path = event.path;
        onPacket.fire(event);
        if (!event.packet.anomalies().isEmpty()) {
            onAnomaly.fire(event);
        }
        if (stream.kind == Packet.Kind.DISCOVERY) {
            event.device().announced = true;
            announcements.take(stream.cid, event.packet, digest.nowNanos);
            return;
        }
        if (path != null && stream.kind == Packet.Kind.SYNC && sync.mayRestart(stream.number, path)) {
            path.sequences.allowRestart();
        }
        Arrival arrival = path == null ? Arrival.OLD : stream.accept(path, digest);
        if (stream.kind == Packet.Kind.DATA) {
            if (path != null) {
                path.burstPlaces += path.device.placeInBurst(stream.number, digest.nowNanos);
                path.device.continueRun(runs, stream.number, digest);
            }
            followData(event, arrival);
        }
    }

    private void followData(HeardPacket event, Arrival arrival) {
        ObservedStream stream = event.stream;
        Packet packet = event.packet;
        stream.draft = packet.isDraft();
        if (stream.levelPackets == 0) {
            stream.claim.priority = packet.priority();
        }
        if (arrival == Arrival.LATE) {
            return;
        }
        if (digest.terminated) {
            followTermination(event);
        } else if (digest.levels && !isStraggler(stream, arrival)) {
            followLevels(event);
        } else if (digest.startCode == E131.START_CODE_PRIORITIES
                && !packet.isPreview()
                && !isStraggler(stream, arrival)) {
            stream.claim.setPriorities(packet, digest.nowNanos);
        }
    }

    private void followTermination(HeardPacket event) {
        ObservedStream stream = event.stream;
        if (event.path != null && stream.goesOnElsewhere(event.path, digest.nowNanos)) {
            return;
        }
        if (!stream.terminated) {
            endPause(event);
            onTerminating.fire(event);
            stream.terminatedNanos = digest.nowNanos;
            stream.claim.forgetPriorities();
        }
        stream.terminated = true;
        sync.ended(stream, digest.nowNanos);
    }

    private boolean isStraggler(ObservedStream stream, Arrival arrival) {
        return arrival == Arrival.STRAGGLER
                || (stream.terminated
                        && stream.sawCopy
                        && digest.nowNanos - stream.terminatedNanos < Thresholds.STRAGGLING);
    }

    private void followLevels(HeardPacket event) {
        ObservedStream stream = event.stream;
        Packet packet = event.packet;
        long nowNanos = digest.nowNanos;
        // Also after a silence that nobody saw, since much may have changed in it.
        boolean resumed = stream.terminated || nowNanos - stream.levelsNanos >= Thresholds.TIMEOUT;
        stream.wasSlow = endPause(event);
        stream.interrupted = false;
        stream.terminated = false;
        stream.levelsNanos = nowNanos;
        stream.levelsInterface = stream.current.addresses.origin.interfaceIndex();
        stream.levelPackets++;
        stream.claim.setLevels(packet, resumed, nowNanos);
        if (resumed) {
            stream.liveSinceNanos = nowNanos;
        }
        int syncAddress = packet.isPreview() ? 0 : packet.syncAddress();
        if (resumed || syncAddress != stream.syncAddress) {
            stream.syncAddress = syncAddress;
            stream.syncSinceNanos = nowNanos;
        }
        onLevels.fire(event);
    }

    /** Tells whether receivers have waited too long for the stream's levels, in a pause that was not of our own making. */
    private boolean endPause(HeardPacket event) {
        ObservedStream stream = event.stream;
        if (!stream.isAwaited()
                || !stream.wasWatched(stream.levelsNanos, digest.nowNanos, Thresholds.SLOW_KEEP_ALIVE + 1)) {
            return false;
        }
        if (!stream.isLive(digest.nowNanos)) {
            stream.current.missedKeepAlives += (digest.nowNanos - stream.levelsNanos) / Thresholds.SECOND;
        }
        onPauseEnding.fire(event);
        return true;
    }

    /** Takes a datagram that the parser refused. */
    public void reject(Datagram datagram, DropReason reason, long nowNanos) {
        rejected.read(datagram, reason, nowNanos);
        boolean namesUniverse = rejected.packet.number() >= 1 && rejected.packet.number() <= E131.MAX_UNIVERSE;
        if (rejected.isSacn()) {
            packets++;
            withLevels.set(namesUniverse ? rejected.packet.number() : 0);
            if (namesUniverse) {
                heard.set(rejected.packet.number());
            }
        }
        if (choosesAll || !namesUniverse || chosen.contains(rejected.packet.number())) {
            malformed += rejected.packet.content() == RefusedPacket.Content.OTHER_PROTOCOL ? 0 : 1;
            onRejected.fire(rejected);
        }
    }
}
