package io.sacn4j.tools.doctor.traffic;

import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.doctor.measure.Occurrences;
import io.sacn4j.tools.doctor.measure.PacketDigest;
import io.sacn4j.tools.doctor.measure.Thresholds;
import io.sacn4j.tools.event.Blindness;
import java.net.InetAddress;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Finds the stream and path of each packet, and keeps their number within the limit. */
public final class StreamTable {

    private static final int MAX_PATHS = 8;

    /** A stream that is about to be forgotten, to make room. */
    public final TrafficListeners<ObservedStream> onStreamEvicted = new TrafficListeners<>();

    /** The same for one path of a stream that stays. */
    public final TrafficListeners<EvictedPath> onPathEvicted = new TrafficListeners<>();

    public record EvictedPath(ObservedStream stream, StreamPath path) {}

    public final DeviceTable devices = new DeviceTable();

    /** Packets of streams for which there was no room. */
    public final Occurrences refused = new Occurrences();

    private final Map<Key, ObservedStream> byKey = new LinkedHashMap<>();
    private final Key probe = new Key();
    private final int limit;
    private final Blindness blindness;
    private int paths;
    private long sweptNanos = Thresholds.NEVER;

    StreamTable(int limit, Blindness blindness) {
        this.limit = limit;
        this.blindness = blindness;
    }

    public Collection<ObservedStream> all() {
        return byKey.values();
    }

    @Nullable
    ObservedStream find(Packet packet, int number) {
        return byKey.get(probe.set(packet, number));
    }

    /** Finds a source's stream of data on a universe. */
    public @Nullable ObservedStream find(UUID cid, int universe) {
        return byKey.get(probe.set(cid.getMostSignificantBits(), cid.getLeastSignificantBits(), universe));
    }

    /** Opens a stream with its first path; null if there is no room. */
    @Nullable
    ObservedStream open(Packet packet, int number, Datagram datagram, PacketDigest digest) {
        if (!makeRoom(digest.nowNanos)) {
            refused.add(1, digest.nowNanos);
            return null;
        }
        UUID cid = packet.cid();
        StreamPath first = newPath(cid, packet, number, datagram, digest);
        ObservedStream stream = new ObservedStream(cid, packet.kind(), number, first, blindness, digest.nowNanos);
        byKey.put(new Key().set(packet, number), stream);
        return stream;
    }

    /** Returns a packet's path; null if it would be a new one and there is no room. */
    @Nullable
    StreamPath pathOf(ObservedStream stream, Packet packet, Datagram datagram, PacketDigest digest) {
        int interfaceIndex = datagram.interfaceIndex();

        InetAddress sender = datagram.sender().getAddress();
        InetAddress destination = datagram.destination();
        for (int i = 0; i < stream.paths.size(); i++) {
            StreamPath path = stream.paths.get(i);
            if (path.nameHash == digest.nameHash && path.addresses.is(sender, destination, interfaceIndex)) {
                return path;
            }
        }
        return addPath(stream, packet, datagram, digest);
    }

    private @Nullable StreamPath addPath(ObservedStream stream, Packet packet, Datagram datagram, PacketDigest digest) {
        if (stream.paths.size() == MAX_PATHS || !makeRoom(digest.nowNanos)) {
            StreamPath stalest = stream.paths.get(0);
            for (int i = 1; i < stream.paths.size(); i++) {
                stalest = stream.paths.get(i).serial < stalest.serial ? stream.paths.get(i) : stalest;
            }
            if (digest.nowNanos - stalest.sequences.lastNanos < Thresholds.SLOW_KEEP_ALIVE) {
                if (stream.paths.size() < MAX_PATHS) {
                    refused.add(1, digest.nowNanos);
                }
                return null;
            }
            onPathEvicted.fire(new EvictedPath(stream, stalest));
            stream.paths.remove(stalest);
            release(stream, stalest);
        }
        StreamPath path = newPath(stream.cid, packet, stream.number, datagram, digest);
        if (path.device.equals(stream.device()) && !path.name.equals(stream.current.name)) {
            devices.rename(path.device, stream.cid, path.name);
        }
        stream.paths.add(path);
        return path;
    }

    private StreamPath newPath(UUID cid, Packet packet, int number, Datagram datagram, PacketDigest digest) {
        InetAddress sender = datagram.sender().getAddress();
        String name = packet.sourceName();
        PathAddresses addresses = new PathAddresses(sender, datagram.destination(), datagram.interfaceIndex());
        paths++;
        return new StreamPath(
                addresses,
                devices.acquire(cid, name, sender, digest.nowNanos),
                name,
                digest.nameHash,
                packet.kind(),
                number);
    }

    private boolean makeRoom(long nowNanos) {
        if (paths >= limit && nowNanos - sweptNanos >= Thresholds.SECOND) {
            sweptNanos = nowNanos;
            all().removeIf(stream -> {
                boolean silent = nowNanos - stream.lastNanos >= Thresholds.TIMEOUT;
                if (silent) {
                    onStreamEvicted.fire(stream);
                    stream.paths.forEach(path -> release(stream, path));
                }
                return silent;
            });
        }
        return paths < limit;
    }

    private void release(ObservedStream stream, StreamPath path) {
        paths--;
        devices.release(path.device, stream.cid);
    }

    /** Comparable, so that CIDs chosen to collide cost a tree's depth and not a list's length. */
    private static final class Key implements Comparable<Key> {
        private static final Comparator<Key> ORDER = Comparator.<Key>comparingLong(key -> key.high)
                .thenComparingLong(key -> key.low)
                .thenComparingInt(key -> key.number);

        private long high;
        private long low;
        private int number;

        Key set(Packet packet, int number) {
            return set(packet.cidHigh(), packet.cidLow(), packet.kind() == Packet.Kind.SYNC ? -number : number);
        }

        Key set(long high, long low, int number) {
            this.high = high;
            this.low = low;
            this.number = number;
            return this;
        }

        @Override
        public int compareTo(Key other) {
            return ORDER.compare(this, other);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && high == key.high && low == key.low && number == key.number;
        }

        @Override
        public int hashCode() {
            return Long.hashCode((high * 31 + low) * 0x9E37_79B9_7F4A_7C15L) + number;
        }
    }
}
