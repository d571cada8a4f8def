package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.discovery.DiscoveryTracker;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.packet.PacketParser;
import io.sacn4j.protocol.wire.UniverseTable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses each datagram once and hands it to the subscriptions and trackers that want it. Not thread-safe. */
public final class ReceiveMachine {
    static final long LOSS_NANOS = E131.LOSS_TIMEOUT.toNanos();

    final Timers timers = new Timers();
    final List<Subscription> takingUnlisted = new ArrayList<>();

    private final PacketParser parser = new PacketParser();

    /** The head of each universe's chain, which has a link for each subscription. */
    private final UniverseTable<IncomingUniverse> universes = new UniverseTable<>();

    private final UniverseTable<SyncAddress> syncAddresses = new UniverseTable<>();
    private final List<DiscoveryTracker> trackers = new ArrayList<>();
    private final Map<DropReason, long[]> drops = new EnumMap<>(DropReason.class);
    private long received;
    private long accepted;

    public void add(DiscoveryTracker tracker) {
        trackers.add(tracker);
    }

    public void remove(DiscoveryTracker tracker) {
        trackers.remove(tracker);
    }

    public void handle(long now, Datagram datagram) {
        received++;
        DropReason reason = parser.parse(datagram.bytes(), datagram.length());
        if (reason == null) {
            Packet packet = parser.packet();
            if (packet.kind() == Packet.Kind.DATA) {
                reason = handleData(now, packet, datagram);
            } else if (packet.kind() == Packet.Kind.SYNC) {
                reason = syncAddress(packet.syncAddress()).handle(now, packet, datagram);
            } else {
                for (DiscoveryTracker tracker : trackers) {
                    tracker.handle(now, packet, datagram);
                }
            }
        }
        if (reason != null) {
            drops.computeIfAbsent(reason, first -> new long[1])[0]++;
        }
    }

    public long nextDeadline() {
        long deadline = timers.nextDeadline();
        for (int i = 0; i < trackers.size(); i++) {
            deadline = Math.min(deadline, trackers.get(i).nextDeadline());
        }
        return deadline;
    }

    public void poll(long now) {
        timers.fireDue(now);
        for (int i = 0; i < trackers.size(); i++) {
            trackers.get(i).poll(now);
        }
    }

    /** Ends every sampling period early, because no more packets will come. */
    public void endSampling(long now) {
        universes.forEach(head -> {
            for (IncomingUniverse universe = head; universe != null; universe = universe.next) {
                universe.endSampling(now);
            }
        });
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
            if (find(subscription, number) == null && !subscription.takeUp(now, packet, datagram)) {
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

    @Nullable
    IncomingUniverse find(Subscription subscription, int number) {
        IncomingUniverse universe = universes.get(number);
        while (universe != null && universe.subscription != subscription) {
            universe = universe.next;
        }
        return universe;
    }

    void link(IncomingUniverse universe) {
        universe.next = universes.get(universe.number);
        universes.put(universe.number, universe);
    }

    void unlink(IncomingUniverse universe) {
        IncomingUniverse before = universes.get(universe.number);
        if (before == universe) {
            universes.put(universe.number, universe.next);
        }
        for (; before != null; before = before.next) {
            if (before.next == universe) {
                before.next = universe.next;
            }
        }
    }

    SyncAddress syncAddress(int number) {
        SyncAddress address = syncAddresses.get(number);
        if (address == null) {
            address = new SyncAddress(number);
            syncAddresses.put(number, address);
        }
        return address;
    }
}
