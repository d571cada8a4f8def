package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.wire.Sequence;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The streams of one subscription that name one sync address, which a sync packet releases together (E1.31 11). */
final class SyncGroup extends Timers.Timer {
    /** Beyond this many senders of sync packets, the one heard longest ago loses its sequence check. */
    private static final int MAX_SENDERS = 8;

    private static final class Sender {
        long cidHigh;
        long cidLow;
        long heardNanos;
        int sequence;
    }

    final Subscription subscription;
    final SyncAddress address;

    /** How many sync packets it has acted on. */
    long releases;

    private final Set<SyncHold> members = new LinkedHashSet<>();
    private final List<SyncHold> waiting = new ArrayList<>();
    private final List<Sender> senders = new ArrayList<>(1);
    private long heardNanos;
    private boolean active;

    SyncGroup(Subscription subscription, SyncAddress address) {
        this.subscription = subscription;
        this.address = address;
    }

    /** Tells whether a sync packet has come in the last 2.5 s. */
    boolean isActive() {
        return active;
    }

    void join(SyncHold member) {
        members.add(member);
    }

    void leave(SyncHold member) {
        members.remove(member);
        if (members.isEmpty()) {
            subscription.machine.timers.cancel(this);
            address.remove(this);
        } else if (waiting.size() > 2 * members.size()) {
            // Searching the list at each departure would be quadratic when a whole wall stops.
            waiting.removeIf(SyncHold::hasLeft);
        }
    }

    void await(SyncHold member) {
        waiting.add(member);
    }

    @Nullable
    DropReason handle(long now, Packet packet, Datagram datagram) {
        DropReason reason = subscription.screen(packet, datagram);
        if (reason == null) {
            reason = accept(now, packet.cidHigh(), packet.cidLow(), packet.sequence());
        }
        if (reason != null) {
            return reason;
        }
        releases++;
        // Two passes, so that no frame is delivered with one of its sources released and another still held.
        for (int i = 0; i < waiting.size(); i++) {
            waiting.get(i).releaseBySync();
        }
        for (int i = 0; i < waiting.size(); i++) {
            if (!waiting.get(i).hasLeft()) {
                waiting.get(i).stream.universe.settle(now);
            }
        }
        waiting.clear();
        subscription.listener.synced(address.number);
        return null;
    }

    @Nullable
    DropReason accept(long now, long cidHigh, long cidLow, int sequence) {
        Sender sender = sender(cidHigh, cidLow);
        if (now - sender.heardNanos < ReceiveMachine.LOSS_NANOS && Sequence.isLate(sender.sequence, sequence)) {
            if (sequence != sender.sequence) {
                return DropReason.OUT_OF_ORDER;
            }
            if (!subscription.rules.stuckSequences()) {
                return DropReason.DUPLICATE;
            }
        }
        sender.sequence = sequence;
        sender.heardNanos = now;
        heardNanos = now;
        active = true;
        subscription.machine.timers.fireBy(this, now + ReceiveMachine.LOSS_NANOS);
        return null;
    }

    /** Lets a source that was lost start its sync numbers again. */
    void forgetSender(long cidHigh, long cidLow) {
        senders.removeIf(sender -> sender.cidHigh == cidHigh && sender.cidLow == cidLow);
        address.forgetSender(cidHigh, cidLow);
    }

    @Override
    void fire(long now) {
        if (now - heardNanos < ReceiveMachine.LOSS_NANOS) {
            subscription.machine.timers.fireBy(this, heardNanos + ReceiveMachine.LOSS_NANOS);
            return;
        }
        active = false;
        List<SyncHold> affected = List.copyOf(members);
        affected.forEach(SyncHold::syncLost);
        affected.forEach(member -> member.stream.universe.settle(now));
    }

    private Sender sender(long cidHigh, long cidLow) {
        Sender oldest = null;
        for (int i = 0; i < senders.size(); i++) {
            Sender sender = senders.get(i);
            if (sender.cidHigh == cidHigh && sender.cidLow == cidLow) {
                return sender;
            }
            if (oldest == null || sender.heardNanos < oldest.heardNanos) {
                oldest = sender;
            }
        }
        if (oldest == null || senders.size() < MAX_SENDERS) {
            oldest = new Sender();
            senders.add(oldest);
        }
        oldest.cidHigh = cidHigh;
        oldest.cidLow = cidLow;
        oldest.heardNanos = -ReceiveMachine.LOSS_NANOS;
        return oldest;
    }
}
