package io.sacn4j.internal.receive;

import io.sacn4j.InterfaceStatus;
import io.sacn4j.SacnException;
import io.sacn4j.SacnException.Code;
import io.sacn4j.internal.link.InterfaceSelection;
import io.sacn4j.internal.link.InterfaceTracker;
import io.sacn4j.internal.link.MulticastLink;
import io.sacn4j.internal.link.Topology;
import io.sacn4j.internal.loop.EngineServices;
import io.sacn4j.internal.spi.ReceiveSocket;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The receiving port and its group memberships, held for as long as anything has a lease on them. Thread-safe. */
public final class ReceivePort {
    private final EngineServices services;
    private final InterfaceTracker interfaces;
    private final ReceiveSocket receiveSocket;
    private final Runnable wakeWatcher;
    private final ReceiveSettingsCheck settingsCheck;
    private final BufferWarning bufferWarning;
    private final List<PortLease> leases = new ArrayList<>();
    private final Map<MulticastLink, JoinedGroups> joined = new LinkedHashMap<>();
    private volatile @Nullable InetSocketAddress address;
    private volatile boolean needsUpkeep;
    private volatile boolean joining;

    public ReceivePort(EngineServices services, InterfaceTracker interfaces, EventLoop events, Runnable wakeWatcher) {
        this.bufferWarning = events.bufferWarning;
        this.services = services;
        this.interfaces = interfaces;
        this.receiveSocket = services.network().receiveSocket();
        this.wakeWatcher = wakeWatcher;
        this.settingsCheck = new ReceiveSettingsCheck(services);
    }

    public Optional<InetSocketAddress> address() {
        return Optional.ofNullable(address);
    }

    /** Moves every lease to the current topology. */
    public synchronized void networkChanged() {
        leases.forEach(this::relink);
        joinAll();
        if (joining) {
            requestUpkeep();
        }
    }

    /** Joins the sync groups that data has named, and tries failed joins again. */
    public void upkeep() {
        if (needsUpkeep) {
            synchronized (this) {
                needsUpkeep = false;
                for (PortLease lease : leases) {
                    if (lease.syncGroupsChanged()) {
                        BitSet next = lease.takeSyncGroups();
                        exchange(lease, lease.syncGroups, next);
                        lease.syncGroups = next;
                    }
                }
                joinAll();
            }
        }
    }

    /** Tells whether the system has put off joins, so that {@link #upkeep()} should come again soon. */
    public boolean isJoining() {
        return joining;
    }

    /** Closes every receiver and detector. */
    public synchronized void close() {
        // Closing the sockets leaves their groups faster than leaving them one by one.
        joined.values().forEach(JoinedGroups::close);
        joined.clear();
        leases.forEach(lease -> lease.links = List.of());
        List.copyOf(leases).forEach(lease -> lease.closeOwner.run());
    }

    ReceiveSettingsCheck settingsCheck() {
        return settingsCheck;
    }

    PortLease newLease(List<String> chosen, boolean unicastOnly, Runnable closeOwner) {
        boolean multicast = !unicastOnly
                && !services.settings().unicastOnly()
                && services.settings().bind().getAddress().isAnyLocalAddress();
        return new PortLease(chosen.isEmpty() ? List.of() : interfaces.scan().pin(chosen), multicast, closeOwner);
    }

    /** Binds the port if need be and joins the groups, or throws and holds nothing. */
    synchronized void open(PortLease lease, BitSet groups) {
        if (!lease.multicast && (!lease.interfaces.isEmpty() || interfaces.isLimited())) {
            Topology topology = interfaces.scan();
            if (topology.allowed(lease.interfaces).isEmpty()) {
                select(lease).requireUsable();
            }
        }
        if (leases.isEmpty()) {
            bind();
        }
        leases.add(lease);
        try {
            setGroups(lease, groups);
        } catch (RuntimeException failure) {
            release(lease);
            throw failure;
        }
    }

    /** Changes a lease's groups, or throws and keeps the old ones. */
    synchronized void setGroups(PortLease lease, BitSet next) {
        BitSet added = (BitSet) next.clone();
        added.andNot(lease.groups);
        if (lease.multicast && !added.isEmpty() && select(lease).links().isEmpty()) {
            interfaces.scan();
            select(lease).requireUsable();
        }
        relink(lease);
        BitSet both = (BitSet) next.clone();
        both.or(lease.groups);
        exchange(lease, lease.groups, both);
        List<JoinedGroups> own = lease.links.stream().map(joined::get).toList();
        own.forEach(JoinedGroups::join);
        if (lease.multicast
                && added.stream()
                        .anyMatch(group ->
                                own.stream().noneMatch(link -> link.hasJoined(group) || link.isJoining(group)))) {
            String reasons = own.stream().map(Object::toString).collect(Collectors.joining("; "));
            exchange(lease, both, lease.groups);
            throw new SacnException(Code.JOIN_FAILED, reasons);
        }
        exchange(lease, both, next);
        lease.groups = next;
        lease.reviewSyncGroups();
        joinAll();
        added.or(lease.joining);
        lease.joining = stillJoining(lease, added);
        requestUpkeep();
        BitSet all = new BitSet();
        leases.forEach(each -> all.or(each.groups));
        bufferWarning.checkUniverses(all.cardinality());
    }

    /** Called by the event thread. The watcher does the joining. */
    void wantSyncGroup(PortLease lease, int syncAddress, boolean wanted) {
        if (lease.multicast) {
            lease.wantSyncGroup(syncAddress, wanted);
            requestUpkeep();
        }
    }

    synchronized List<InterfaceStatus> statuses(PortLease lease) {
        if (!lease.multicast || !leases.contains(lease)) {
            return List.of();
        }
        return select(lease).statuses(link -> {
            JoinedGroups groups = joined.get(link.whole());
            return groups == null ? null : groups.failure();
        });
    }

    synchronized void release(PortLease lease) {
        if (leases.remove(lease)) {
            lease.links.forEach(link -> leave(lease, link));
            lease.links = List.of();
            if (leases.isEmpty()) {
                // An idle socket would take unicast packets from other programs on the port.
                receiveSocket.unbind();
                address = null;
            }
        }
    }

    private void requestUpkeep() {
        needsUpkeep = true;
        if (interfaces.isWatched()) {
            wakeWatcher.run();
        }
    }

    private void bind() {
        try {
            address = receiveSocket.bind();
        } catch (IOException cause) {
            throw new SacnException(Code.SYSTEM, String.valueOf(cause.getMessage()), cause);
        }
    }

    private InterfaceSelection select(PortLease lease) {
        return interfaces.current().select(lease.interfaces, services.settings().ipVersions());
    }

    /** Joins on the new links before it leaves the old, which may be the same interface. */
    private void relink(PortLease lease) {
        List<MulticastLink> next = lease.multicast
                ? select(lease).links().stream().map(MulticastLink::whole).toList()
                : List.of();
        if (interfaces.isWatched()) {
            lease.filterBy(interfaces.current());
        }
        joined.values().forEach(JoinedGroups::makeWay);
        for (MulticastLink link : next) {
            if (!lease.links.contains(link)) {
                JoinedGroups groups =
                        joined.computeIfAbsent(link, unknown -> new JoinedGroups(link, receiveSocket, services.time()));
                groups.leases++;
                lease.groups.stream().forEach(groups::want);
                lease.syncGroups.stream().forEach(groups::want);
                groups.join();
            }
        }
        lease.links.stream().filter(link -> !next.contains(link)).forEach(link -> leave(lease, link));
        lease.links = next;
    }

    private void leave(PortLease lease, MulticastLink link) {
        joined.computeIfPresent(link, (same, groups) -> {
            if (--groups.leases == 0) {
                groups.close();
                return null;
            }
            lease.groups.stream().forEach(groups::unwant);
            lease.syncGroups.stream().forEach(groups::unwant);
            return groups;
        });
    }

    private void exchange(PortLease lease, BitSet from, BitSet to) {
        lease.links.stream().map(joined::get).forEach(groups -> {
            to.stream().forEach(groups::want);
            from.stream().forEach(groups::unwant);
        });
    }

    private void joinAll() {
        for (JoinedGroups groups : joined.values()) {
            groups.join();
            if (groups.failure() != null || groups.isJoining()) {
                needsUpkeep = true;
            }
            if (groups.takeFailure()) {
                services.problems().report(Code.JOIN_FAILED, groups.toString(), null);
            }
        }
        joining = joined.values().stream().anyMatch(JoinedGroups::isJoining);
        leases.forEach(this::settle);
    }

    private void settle(PortLease lease) {
        BitSet settled = (BitSet) lease.joining.clone();
        lease.joining = stillJoining(lease, settled);
        settled.andNot(lease.joining);
        if (!settled.isEmpty()) {
            lease.onSettled.accept(settled);
        }
    }

    private BitSet stillJoining(PortLease lease, BitSet among) {
        BitSet joining = new BitSet();
        for (MulticastLink link : lease.links) {
            among.stream()
                    .filter(Objects.requireNonNull(joined.get(link))::isJoining)
                    .forEach(joining::set);
        }
        joining.and(lease.groups);
        return joining;
    }
}
