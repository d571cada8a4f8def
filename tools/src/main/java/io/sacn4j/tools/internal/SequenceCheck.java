package io.sacn4j.tools.internal;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.wire.Sequence;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells which packets a receiver would drop for their sequence numbers (E1.31 6.7.2). It remembers the 65,536 streams
 * that it heard last. Times are on any monotonic clock. Not thread-safe.
 */
public final class SequenceCheck {
    private static final int MAX_STREAMS = 1 << 16;
    private static final long TIMEOUT_NANOS = E131.LOSS_TIMEOUT.toNanos();

    private record Accepted(int sequence, long nanos) {
        boolean standsAt(long nowNanos) {
            return nowNanos - nanos < TIMEOUT_NANOS;
        }
    }

    private final Map<StreamId, Accepted> streams = new LinkedHashMap<>(16, 0.75f, true);
    private final boolean stuckSequences;

    /** With {@code stuckSequences}, a repeat of the last number is accepted. */
    public SequenceCheck(boolean stuckSequences) {
        this.stuckSequences = stuckSequences;
    }

    /** Tells whether the stream of a data or sync packet has begun, and neither terminated nor timed out. */
    public boolean isLive(Packet packet, long nanos) {
        Accepted last = streams.get(StreamId.of(packet));
        return last != null && last.standsAt(nanos);
    }

    /**
     * Takes the next packet.
     *
     * @return {@code DUPLICATE} or {@code OUT_OF_ORDER}; null if the packet is accepted
     */
    public @Nullable DropReason check(Packet packet, long nanos) {
        if (packet.kind() == Packet.Kind.DISCOVERY) {
            return null;
        }
        StreamId id = StreamId.of(packet);
        Accepted last = streams.get(id);
        if (last != null && last.standsAt(nanos) && Sequence.isLate(last.sequence(), packet.sequence())) {
            if (last.sequence() != packet.sequence()) {
                return DropReason.OUT_OF_ORDER;
            } else if (!stuckSequences) {
                return DropReason.DUPLICATE;
            }
        }
        if (packet.isTerminated()) {
            streams.remove(id);
        } else if (streams.put(id, new Accepted(packet.sequence(), nanos)) == null && streams.size() > MAX_STREAMS) {
            streams.remove(streams.keySet().iterator().next());
        }
        return null;
    }
}
