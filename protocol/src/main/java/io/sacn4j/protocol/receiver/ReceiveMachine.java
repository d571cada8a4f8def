package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.discovery.DiscoveryTracker;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.packet.PacketParser;
import io.sacn4j.protocol.time.ListeningClock;
import io.sacn4j.protocol.wire.UniverseTable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses each datagram once and hands it to the subscriptions and trackers that want it. Not thread-safe. */
public final class ReceiveMachine {
    private final ListeningClock clock = new ListeningClock();
    private final TimerHeap timers = new TimerHeap();

    /** They fire after the universes', so a source that stops with its sync packets is reported as lost and no more. */
    private final TimerHeap syncTimers = new TimerHeap();

    private final PacketParser parser = new PacketParser();
    private final SyncAddresses syncAddresses = new SyncAddresses();

    /** The head of each universe's chain, which has a link for each subscription. */
    private final UniverseTable<IncomingUniverse> universes = new UniverseTable<>();

    private final List<Subscription> takingUnlisted = new ArrayList<>();
    private final List<DiscoveryTracker> trackers = new ArrayList<>();
    private final Map<DropReason, long[]> drops = new EnumMap<>(DropReason.class);
    private long received;
    private long accepted;

    /** Returns the clock that must be told when the socket was not read. */
    public ListeningClock clock() {
        return clock;
    }

    public void add(DiscoveryTracker tracker) {
        trackers.add(tracker);
    }

    public void remove(DiscoveryTracker tracker) {
        trackers.remove(tracker);
    }

    public void handle(long now, Datagram datagram) {
        DropReason reason = parser.parse(datagram.bytes(), datagram.length());
        if (reason == null) {
            handle(now, parser.packet(), datagram);
        } else {
            received++;
            countDrop(reason);
        }
    }

    /** Takes a well-formed datagram that the caller has parsed. */
    public void handle(long now, Packet packet, Datagram datagram) {
        // Counted first, since a listener may read the count.
        received++;
        DropReason reason = null;
        if (packet.kind() == Packet.Kind.DATA) {
            reason = handleData(now, packet, datagram);
        } else if (packet.kind() == Packet.Kind.SYNC) {
            reason = syncAddresses.get(packet.syncAddress()).handle(now, clock.stamp(now), packet, datagram);
        } else {
            for (DiscoveryTracker tracker : trackers) {
                tracker.handle(now, packet, datagram);
            }
        }
        countDrop(reason);
    }

    private void countDrop(@Nullable DropReason reason) {
        if (reason != null) {
            drops.computeIfAbsent(reason, first -> new long[1])[0]++;
        }
    }

    public long nextDeadline() {
        long deadline = Math.min(timers.nextDeadline(), syncTimers.nextDeadline());
        for (int i = 0; i < trackers.size(); i++) {
            deadline = Math.min(deadline, trackers.get(i).nextDeadline());
        }
        return deadline;
    }

    /** Acts on the deadlines up to a time. Every datagram that arrived before it must have been handled. */
    public void poll(long now) {
        poll(now, Integer.MAX_VALUE);
    }

    /**
     * Like {@link #poll(long)}, for at most so many universes. A large rig's all fall due together, and take longer than its packets
     * can wait in the socket.
     *
     * @return whether more are due, in which case the other deadlines wait for them
     */
    public boolean poll(long now, int maxUniverses) {
        if (clock.isBehind()) {
            return false;
        }
        if (!timers.fireDue(now, maxUniverses)) {
            return true;
        }
        syncTimers.fireDue(now, Integer.MAX_VALUE);
        for (int i = 0; i < trackers.size(); i++) {
            trackers.get(i).poll(now);
        }
        return false;
    }

    /** Ends every sampling period early, because no more packets will come. */
    public void endSampling(long now) {
        universes.forEach(head -> {
            for (IncomingUniverse universe = head; universe != null; universe = universe.next) {
                universe.endSampling(now);
            }
        });
    }

    /**
     * Writes what the subscriptions share. With each {@link Subscription#save}, that is all on which their answers to
     * later packets depend, provided that the clock was never told of a stall. Counts and trackers are left out.
     *
     * @throws java.nio.BufferOverflowException if there is no room
     */
    public void save(ByteBuffer out, long now) {
        syncAddresses.save(out, clock.stamp(now));
    }

    /** Reads that into a new machine, after its subscriptions have been restored. */
    public void restore(ByteBuffer in) {
        syncAddresses.restore(in);
    }

    /** Returns the number of datagrams of any kind. */
    public long received() {
        return received;
    }

    /** Returns the number of data packets that passed parsing and a subscription's sequence check. */
    public long accepted() {
        return accepted;
    }

    public Map<DropReason, Long> drops() {
        Map<DropReason, Long> counts = new EnumMap<>(DropReason.class);
        drops.forEach((reason, count) -> counts.put(reason, count[0]));
        return counts;
    }

    private @Nullable DropReason handleData(long now, Packet packet, Datagram datagram) {
        int number = packet.universe();
        DropReason reason = DropReason.OTHER_UNIVERSE;
        for (int i = 0; i < takingUnlisted.size(); i++) {
            Subscription subscription = takingUnlisted.get(i);
            if (!subscription.has(number) && !subscription.takeUp(now, packet, datagram)) {
                reason = DropReason.SOURCE_LIMIT;
            }
        }
        for (IncomingUniverse universe = universes.get(number); universe != null; universe = universe.next) {
            DropReason own = universe.handle(now, packet, datagram);
            reason = reason == null ? null : own;
        }
        if (reason == null) {
            accepted++;
        }
        return reason;
    }

    SubscriptionContext newContext(ReceiverRules rules, ReceiverListener listener, SourceLimit limit) {
        return SubscriptionContext.of(rules, listener, limit, clock, timers, syncTimers, syncAddresses);
    }

    void offerUnlisted(Subscription subscription, boolean wanted) {
        takingUnlisted.remove(subscription);
        if (wanted) {
            takingUnlisted.add(subscription);
        }
    }

    void link(IncomingUniverse universe) {
        universe.next = universes.get(universe.number());
        universes.put(universe.number(), universe);
    }

    void unlink(IncomingUniverse universe) {
        IncomingUniverse before = universes.get(universe.number());
        if (before == universe) {
            universes.put(universe.number(), universe.next);
        }
        for (; before != null; before = before.next) {
            if (before.next == universe) {
                before.next = universe.next;
            }
        }
    }
}
