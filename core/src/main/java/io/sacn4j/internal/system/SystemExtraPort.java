package io.sacn4j.internal.system;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.internal.spi.ExtraPort;
import io.sacn4j.internal.spi.SendSocket;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.Option;
import io.sacn4j.platform.socket.UdpSocket;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Another protocol's port on this machine.
 *
 * <p>Linux charges a socket for the datagrams that wait for a host's ARP reply, so a few dead hosts fill a shared socket and
 * starve the live ones. There each destination gets a socket of its own, which must have this port's number, and must not
 * take this port's unicast. So it is bound to a multicast address that nobody uses: it then hears nothing, and sends from
 * whichever address the route has at the time. Other systems keep few datagrams for such a host and deliver differently
 * among sockets on one port, so there the destinations share the port's socket.
 */
final class SystemExtraPort implements ExtraPort {
    private static final boolean LINUX = "Linux".equals(System.getProperty("os.name"));
    private static final String UNUSED_GROUP = "224.0.0.0";
    private static final int SHARED_SEND_BUFFER_BYTES = 1 << 20;

    private final Backend backend;
    private final SystemInterfaces interfaces;
    private final SystemReceiveSocket receiver;
    private final ArpTable arp;
    private final UdpSocket socket;
    private final InetSocketAddress address;

    // The sockets that hear broadcasts, and what for. Guarded by this object's monitor.
    private @Nullable UdpSocket subnetSocket;
    private @Nullable UdpSocket everyoneSocket;
    private @Nullable InetAddress subnetBroadcast;
    private int subnetInterface;

    SystemExtraPort(
            Backend backend,
            SystemInterfaces interfaces,
            SystemReceiveSocket receiver,
            ArpTable arp,
            InetSocketAddress bind)
            throws IOException {
        this.backend = backend;
        this.interfaces = interfaces;
        this.receiver = receiver;
        this.arp = arp;
        this.socket = receiver.openExtra(this, bind, false, 0);
        this.address = socket.localAddress();
        UdpSockets.trySet(socket, Option.SEND_BUFFER, SHARED_SEND_BUFFER_BYTES);
    }

    @Override
    public InetSocketAddress address() {
        return address;
    }

    /** Except on Windows, a socket that is bound to one address hears no broadcast. */
    @Override
    public synchronized void hearBroadcasts(InetAddress broadcast, int interfaceIndex) {
        if (!broadcast.equals(subnetBroadcast) || interfaceIndex != subnetInterface) {
            closeBroadcastSockets();
            subnetBroadcast = broadcast;
            subnetInterface = interfaceIndex;
        }
        if (subnetSocket == null) {
            subnetSocket = tryOpen(new InetSocketAddress(broadcast, address.getPort()), 0);
        }
        if (everyoneSocket == null) {
            everyoneSocket = tryOpen(new InetSocketAddress("255.255.255.255", address.getPort()), interfaceIndex);
        }
    }

    @Override
    public SendSocket openTo(InetSocketAddress to, List<NetworkAdapter> allowed, boolean occasional)
            throws IOException {
        InterfaceRestriction restriction = new InterfaceRestriction(backend, to, allowed, interfaces.lastListed());
        BooleanSupplier unanswered = arp.unanswered(to.getAddress());
        if (occasional || !LINUX || to.getAddress().isLoopbackAddress()) {
            restriction.watch();
            return SystemSendSocket.fromPort(socket, to, restriction, unanswered, () -> {});
        }
        UdpSocket own = UdpSockets.open(backend, Family.IPV4, opened -> {
            opened.set(Option.REUSE_ADDRESS, true);
            opened.set(Option.BROADCAST, true);
            opened.setSegmentationOffload(false);
            opened.bind(new InetSocketAddress(UNUSED_GROUP, address.getPort()));
            SystemSendSocket.limitBuffer(opened);
            restriction.apply(opened);
        });
        InetAddress source = !address.getAddress().isAnyLocalAddress()
                ? address.getAddress()
                : restriction.sources().stream()
                        .map(NetworkAdapter.Address::address)
                        .findFirst()
                        .orElse(null);
        if (source == null || restriction.routedSource().equals(Optional.of(source))) {
            return SystemSendSocket.fromPort(own, to, restriction, unanswered, own::close);
        }
        own.close();
        return openFrom(source, to, restriction, unanswered);
    }

    /** Only a socket that is bound to a second address sends from it. It also takes that address's unicast, so it is read. */
    private SendSocket openFrom(
            InetAddress source, InetSocketAddress to, InterfaceRestriction restriction, BooleanSupplier unanswered)
            throws IOException {
        UdpSocket bound = receiver.openExtra(this, new InetSocketAddress(source, address.getPort()), false, 0);
        try {
            restriction.watch();
        } catch (IOException noWay) {
            receiver.closeExtra(bound);
            throw noWay;
        }
        return SystemSendSocket.fromPort(bound, to, restriction, unanswered, () -> receiver.closeExtra(bound));
    }

    @Override
    public synchronized void close() {
        closeBroadcastSockets();
        receiver.closeExtra(socket);
    }

    private @Nullable UdpSocket tryOpen(InetSocketAddress local, int onlyInterface) {
        try {
            return receiver.openExtra(this, local, true, onlyInterface);
        } catch (IOException refused) {
            // Windows needs no such socket. Linux refuses one while the interface is off, and is asked again when that
            // changes.
            return null;
        }
    }

    private void closeBroadcastSockets() {
        Stream.of(subnetSocket, everyoneSocket).filter(Objects::nonNull).forEach(receiver::closeExtra);
        subnetSocket = null;
        everyoneSocket = null;
    }
}
