package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.Packet;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One sync address: each subscription's group on it, and its last packet, for data that names it only later. */
final class SyncAddress {
    private final List<SyncGroup> groups = new ArrayList<>(0);
    private boolean heard;
    private long heardStamp;
    private int interfaceIndex;
    private long cidHigh;
    private long cidLow;
    private int sequence;

    @Nullable
    DropReason handle(long now, long stamp, Packet packet, Datagram datagram) {
        heard = true;
        heardStamp = stamp;
        interfaceIndex = datagram.interfaceIndex();
        cidHigh = packet.cidHigh();
        cidLow = packet.cidLow();
        sequence = packet.sequence();
        DropReason reason = groups.isEmpty() ? null : DropReason.OTHER_UNIVERSE;
        for (int i = 0; i < groups.size(); i++) {
            DropReason own = groups.get(i).handle(now, packet, datagram);
            reason = reason == null ? null : own;
        }
        return reason;
    }

    void add(long now, SyncGroup group) {
        groups.add(group);
        if (heard) {
            group.recall(now, heardStamp, interfaceIndex, cidHigh, cidLow, sequence);
        }
    }

    void remove(SyncGroup group) {
        groups.remove(group);
    }

    void forgetSender(long lostHigh, long lostLow) {
        heard &= cidHigh != lostHigh || cidLow != lostLow;
    }

    boolean wasHeardSince(long stamp) {
        return heard && heardStamp >= stamp;
    }

    void save(ByteBuffer out) {
        out.putLong(heardStamp)
                .putInt(interfaceIndex)
                .putLong(cidHigh)
                .putLong(cidLow)
                .putInt(sequence);
    }

    void restore(ByteBuffer in) {
        heard = true;
        heardStamp = in.getLong();
        interfaceIndex = in.getInt();
        cidHigh = in.getLong();
        cidLow = in.getLong();
        sequence = in.getInt();
    }
}
