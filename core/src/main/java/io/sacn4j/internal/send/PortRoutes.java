package io.sacn4j.internal.send;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.internal.link.PortInterfaces;
import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.internal.link.Topology;
import io.sacn4j.internal.loop.EngineServices;
import io.sacn4j.internal.spi.ExtraPort;
import io.sacn4j.internal.spi.SendSocket;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The ways out of an {@link ExtraPort}: a {@link SocketRoute} for each destination, so that a dead or slow one delays no
 * other. A route is made by its first packet, and closed when it has had none for a while. The sender's alone.
 */
public final class PortRoutes {
    /** Longer than any keep-alive or poll. */
    private static final long IDLE_NANOS = 15_000_000_000L;

    /** A route whose queue has not been empty for this long takes nothing new until it is, as old levels are of no use. */
    private static final long LONGEST_BACKLOG_NANOS = 100_000_000;

    private static final class Route {
        final SocketRoute socket;
        long usedNanos;
        long emptyNanos;

        Route(SocketRoute socket) {
            this.socket = socket;
        }
    }

    private final String protocol;
    private final ExtraPort port;
    private final Supplier<PortInterfaces> latest;
    private final RouteFlusher flusher;
    private final Map<InetSocketAddress, Route> regular = new HashMap<>();
    private final Map<InetSocketAddress, Route> replies = new HashMap<>();

    /** Every route. Walking a map would allocate. */
    private final List<Route> all = new ArrayList<>();

    private PortInterfaces interfaces;
    private boolean recovered;
    private long sweepNanos;

    public PortRoutes(EngineServices services, String protocol, ExtraPort port, Supplier<PortInterfaces> latest) {
        this.protocol = protocol;
        this.port = port;
        this.latest = latest;
        this.interfaces = latest.get();
        this.flusher = new RouteFlusher(services, route -> recovered = true);
    }

    /** Returns the time, which the routes then go by. */
    public long readClock() {
        return flusher.readClock();
    }

    /** Tells whether {@link #followInterfaces()} or {@link #takeRecovery()} has anything to say. */
    public boolean hasNews() {
        return recovered || latest.get() != interfaces;
    }

    /** Has every socket opened again if the interfaces have changed, and tells whether they have. */
    public boolean followInterfaces() {
        PortInterfaces next = latest.get();
        if (next == interfaces) {
            return false;
        }
        interfaces = next;
        all.forEach(route -> route.socket.close());
        return true;
    }

    /** Tells, once, that a route works again after missing packets. */
    public boolean takeRecovery() {
        boolean taken = recovered;
        recovered = false;
        return taken;
    }

    /**
     * Queues a copy of a packet.
     *
     * @param reply whether it answers a question, and so may leave by any interface on which one is heard
     */
    public void send(byte[] packet, int length, InetSocketAddress to, boolean reply) {
        Route route = (reply ? replies : regular).get(to);
        if (route == null) {
            route = add(to, reply);
        }
        route.usedNanos = flusher.now();
        if (route.socket.queued() == 0) {
            route.emptyNanos = flusher.now();
        }
        if (flusher.now() - route.emptyNanos > LONGEST_BACKLOG_NANOS) {
            route.socket.skip();
        } else {
            route.socket.send(packet, length, 0);
        }
    }

    /** Sends what the sockets take, and returns when to be called again. */
    public long flush() {
        flusher.readClock();
        long deadline = flusher.flush();
        if (flusher.now() >= sweepNanos) {
            sweepNanos = flusher.now() + IDLE_NANOS;
            closeIdle();
        }
        return all.isEmpty() ? deadline : Math.min(deadline, sweepNanos);
    }

    /** Sends what is queued, which takes a second if a link is stuck, and closes the sockets. */
    public void close() {
        flusher.drain();
        all.forEach(route -> route.socket.close());
    }

    private Route add(InetSocketAddress to, boolean reply) {
        String name = protocol + " to " + SocketAddresses.text(to);
        Route route = new Route(new SocketRoute(flusher, name, null, () -> open(to, reply)));
        (reply ? replies : regular).put(to, route);
        all.add(route);
        return route;
    }

    private SendSocket open(InetSocketAddress to, boolean reply) throws IOException {
        Topology topology = interfaces.topology();
        List<NetworkAdapter> allowed = List.of();
        if (reply) {
            allowed = interfaces.inputAndOutput();
        } else if (topology.restricts(interfaces.output())) {
            allowed = SocketOpener.allowed(() -> topology, interfaces.output(), to);
        }
        return port.openTo(to, to.getAddress().isLoopbackAddress() ? List.of() : allowed, reply);
    }

    private void closeIdle() {
        boolean any = false;
        for (int i = 0; i < all.size(); i++) {
            if (isIdle(all.get(i))) {
                all.get(i).socket.close();
                any = true;
            }
        }
        if (any) {
            all.removeIf(this::isIdle);
            regular.values().removeIf(this::isIdle);
            replies.values().removeIf(this::isIdle);
        }
    }

    private boolean isIdle(Route route) {
        return !route.socket.listed && flusher.now() - route.usedNanos >= IDLE_NANOS;
    }
}
