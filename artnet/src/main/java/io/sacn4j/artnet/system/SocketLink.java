package io.sacn4j.artnet.system;

import io.sacn4j.artnet.machine.ArtNetLink;
import io.sacn4j.artnet.system.LocalSubnets.Subnet;
import io.sacn4j.platform.poll.PollEvent;
import io.sacn4j.platform.poll.Poller;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.Endpoint;
import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.Option;
import io.sacn4j.platform.socket.ReceiveBatch;
import io.sacn4j.platform.socket.UdpSocket;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The sockets on the Art-Net port. One thread uses it, and any may wake that thread. */
public final class SocketLink implements ArtNetLink, AutoCloseable {
    private static final int BUFFER_BYTES = 16 << 20;
    private static final int BATCHES_A_TURN = 8;
    private static final long RETRY_NANOS = 1_000_000;
    private static final int MAX_KNOWN_PEERS = 1024;
    private static final long ROUTE_LIFE_NANOS = 2_000_000_000;

    /** Takes a datagram, in an array that is used again. */
    public interface Handler {
        void handle(byte[] bytes, int length, InetSocketAddress sender);
    }

    private record FilteredSocket(UdpSocket socket, Predicate<InetAddress> hears) {}

    private final Backend backend;
    private final Consumer<String> warnings;
    private final Poller<FilteredSocket> poller;
    private final List<UdpSocket> sockets = new ArrayList<>();
    private final InetSocketAddress local;
    private final LocalSubnets subnets = new LocalSubnets();
    private final List<OutgoingQueue> queues = new ArrayList<>();
    private final Map<Endpoint, OutgoingQueue> ownQueues = new HashMap<>();
    private final Map<InetAddress, InetAddress> ownAddresses = new HashMap<>();
    private final ReceiveBatch received = new ReceiveBatch();
    private final byte[] bytes = new byte[1024];
    private final Poller.Handler<FilteredSocket> reader = (bound, events) -> read(bound);
    private Handler handler = (unused, length, sender) -> {};
    private long ownAddressesNanos;
    private List<Subnet> broadcastsMadeFrom = List.of();
    private List<Endpoint> broadcasts = List.of();

    private SocketLink(
            Backend backend, Poller<FilteredSocket> poller, InetSocketAddress bind, Consumer<String> warnings)
            throws NetException {
        this.backend = backend;
        this.poller = poller;
        this.warnings = warnings;
        UdpSocket main = bind(bind, sender -> true);
        this.local = main.localAddress();
        queues.add(new OutgoingQueue(main, "", warnings));
    }

    public static SocketLink open(
            Backend backend, InetSocketAddress bind, List<InetSocketAddress> destinations, Consumer<String> warnings)
            throws IOException {
        Poller<FilteredSocket> poller = Poller.open(backend);
        try {
            SocketLink link = new SocketLink(backend, poller, bind, warnings);
            link.hearBroadcasts();
            if (destinations.size() > 1) {
                destinations.forEach(link::openOwnQueue);
            }
            return link;
        } catch (NetException failure) {
            poller.close();
            String fix = failure.code() == ErrorCode.ADDRESS_NOT_AVAILABLE
                    ? "give one of this machine's addresses"
                    : "close any other Art-Net program, or give each an address of its own";
            throw new IOException(
                    "cannot open Art-Net at " + text(bind) + ": " + failure.reason() + "; " + fix, failure);
        }
    }

    public InetSocketAddress localAddress() {
        return local;
    }

    /** Sends what is queued, waits for datagrams or a wake-up, and hands over a bounded number of them. */
    public void exchange(long timeoutNanos, Handler to) throws NetException {
        boolean backlog = false;
        for (int i = 0; i < queues.size(); i++) {
            backlog |= queues.get(i).flush();
        }
        handler = to;
        poller.poll(backlog ? Math.min(timeoutNanos, RETRY_NANOS) : timeoutNanos, reader);
    }

    public void wakeUp() {
        poller.wakeUp();
    }

    @Override
    public void send(byte[] packet, int length, Endpoint to) {
        (ownQueues.isEmpty() ? queues.get(0) : ownQueues.getOrDefault(to, queues.get(0))).add(packet, length, to);
    }

    /** As with sACN, loopback counts only while there is no other network. */
    @Override
    @SuppressWarnings("ReferenceEquality") // A list that differs is a new object.
    public List<Endpoint> broadcasts() {
        subnets.refresh();
        if (subnets.list() != broadcastsMadeFrom) {
            broadcastsMadeFrom = subnets.list();
            List<Subnet> usable = usable(broadcastsMadeFrom);
            boolean onlyLoopback =
                    usable.stream().allMatch(subnet -> subnet.own().isLoopbackAddress());
            broadcasts = usable.stream()
                    .filter(subnet -> onlyLoopback || !subnet.own().isLoopbackAddress())
                    .map(subnet -> Endpoint.of(new InetSocketAddress(subnet.broadcast(), port())))
                    .distinct()
                    .toList();
        }
        return broadcasts;
    }

    @Override
    public int port() {
        return local.getPort();
    }

    @Override
    public InetAddress ownAddressFacing(InetAddress peer) {
        if (!local.getAddress().isAnyLocalAddress()) {
            return local.getAddress();
        }
        if (ownAddresses.size() >= MAX_KNOWN_PEERS || System.nanoTime() - ownAddressesNanos > ROUTE_LIFE_NANOS) {
            ownAddresses.clear();
            ownAddressesNanos = System.nanoTime();
        }
        InetAddress own = ownAddresses.get(peer);
        if (own == null) {
            own = subnets.list().stream().anyMatch(subnet -> subnet.own().equals(peer)) ? peer : askRoutes(peer);
            ownAddresses.put(peer, own);
        }
        return own;
    }

    @Override
    public void close() {
        poller.close();
        sockets.forEach(UdpSocket::close);
    }

    /** Connecting sends nothing, and knows an address that has only just been assigned. */
    private InetAddress askRoutes(InetAddress peer) {
        try (UdpSocket probe = backend.openUdp(Family.IPV4)) {
            probe.connect(new InetSocketAddress(peer, port()));
            return probe.localAddress().getAddress();
        } catch (NetException noRoute) {
            return local.getAddress();
        }
    }

    /** Except on Windows, a socket that is bound to one address hears no broadcast, and polls are broadcast. */
    private void hearBroadcasts() {
        for (Subnet subnet : local.getAddress().isAnyLocalAddress() ? List.<Subnet>of() : usable(subnets.list())) {
            try {
                bind(new InetSocketAddress(subnet.broadcast(), port()), sender -> true);
                bind(new InetSocketAddress("255.255.255.255", port()), subnet::covers);
            } catch (NetException notNeededHere) {
                // Windows refuses such an address.
            }
        }
    }

    /** Datagrams for a host that does not answer fill their socket for seconds, which must not hold up the other hosts. */
    private void openOwnQueue(InetSocketAddress host) {
        InetAddress address = host.getAddress();
        if (address.isLoopbackAddress()
                || subnets.list().stream()
                        .anyMatch(subnet -> subnet.own().equals(address)
                                || subnet.broadcast().equals(address))) {
            return;
        }
        int before = sockets.size();
        try {
            UdpSocket socket = bind(local, sender -> true);
            socket.connect(host);
            OutgoingQueue queue = new OutgoingQueue(socket, " to " + text(host), warnings);
            queues.add(queue);
            ownQueues.put(Endpoint.of(host), queue);
        } catch (NetException noRouteYet) {
            // It shares the first socket.
            if (sockets.size() > before) {
                sockets.remove(before).close();
            }
        }
    }

    private List<Subnet> usable(List<Subnet> all) {
        InetAddress own = local.getAddress();
        return all.stream()
                .filter(subnet -> subnet.hasBroadcast() && (own.isAnyLocalAddress() || subnet.covers(own)))
                .limit(own.isAnyLocalAddress() ? all.size() : 1)
                .toList();
    }

    private UdpSocket bind(InetSocketAddress address, Predicate<InetAddress> hears) throws NetException {
        UdpSocket socket = backend.openUdp(Family.IPV4);
        try {
            socket.setBlocking(false);
            socket.setSegmentationOffload(false);
            socket.set(Option.REUSE_ADDRESS, address.getPort() != 0);
            socket.set(Option.BROADCAST, true);
            enlarge(socket, Option.RECEIVE_BUFFER);
            enlarge(socket, Option.SEND_BUFFER);
            socket.bind(address);
            poller.add(socket, Set.of(PollEvent.IN), new FilteredSocket(socket, hears));
        } catch (NetException failure) {
            socket.close();
            throw failure;
        }
        sockets.add(socket);
        return socket;
    }

    /** Linux cuts a size down to its limit, and macOS refuses it. */
    private static void enlarge(UdpSocket socket, Option<Integer> buffer) {
        for (int size = BUFFER_BYTES; size >= BUFFER_BYTES / 64; size /= 2) {
            try {
                socket.set(buffer, size);
                return;
            } catch (NetException tooLarge) {
                // Half of it may do.
            }
        }
    }

    private void read(FilteredSocket bound) {
        try {
            for (int batch = 0; batch < BATCHES_A_TURN && bound.socket.receive(received) > 0; batch++) {
                while (received.next()) {
                    // No field lies beyond the array, and what follows a packet is to be ignored.
                    int length = Math.min(received.length(), bytes.length);
                    received.copyTo(bytes, length);
                    if (bound.hears.test(received.sender().getAddress())) {
                        handler.handle(bytes, length, received.sender());
                    }
                }
            }
        } catch (NetException answerToAnEarlierDatagram) {
            // A node that is starting refuses packets, and reading has cleared the error.
        }
    }

    private static String text(InetSocketAddress address) {
        return address.getAddress().getHostAddress() + ":" + address.getPort();
    }
}
