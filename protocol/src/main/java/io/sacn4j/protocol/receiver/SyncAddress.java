package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.Packet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One sync address: each subscription's group on it, and its last packet, for data that names it only later. */
final class SyncAddress {
    final int number;

    private final List<SyncGroup> groups = new ArrayList<>(0);
    private long heardNanos = -ReceiveMachine.LOSS_NANOS;
    private int interfaceIndex;
    private long cidHigh;
    private long cidLow;
    private int sequence;

    SyncAddress(int number) {
        this.number = number;
    }

    @Nullable
    DropReason handle(long now, Packet packet, Datagram datagram) {
        heardNanos = now;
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

    SyncGroup groupFor(Subscription subscription, long now) {
        for (SyncGroup group : groups) {
            if (group.subscription == subscription) {
                return group;
            }
        }
        SyncGroup group = new SyncGroup(subscription, this);
        groups.add(group);
        if (now - heardNanos < ReceiveMachine.LOSS_NANOS && subscription.listener.hears(interfaceIndex)) {
            group.accept(heardNanos, cidHigh, cidLow, sequence);
        }
        subscription.listener.syncAddressNeeded(number, true);
        return group;
    }

    void forgetSender(long lostHigh, long lostLow) {
        if (cidHigh == lostHigh && cidLow == lostLow) {
            heardNanos = -ReceiveMachine.LOSS_NANOS;
        }
    }

    void remove(SyncGroup group) {
        groups.remove(group);
        group.subscription.listener.syncAddressNeeded(number, false);
    }
}
