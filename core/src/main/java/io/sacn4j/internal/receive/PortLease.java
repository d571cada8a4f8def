package io.sacn4j.internal.receive;

import io.sacn4j.internal.link.MulticastLink;
import io.sacn4j.internal.link.Topology;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One receiver's or detector's share of the port: its interfaces and its groups. {@link ReceivePort} guards the fields. */
final class PortLease {
    /** Data can name any sync address, so a flood must not be able to make the engine join every group. */
    private static final int MAX_SYNC_GROUPS = 1024;

    final List<String> interfaces;
    final boolean multicast;
    final Runnable closeOwner;

    List<MulticastLink> links = List.of();
    BitSet groups = new BitSet();
    BitSet syncGroups = new BitSet();

    /** The groups that were added and that the system has put off joining. Replaced, never changed. */
    volatile BitSet joining = new BitSet();

    /** Told of the groups that are no longer {@link #joining}, whether they were joined or have failed. */
    Consumer<BitSet> onSettled = settled -> {};

    /** Written by the event thread, which must not wait for joins. */
    private final BitSet syncWanted = new BitSet();

    private volatile boolean syncChanged;
    private volatile int @Nullable [] indexes;

    PortLease(List<String> interfaces, boolean multicast, Runnable closeOwner) {
        this.interfaces = interfaces;
        this.multicast = multicast;
        this.closeOwner = closeOwner;
    }

    /** Tells whether a datagram from this interface counts. An unknown one, index 0, does. */
    boolean hears(int interfaceIndex) {
        return Topology.allows(indexes, interfaceIndex);
    }

    void filterBy(Topology topology) {
        indexes = topology.indexes(interfaces);
    }

    synchronized void wantSyncGroup(int address, boolean wanted) {
        syncWanted.set(address, wanted);
        syncChanged = true;
    }

    boolean syncGroupsChanged() {
        return syncChanged;
    }

    /** Returns the sync groups to be in. Those that are joined keep their place; its own universes need none. */
    synchronized BitSet takeSyncGroups() {
        syncChanged = false;
        BitSet next = (BitSet) syncGroups.clone();
        next.and(syncWanted);
        syncWanted.stream()
                .filter(address -> !syncGroups.get(address) && !groups.get(address))
                .limit(MAX_SYNC_GROUPS - next.cardinality())
                .forEach(next::set);
        return next;
    }

    /** Has the sync groups worked out again, because its own universes have changed. */
    void reviewSyncGroups() {
        syncChanged = true;
    }
}
