package io.sacn4j.tools.doctor;

import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.wire.Sequence;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Tells which packets a receiver would drop for their sequence numbers (E1.31 6.7.2). It remembers the 65,536 streams
 * that it heard last. Not thread-safe.
 */
public final class SequenceCheck {
    private static final int MAX_STREAMS = 1 << 16;

    private record Key(UUID cid, Packet.Kind kind, int number) {}

    private record Accepted(int sequence, long nanos) {}

    private final Map<Key, Accepted> streams = new LinkedHashMap<>(16, 0.75f, true);

    /** Makes a check that has heard nothing. */
    public SequenceCheck() {}

    /**
     * Takes the next packet, and its time on a monotonic clock.
     *
     * @return {@code DUPLICATE} or {@code OUT_OF_ORDER}; null if the packet is accepted
     */
    public @Nullable DropReason check(Packet packet, long nanos) {
        if (packet.kind() == Packet.Kind.DISCOVERY) {
            return null;
        }
        int number = packet.kind() == Packet.Kind.DATA ? packet.universe() : packet.syncAddress();
        Key key = new Key(packet.cid(), packet.kind(), number);
        Accepted last = streams.get(key);
        if (last != null
                && nanos - last.nanos() < Thresholds.TIMEOUT
                && Sequence.isLate(last.sequence(), packet.sequence())) {
            return last.sequence() == packet.sequence() ? DropReason.DUPLICATE : DropReason.OUT_OF_ORDER;
        }
        if (packet.isTerminated()) {
            streams.remove(key);
        } else if (streams.put(key, new Accepted(packet.sequence(), nanos)) == null && streams.size() > MAX_STREAMS) {
            streams.remove(streams.keySet().iterator().next());
        }
        return null;
    }
}
