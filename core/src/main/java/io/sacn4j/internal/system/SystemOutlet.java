package io.sacn4j.internal.system;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.SourceSettings;
import io.sacn4j.internal.spi.Outlet;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.Endpoint;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.Feature;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.Option;
import io.sacn4j.platform.socket.SendBatch;
import io.sacn4j.platform.socket.UdpSocket;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/** A socket on an ephemeral port, and its batch. */
final class SystemOutlet implements Outlet {
    /**
     * More than the kernel keeps for a host that does not answer ARP, and less than a device's queue holds, so that a
     * slow link fills this buffer, which is seen, instead of overflowing that queue, which is not.
     */
    private static final int SEND_BUFFER_BYTES = 400 << 10;

    private final UdpSocket socket;
    private final IntFunction<Endpoint> destination;
    private final SendBatch batch = new SendBatch();

    private SystemOutlet(UdpSocket socket, IntFunction<Endpoint> destination, SourceSettings settings) {
        this.socket = socket;
        this.destination = destination;
        Sockets.trySet(socket, Option.SEND_BUFFER, SEND_BUFFER_BYTES);
        socket.setSegmentationOffload(settings.segmentationOffload());
    }

    static Outlet multicast(Backend backend, NetworkAdapter adapter, Family family, SourceSettings settings)
            throws IOException {
        UdpSocket socket = Sockets.open(backend, family, opened -> {
            opened.set(Option.MULTICAST_INTERFACE, adapter.index());
            opened.set(Option.MULTICAST_TTL, settings.ttl());
            opened.set(Option.MULTICAST_LOOP, true);
        });
        return new SystemOutlet(socket, GroupEndpoints.of(family), settings);
    }

    static Outlet unicast(Backend backend, InetSocketAddress to, List<NetworkAdapter> allowed, SourceSettings settings)
            throws IOException {
        UdpSocket socket = Sockets.open(backend, Family.of(to.getAddress()), opened -> {
            Sockets.trySet(opened, Option.BROADCAST, true);
            if (!allowed.isEmpty() && !hasAny(allowed, own -> own.address().equals(to.getAddress()))) {
                confine(backend, opened, to, allowed);
            }
        });
        Endpoint endpoint = Endpoint.of(to);
        return new SystemOutlet(socket, universe -> endpoint, settings);
    }

    /** Ties the socket to the allowed interface that leads to the host, or else checks that the route does. */
    private static void confine(Backend backend, UdpSocket socket, InetSocketAddress to, List<NetworkAdapter> allowed)
            throws IOException {
        InetAddress host = to.getAddress();
        Optional<InetAddress> routedFrom = routeSource(backend, to);
        Optional<NetworkAdapter> routed = first(allowed, own -> routedFrom.equals(Optional.of(own.address())));
        boolean scoped = host instanceof Inet6Address six && six.getScopeId() != 0;
        Optional<NetworkAdapter> way = scoped ? routed : routed.or(() -> first(allowed, own -> own.covers(host)));
        boolean tied = way.isPresent()
                && backend.supports(Feature.BIND_INTERFACE)
                && Sockets.trySet(socket, Option.BIND_INTERFACE, way.get().index());
        if (!tied && routed.isEmpty()) {
            throw new IOException("no route leads there by the chosen interfaces "
                    + allowed.stream().map(NetworkAdapter::name).toList());
        }
    }

    /** Connecting a UDP socket sends nothing, and shows which address the routing table picks. */
    private static Optional<InetAddress> routeSource(Backend backend, InetSocketAddress to) throws IOException {
        try (UdpSocket probe = backend.openUdp(Family.of(to.getAddress()))) {
            Sockets.trySet(probe, Option.BROADCAST, true);
            try {
                probe.connect(to);
                return Optional.of(probe.localAddress().getAddress());
            } catch (NetException unreachable) {
                return Optional.empty();
            }
        }
    }

    private static boolean hasAny(List<NetworkAdapter> adapters, Predicate<NetworkAdapter.Address> test) {
        return first(adapters, test).isPresent();
    }

    private static Optional<NetworkAdapter> first(
            List<NetworkAdapter> adapters, Predicate<NetworkAdapter.Address> test) {
        return adapters.stream()
                .filter(adapter -> adapter.addresses().stream().anyMatch(test))
                .findFirst();
    }

    @Override
    public void add(byte[] packet, int length, int universe) {
        batch.add(packet, 0, length, destination.apply(universe));
    }

    @Override
    public int queued() {
        return batch.size();
    }

    @Override
    public void send(int max) throws IOException {
        socket.send(batch, max);
    }

    @Override
    public void drop(int count) {
        batch.drop(count);
    }

    @Override
    public void close() {
        socket.close();
    }
}
