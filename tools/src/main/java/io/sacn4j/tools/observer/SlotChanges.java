package io.sacn4j.tools.observer;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.packet.Packet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * When each slot of a source last changed, from every packet, so that a reader who samples misses no flash. A stream is
 * followed only while somebody keeps asking for it. Thread-safe.
 */
public final class SlotChanges {
    /** The time of a slot that has not changed since it was first asked for. */
    public static final long NEVER = Long.MIN_VALUE / 2;

    private static final long KEPT_NANOS = 3_000_000_000L;

    private static final class Stream {
        final UUID cid;
        final int universe;
        final byte[] levels = new byte[E131.SLOTS];
        final long[] changedNanos = new long[E131.SLOTS];
        boolean heard;
        long askedNanos;

        /** Another source's, on the same universe. */
        @Nullable
        Stream next;

        Stream(UUID cid, int universe) {
            this.cid = cid;
            this.universe = universe;
            Arrays.fill(changedNanos, NEVER);
        }
    }

    private final List<Stream> streams = new ArrayList<>();
    private final byte[] incoming = new byte[E131.SLOTS];
    private @Nullable Stream[] byUniverse = new Stream[0];
    private long nowNanos;
    private long sweptNanos;

    SlotChanges() {}

    /** Returns the observer's time of each slot's last change, or {@link #NEVER}. */
    public synchronized long[] of(UUID cid, int universe) {
        Stream stream = find(cid.getMostSignificantBits(), cid.getLeastSignificantBits(), universe);
        if (stream == null) {
            stream = new Stream(cid, universe);
            streams.add(stream);
            index(stream);
        }
        stream.askedNanos = nowNanos;
        return stream.changedNanos.clone();
    }

    /** Returns the time up to which packets have been taken. */
    public synchronized long nanos() {
        return nowNanos;
    }

    synchronized void take(Packet packet, long nanos) {
        if (streams.isEmpty()
                || packet.kind() != Packet.Kind.DATA
                || packet.startCode() != 0
                || packet.isTerminated()) {
            return;
        }
        Stream stream = find(packet.cidHigh(), packet.cidLow(), packet.universe());
        if (stream != null) {
            packet.copySlots(incoming, 0);
            Arrays.fill(incoming, packet.slotCount(), E131.SLOTS, (byte) 0);
            for (int slot = 0; stream.heard && slot < E131.SLOTS; slot++) {
                if (incoming[slot] != stream.levels[slot]) {
                    stream.changedNanos[slot] = nanos;
                }
            }
            System.arraycopy(incoming, 0, stream.levels, 0, E131.SLOTS);
            stream.heard = true;
        }
    }

    synchronized void advance(long nanos) {
        nowNanos = nanos;
        if (!streams.isEmpty() && nanos - sweptNanos > KEPT_NANOS) {
            sweptNanos = nanos;
            if (streams.removeIf(stream -> nanos - stream.askedNanos > KEPT_NANOS)) {
                Arrays.fill(byUniverse, null);
                streams.forEach(this::index);
            }
        }
    }

    private void index(Stream stream) {
        if (stream.universe >= byUniverse.length) {
            byUniverse = Arrays.copyOf(byUniverse, 2 * stream.universe + 1);
        }
        stream.next = byUniverse[stream.universe];
        byUniverse[stream.universe] = stream;
    }

    private @Nullable Stream find(long cidHigh, long cidLow, int universe) {
        Stream stream = universe < byUniverse.length ? byUniverse[universe] : null;
        while (stream != null
                && (stream.cid.getMostSignificantBits() != cidHigh || stream.cid.getLeastSignificantBits() != cidLow)) {
            stream = stream.next;
        }
        return stream;
    }
}
