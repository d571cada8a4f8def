package io.sacn4j.internal.link;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.SacnException;
import io.sacn4j.SacnException.Code;
import io.sacn4j.internal.loop.EngineServices;
import io.sacn4j.platform.socket.Family;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Keeps the current {@link Topology}, and reports each interface that is lost while in use. Thread-safe. */
public final class InterfaceTracker {
    /** Changing an address is often several steps, which together are one event. */
    private static final long ONE_EVENT_NANOS = 1_200_000_000;

    /** A listing that takes this long would be seen on stage. */
    private static final long SLOW_NANOS = 100_000_000;

    private final EngineServices services;
    private final BooleanSupplier isCalledBack;
    /** Held for a listing, and before this object's own lock, which is never held for long. */
    private final Object listing = new Object();

    private final Runnable onChange;
    private final Map<String, Long> reportedNanos = new HashMap<>();
    private volatile @Nullable Topology topology;
    private volatile long listingNanos;
    private volatile boolean slow;

    /**
     * Starts without looking.
     *
     * @param onChange is told of each new topology, the first included
     * @param isCalledBack tells whether the engine is waiting for the current thread
     */
    public InterfaceTracker(EngineServices services, Runnable onChange, BooleanSupplier isCalledBack) {
        this.isCalledBack = isCalledBack;
        this.services = services;
        this.onChange = onChange;
    }

    /** Returns the topology as last seen. The same instance means that nothing has changed. */
    public Topology current() {
        Topology known = topology;
        if (known != null) {
            return known;
        }
        synchronized (listing) {
            known = topology;
            return known != null ? known : scan();
        }
    }

    /** Like {@link #current()}, but null where that would have to list the interfaces. */
    public @Nullable Topology known() {
        return topology;
    }

    /** Tells whether anything has asked about interfaces. An engine that only uses unicast never does. */
    public boolean isWatched() {
        return topology != null;
    }

    /** Tells whether listing is slow on this machine: the last two both were, so no mere pause explains it. */
    public boolean isSlow() {
        return slow;
    }

    /** Returns how long the last listing took. */
    public long listingNanos() {
        return listingNanos;
    }

    /** Tells whether the engine was given a list of interfaces. */
    public boolean isLimited() {
        Topology known = topology;
        return !(known == null ? services.settings().interfaces() : known.limit()).isEmpty();
    }

    /** Looks at the interfaces again. Where that is slow, a callback, a renderer or an update gets the last look. */
    public Topology scan() {
        Topology known = topology;
        if (known != null
                && (slow || services.isThreaded())
                && listingNanos >= SLOW_NANOS
                && isCalledBack.getAsBoolean()) {
            return known;
        }
        synchronized (listing) {
            List<NetworkAdapter> adapters = list();
            if (topology == null && listingNanos >= SLOW_NANOS && !services.isThreaded()) {
                // A manual engine has to know before it sends, since its next listing would be between two frames.
                adapters = list();
            }
            return moveTo(adapters);
        }
    }

    private List<NetworkAdapter> list() {
        long startNanos = services.time().now();
        try {
            List<NetworkAdapter> adapters = services.network().adapters();
            long took = services.time().now() - startNanos;
            slow = Math.min(took, listingNanos) >= SLOW_NANOS;
            listingNanos = took;
            return adapters;
        } catch (IOException failure) {
            throw new SacnException(
                    Code.SYSTEM, "cannot list the network interfaces: " + failure.getMessage(), failure);
        }
    }

    private synchronized Topology moveTo(List<NetworkAdapter> adapters) {
        Topology before = topology;
        if (before != null && before.adapters().equals(adapters)) {
            return before;
        }
        List<MulticastLink> links = new ArrayList<>();
        for (MulticastLink link : before == null ? List.<MulticastLink>of() : before.links()) {
            String name = link.adapter().name();
            String ending = link.follow(adapters.stream()
                    .filter(adapter -> adapter.name().equals(name))
                    .findFirst()
                    .orElse(null));
            if (ending == null) {
                links.add(link);
            } else if (link.isInUse()) {
                reportLoss(InterfaceNames.label(link.adapter()), ending);
            }
        }
        return before == null
                ? publish(adapters, links, services.settings().interfaces(), 0)
                : publish(adapters, links, before.limit(), before.resets());
    }

    /** Replaces every link, so that every socket and membership is made again, and sets the engine's limit. */
    public synchronized Topology reset(Topology limited) {
        Topology before = Objects.requireNonNullElse(topology, limited);
        return publish(before.adapters(), new ArrayList<>(), limited.limit(), before.resets() + 1);
    }

    private Topology publish(List<NetworkAdapter> adapters, List<MulticastLink> links, List<String> limit, int resets) {
        for (NetworkAdapter adapter : adapters) {
            for (Family family : Family.values()) {
                if (adapter.multicastProblem(family).isEmpty()
                        && links.stream()
                                .noneMatch(link -> link.family() == family
                                        && link.adapter().name().equals(adapter.name()))) {
                    links.add(new MulticastLink(adapter, family));
                }
            }
        }
        Topology next = new Topology(adapters, links, limit, resets);
        topology = next;
        onChange.run();
        return next;
    }

    private void reportLoss(String name, String ending) {
        long now = services.time().now();
        reportedNanos.values().removeIf(then -> now - then >= ONE_EVENT_NANOS);
        if (reportedNanos.putIfAbsent(name, now) == null) {
            String message = "interface " + name + " " + ending + "; it is used again as soon as it works";
            services.problems().report(Code.INTERFACE_LOST, message, null);
        }
    }
}
