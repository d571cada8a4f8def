package io.sacn4j.internal.system;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.internal.link.InterfaceNames;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.Feature;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.Option;
import io.sacn4j.platform.socket.UdpSocket;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps unicast to one host on the allowed interfaces: by tying the socket to one, or where that cannot be done by
 * watching the route. Not thread-safe.
 */
final class InterfaceRestriction {
    private static final long RECHECK_NANOS = 100_000_000;

    private final Backend backend;
    private final InetSocketAddress to;
    private final List<NetworkAdapter> allowed;
    private final List<NetworkAdapter> named;
    private List<NetworkAdapter.Address> sources = List.of();
    private boolean watchesRoute;
    private boolean routeAllowed;
    private long checkedNanos;

    /**
     * Restricts nothing yet.
     *
     * @param named the allowed interfaces, with only the addresses that the user named; an empty list allows every one
     * @param all the machine's interfaces, with all their addresses
     */
    InterfaceRestriction(Backend backend, InetSocketAddress to, List<NetworkAdapter> named, List<NetworkAdapter> all) {
        this.backend = backend;
        this.to = to;
        this.named = named;
        this.allowed = named.stream().map(one -> same(one, all)).toList();
    }

    /** Prepares a socket, or throws if no allowed interface leads to the host. */
    void apply(UdpSocket socket) throws IOException {
        restrict(socket);
    }

    /** Like {@link #apply}, for a socket that others use too, and that must not be tied to an interface. */
    void watch() throws IOException {
        restrict(null);
    }

    private void restrict(@Nullable UdpSocket socket) throws IOException {
        InetAddress host = to.getAddress();
        if (allowed.isEmpty() || first(own -> own.address().equals(host)).isPresent()) {
            return;
        }
        Optional<NetworkAdapter> routed = routed();
        boolean scoped = host instanceof Inet6Address six && six.getScopeId() != 0;
        Optional<NetworkAdapter> way =
                scoped ? routed : routed.or(() -> first(own -> own.covers(host) || isEveryone(host)));
        watchesRoute = way.isEmpty()
                || socket == null
                || !backend.supports(Feature.BIND_INTERFACE)
                || !UdpSockets.trySet(socket, Option.BIND_INTERFACE, way.get().index());
        routeAllowed = routed.isPresent();
        checkedNanos = System.nanoTime();
        check();
        way.ifPresent(adapter -> sources = same(adapter, named).addresses().stream()
                .filter(own -> own.family() == Family.of(host))
                .sorted(Comparator.comparing(own -> !own.covers(host)))
                .toList());
    }

    /** Returns the named addresses of the interface that {@link #apply} found, those in the host's subnet first. */
    List<NetworkAdapter.Address> sources() {
        return sources;
    }

    /** Throws if a packet would now leave by another interface. */
    void check() throws IOException {
        if (!watchesRoute) {
            return;
        }
        long now = System.nanoTime();
        if (now - checkedNanos >= RECHECK_NANOS) {
            routeAllowed = routed().isPresent();
            checkedNanos = now;
        }
        if (!routeAllowed) {
            throw new IOException("no route leads there by the chosen interfaces "
                    + allowed.stream().map(InterfaceNames::label).toList());
        }
    }

    /** Connecting a UDP socket sends nothing, and shows which address the routing table picks. */
    Optional<InetAddress> routedSource() {
        try (UdpSocket probe = backend.openUdp(Family.of(to.getAddress()))) {
            UdpSockets.trySet(probe, Option.BROADCAST, true);
            probe.connect(to);
            return Optional.of(probe.localAddress().getAddress());
        } catch (NetException unreachable) {
            return Optional.empty();
        }
    }

    private Optional<NetworkAdapter> routed() {
        return routedSource().flatMap(source -> first(own -> own.address().equals(source)));
    }

    /** Any interface leads to 255.255.255.255. */
    private static boolean isEveryone(InetAddress host) {
        return host.getHostAddress().equals("255.255.255.255");
    }

    private static NetworkAdapter same(NetworkAdapter adapter, List<NetworkAdapter> among) {
        return among.stream()
                .filter(other -> other.index() == adapter.index())
                .findFirst()
                .orElse(adapter);
    }

    private Optional<NetworkAdapter> first(Predicate<NetworkAdapter.Address> test) {
        return allowed.stream()
                .filter(adapter -> adapter.addresses().stream().anyMatch(test))
                .findFirst();
    }
}
