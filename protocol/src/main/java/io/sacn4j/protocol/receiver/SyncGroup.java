package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.time.ListeningClock;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The streams of one subscription that name one sync address, which a sync packet releases together (E1.31 11). */
final class SyncGroup extends TimerHeap.Timer {
    private final int address;
    private final ReceiverListener listener;
    private final PacketFilter filter;
    private final SyncSenders senders;
    private final ListeningClock clock;
    private final TimerHeap timers;
    private final Set<SyncHold> members = new LinkedHashSet<>();
    private final List<SyncHold> waiting = new ArrayList<>();
    private long releases;
    private long heardStamp;
    private boolean active;
    private boolean passedOver;

    SyncGroup(
            int address,
            ReceiverListener listener,
            PacketFilter filter,
            SyncSenders senders,
            ListeningClock clock,
            TimerHeap timers) {
        this.address = address;
        this.listener = listener;
        this.filter = filter;
        this.senders = senders;
        this.clock = clock;
        this.timers = timers;
    }

    int address() {
        return address;
    }

    /** Tells whether a sync packet has come in the last 2.5 s. */
    boolean isActive() {
        return active;
    }

    /** Returns how many sync packets it has acted on. */
    long releases() {
        return releases;
    }

    boolean isEmpty() {
        return members.isEmpty();
    }

    void join(SyncHold member) {
        members.add(member);
    }

    void leave(SyncHold member) {
        members.remove(member);
        if (waiting.size() > 2 * members.size()) {
            // Searching the list at each departure would be quadratic when a whole wall stops.
            waiting.removeIf(SyncHold::hasLeft);
        }
    }

    void await(SyncHold member) {
        waiting.add(member);
    }

    void forgetSender(long cidHigh, long cidLow) {
        senders.forget(cidHigh, cidLow);
    }

    /** Takes a sync packet that came before the group existed, if it is recent. */
    void recall(long now, long stamp, int interfaceIndex, long cidHigh, long cidLow, int sequence) {
        if (clock.stamp(now) - stamp < LossRule.TIMEOUT_NANOS
                && filter.checkSender(interfaceIndex, cidHigh, cidLow) == null) {
            accept(stamp, cidHigh, cidLow, sequence);
        }
    }

    @Nullable
    DropReason handle(long now, Packet packet, Datagram datagram) {
        boolean wasActive = active;
        DropReason reason = filter.check(packet, datagram);
        if (reason == null) {
            reason = accept(clock.stamp(now), packet.cidHigh(), packet.cidLow(), packet.sequence());
        }
        if (reason == null) {
            // Hearing may have come back in the middle of a frame, whose first part would be from before the stall.
            passedOver = senders.followsGap() && !passedOver;
            if (!passedOver) {
                release(now);
            }
            if (!wasActive) {
                // Also those that had nothing to release are held from now on.
                members.forEach(SyncHold::publish);
            }
        } else if (reason == DropReason.DUPLICATE && senders.isStuck()) {
            listener.sequenceStuck(packet, datagram);
        }
        return reason;
    }

    private @Nullable DropReason accept(long stamp, long cidHigh, long cidLow, int sequence) {
        DropReason reason = senders.check(stamp, cidHigh, cidLow, sequence);
        if (reason == null) {
            heardStamp = stamp;
            active = true;
            timers.fireBy(this, clock.deadline(stamp, LossRule.TIMEOUT_NANOS));
        }
        return reason;
    }

    /** Every source is released, and every universe merged, before the listener hears of one or can look. */
    private void release(long now) {
        releases++;
        for (int i = 0; i < waiting.size(); i++) {
            waiting.get(i).releaseBySync();
        }
        for (int i = 0; i < waiting.size(); i++) {
            waiting.get(i).update(now);
        }
        listener.releasing(address);
        for (int i = 0; i < waiting.size(); i++) {
            waiting.get(i).publish();
        }
        waiting.clear();
        listener.synced(address);
    }

    @Override
    void fire(long now) {
        if (!clock.hasLasted(heardStamp, LossRule.TIMEOUT_NANOS, now)) {
            timers.fireBy(this, clock.deadline(heardStamp, LossRule.TIMEOUT_NANOS));
            return;
        }
        active = false;
        members.forEach(SyncHold::releaseUnlessFrozen);
        members.forEach(member -> member.update(now));
        members.forEach(member -> member.reportSyncLoss(listener));
        members.forEach(SyncHold::publish);
    }

    /** Leaves out the members, which join again as their streams are restored. */
    void save(ByteBuffer out) {
        out.putLong(releases).putLong(heardStamp);
        SavedValues.putFlag(out, active);
        senders.save(out);
        timers.save(out, this);
    }

    void restore(ByteBuffer in) {
        releases = in.getLong();
        heardStamp = in.getLong();
        active = SavedValues.getFlag(in);
        senders.restore(in);
        timers.restore(in, this);
    }
}
