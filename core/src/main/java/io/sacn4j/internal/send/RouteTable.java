package io.sacn4j.internal.send;

import io.sacn4j.internal.link.InterfaceTracker;
import io.sacn4j.internal.link.MulticastLink;
import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.internal.link.Topology;
import io.sacn4j.protocol.source.SendRoute;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds or makes the routes for a universe's addressing, and closes those that fall out of use. The sender's alone. */
final class RouteTable {
    private final RouteFlusher flusher;
    private final InterfaceTracker interfaces;
    private final SocketOpener opener;
    /** By {@link MulticastLink} or {@link SocketOpener.Unicast}. Callers look in it, which takes no lock. */
    private final Map<Object, SocketRoute> byKey = new ConcurrentHashMap<>();
    /** Thousands of universes usually share one addressing, and so one list. */
    private final Map<Addressing, List<SendRoute>> known = new HashMap<>();

    private @Nullable Topology topology;
    private boolean needsSweep;

    RouteTable(RouteFlusher flusher, InterfaceTracker interfaces, SocketOpener opener) {
        this.flusher = flusher;
        this.interfaces = interfaces;
        this.opener = opener;
        this.topology = interfaces.known();
    }

    /** Returns the routes that there are now, which may be none. Their sockets open on first use. */
    List<SendRoute> routes(Addressing addressing) {
        needsSweep = true;
        return known.computeIfAbsent(addressing, unknown -> {
            List<SendRoute> routes = new ArrayList<>();
            if (addressing.multicast()) {
                opener.select(topology(), addressing).links().forEach(link -> routes.add(multicast(link)));
            }
            addressing.destinations().forEach(to -> routes.add(unicast(to, addressing)));
            return List.copyOf(routes);
        });
    }

    /** Any thread may call this. */
    @Nullable
    SocketRoute find(MulticastLink link) {
        return byKey.get(link);
    }

    /**
     * Moves to the engine's latest topology, and tells whether that was a change. One that comes from a reset is left to
     * {@link #reset}, since the universes' own choices change with it.
     */
    boolean followTopology() {
        Topology latest = interfaces.known();
        if (latest == null || latest == topology || (topology != null && latest.resets() != topology.resets())) {
            return false;
        }
        moveTo(latest, false);
        return true;
    }

    /** Moves to a topology and has every socket opened again. */
    void reset(Topology next) {
        moveTo(next, true);
    }

    void mayHaveUnusedRoutes() {
        needsSweep = true;
    }

    /** Closes the routes that nothing uses, once their queues are empty. */
    void sweep() {
        if (needsSweep) {
            needsSweep = false;
            byKey.entrySet().removeIf(entry -> {
                SocketRoute route = entry.getValue();
                needsSweep |= route.isEnding() || (!route.isInUse() && route.listed);
                return !route.isInUse() && !route.listed && retire(entry.getKey(), route);
            });
        }
    }

    void close() {
        byKey.entrySet().removeIf(entry -> retire(entry.getKey(), entry.getValue()));
    }

    /** Multicast routes need no closing here: they are keyed by links, which are new after any break. */
    private void moveTo(Topology next, boolean reopenAll) {
        // A socket that is closed takes its queue with it, and that may hold a stream's last packets.
        flusher.flush();
        topology = next;
        known.clear();
        byKey.forEach((key, route) -> {
            if (key instanceof SocketOpener.Unicast unicast && (reopenAll || opener.isRestricted(unicast))) {
                route.close();
            }
        });
    }

    /** A caller has listed the interfaces before it commits anything that needs them. */
    private Topology topology() {
        if (topology == null) {
            topology = interfaces.current();
        }
        return topology;
    }

    private boolean retire(Object key, SocketRoute route) {
        route.close();
        known.clear();
        if (key instanceof MulticastLink link) {
            link.release();
        }
        return true;
    }

    private SocketRoute multicast(MulticastLink link) {
        return byKey.computeIfAbsent(link, unknown -> {
            link.retain();
            return new SocketRoute(flusher, "on " + link, link, () -> opener.open(link));
        });
    }

    private SocketRoute unicast(InetSocketAddress destination, Addressing addressing) {
        SocketOpener.Unicast key = new SocketOpener.Unicast(destination, addressing.interfaces());
        return byKey.computeIfAbsent(
                key,
                unknown -> new SocketRoute(
                        flusher,
                        "to " + SocketAddresses.text(destination),
                        null,
                        () -> opener.open(key, this::topology)));
    }
}
