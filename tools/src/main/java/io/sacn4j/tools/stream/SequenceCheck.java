package io.sacn4j.tools.stream;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.wire.Sequence;
import io.sacn4j.protocol.wire.StreamEnd;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells which packets a receiver would drop for their sequence numbers. It remembers the 65,536 streams that it heard
 * last. Times are on any monotonic clock. Not thread-safe.
 */
public final class SequenceCheck {
    private static final int MAX_STREAMS = 1 << 16;

    private static final class StreamState {
        final StreamTimeout timeout = new StreamTimeout();
        int last = Sequence.NONE;
        long acceptedNanos;
        int repeats;

        /** The one that its latest levels named, or 0. */
        int syncAddress;

        /** Whether copies or late packets have come, as they do by a second path. */
        boolean hasDrops;

        @Nullable
        StreamEnd end;
    }

    private final Map<StreamId, StreamState> streams = new LinkedHashMap<>(16, 0.75f, true);
    private final boolean stuckSequences;
    private boolean stuck;

    /** With {@code stuckSequences}, a repeat of the last number is accepted. */
    public SequenceCheck(boolean stuckSequences) {
        this.stuckSequences = stuckSequences;
    }

    /** Tells whether the stream of a data or sync packet has begun, and neither terminated nor timed out. */
    public boolean isLive(Packet packet, long nanos) {
        StreamState stream = streams.get(StreamId.of(packet));
        return stream != null && stream.timeout.isRunning(nanos);
    }

    /**
     * Takes the next packet, with the datagram that brought it.
     *
     * @return {@code DUPLICATE} or {@code OUT_OF_ORDER}; null if the packet is accepted
     */
    public @Nullable DropReason check(Packet packet, Datagram datagram, long nanos) {
        stuck = false;
        if (packet.kind() == Packet.Kind.DISCOVERY) {
            return null;
        }
        StreamId id = StreamId.of(packet);
        StreamState stream = streams.computeIfAbsent(id, unknown -> new StreamState());
        if (streams.size() > MAX_STREAMS) {
            streams.remove(streams.keySet().iterator().next());
        }
        if (!stream.timeout.isRunning(nanos)) {
            forget(id, stream, stream.timeout.deadlineNanos());
            if (packet.isTerminated()) {
                return null;
            }
            if (isLateCopy(stream.end, packet, datagram, nanos)) {
                return DropReason.DUPLICATE;
            }
        }
        Sequence.Verdict verdict = Sequence.judge(stream.last, packet.sequence(), stuckSequences);
        if (verdict != Sequence.Verdict.NEXT) {
            stream.hasDrops = true;
            stuck = verdict == Sequence.Verdict.DUPLICATE
                    && Sequence.isStuck(++stream.repeats, nanos - stream.acceptedNanos);
            return verdict == Sequence.Verdict.LATE ? DropReason.OUT_OF_ORDER : DropReason.DUPLICATE;
        }
        if (packet.isTerminated()) {
            if (stream.hasDrops) {
                stream.end = new StreamEnd(
                        nanos,
                        packet.sequence(),
                        datagram.interfaceIndex(),
                        datagram.sender().getAddress());
            }
            forget(id, stream, nanos);
        } else {
            accept(stream, packet, nanos);
        }
        return null;
    }

    /** Tells whether the last packet was dropped, and showed that its sender's number does not move. */
    public boolean isStuck() {
        return stuck;
    }

    private static void accept(StreamState stream, Packet packet, long nanos) {
        boolean levels = packet.kind() == Packet.Kind.DATA && packet.startCode() == E131.START_CODE_LEVELS;
        stream.timeout.accepted(levels, nanos);
        stream.last = packet.sequence();
        stream.acceptedNanos = nanos;
        stream.repeats = 0;
        if (levels) {
            stream.syncAddress = packet.syncAddress();
        }
    }

    /** Sync packets have no termination of their own, so the loss of their data lets them start afresh too. */
    private void forget(StreamId id, StreamState stream, long lostNanos) {
        if (stream.syncAddress != 0) {
            StreamState sync = streams.get(new StreamId(id.cid(), stream.syncAddress, true));
            if (sync != null && sync.acceptedNanos - lostNanos <= 0) {
                sync.timeout.stop();
            }
        }
        stream.timeout.stop();
        stream.last = Sequence.NONE;
        stream.syncAddress = 0;
        stream.hasDrops = false;
    }

    private static boolean isLateCopy(@Nullable StreamEnd end, Packet packet, Datagram datagram, long nanos) {
        return end != null
                && end.isLateCopy(
                        nanos,
                        packet.sequence(),
                        datagram.interfaceIndex(),
                        datagram.sender().getAddress());
    }
}
