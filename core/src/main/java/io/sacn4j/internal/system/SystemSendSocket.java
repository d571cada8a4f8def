package io.sacn4j.internal.system;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.SourceSettings;
import io.sacn4j.internal.spi.SendSocket;
import io.sacn4j.platform.Clock;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.Endpoint;
import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.Feature;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.Option;
import io.sacn4j.platform.socket.SendBatch;
import io.sacn4j.platform.socket.UdpSocket;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A socket that sends, and its batch. */
final class SystemSendSocket implements SendSocket {
    /**
     * Once Linux has doubled it, more than the kernel keeps for a host that does not answer ARP, and less than a device's queue holds, so that a
     * slow link fills this buffer, which is seen, instead of overflowing that queue, which is not.
     */
    private static final int SEND_BUFFER_BYTES = 200 << 10;

    private final UdpSocket socket;
    private final IntFunction<Endpoint> destination;
    private final @Nullable InterfaceRestriction restriction;
    private final @Nullable PeerConnection connection;
    private final BooleanSupplier unanswered;
    private final Runnable release;
    private final SendBatch batch = new SendBatch();
    private final BurstLimit burst = new BurstLimit();

    /** The address to send from, until the socket is bound to it. A new IPv6 address refuses that for a second or two. */
    private @Nullable InetSocketAddress unboundSource;

    private SystemSendSocket(
            UdpSocket socket,
            IntFunction<Endpoint> destination,
            List<NetworkAdapter.Address> sources,
            @Nullable InterfaceRestriction restriction,
            @Nullable PeerConnection connection,
            BooleanSupplier unanswered,
            Runnable release) {
        this.unboundSource =
                sources.isEmpty() ? null : new InetSocketAddress(sources.get(0).address(), 0);
        this.socket = socket;
        this.destination = destination;
        this.restriction = restriction;
        this.connection = connection;
        this.unanswered = unanswered;
        this.release = release;
    }

    /** Makes a socket that only sends full, rather than lossy, when its link is slow. */
    static void limitBuffer(UdpSocket socket) {
        UdpSockets.trySet(socket, Option.SEND_BUFFER, SEND_BUFFER_BYTES);
        UdpSockets.trySet(socket, Option.REPORT_SEND_ERRORS, true);
    }

    static SendSocket multicast(
            Backend backend,
            SystemInterfaces interfaces,
            NetworkAdapter adapter,
            Family family,
            SourceSettings settings)
            throws IOException {
        UdpSocket socket = UdpSockets.open(backend, family, opened -> {
            opened.setInterfaceLookup(interfaces::find);
            opened.set(Option.MULTICAST_INTERFACE, adapter.index());
            opened.set(Option.MULTICAST_TTL, settings.ttl());
            opened.set(Option.MULTICAST_LOOP, true);
            // A run would join two packets at most, and show as one datagram in a capture on this machine.
            opened.setSegmentationOffload(false);
            // Linux then needs no fragment number, which it would draw from a table that thousands of groups overrun.
            UdpSockets.trySet(opened, Option.DONT_FRAGMENT, true);
        });
        limitBuffer(socket);
        return new SystemSendSocket(
                socket, GroupEndpoints.of(family), adapter.addresses(), null, null, () -> false, socket::close);
    }

    static SendSocket unicast(
            Backend backend,
            InetSocketAddress to,
            List<NetworkAdapter> allowed,
            List<NetworkAdapter> all,
            SourceSettings settings,
            ArpTable arp)
            throws IOException {
        InterfaceRestriction restriction = new InterfaceRestriction(backend, to, allowed, all);
        UdpSocket socket = UdpSockets.open(backend, Family.of(to.getAddress()), opened -> {
            UdpSockets.trySet(opened, Option.BROADCAST, true);
            opened.setSegmentationOffload(settings.segmentationOffload());
            restriction.apply(opened);
        });
        Endpoint endpoint = Endpoint.of(to);
        // With offload one lookup serves a whole run.
        PeerConnection connection =
                backend.supports(Feature.SEGMENTATION_OFFLOAD) ? null : new PeerConnection(socket, to, Clock.system());
        limitBuffer(socket);
        return new SystemSendSocket(
                socket,
                universe -> endpoint,
                restriction.sources(),
                restriction,
                connection,
                arp.unanswered(to.getAddress()),
                socket::close);
    }

    /** Sends to one destination by a socket that is bound already. Closing runs {@code release}. */
    static SendSocket fromPort(
            UdpSocket socket,
            InetSocketAddress to,
            InterfaceRestriction restriction,
            BooleanSupplier unanswered,
            Runnable release) {
        Endpoint endpoint = Endpoint.of(to);
        return new SystemSendSocket(socket, universe -> endpoint, List.of(), restriction, null, unanswered, release);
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
        if (restriction != null) {
            restriction.check();
        }
        if (unboundSource != null) {
            socket.bind(unboundSource);
            unboundSource = null;
        }
        int left = Math.max(0, batch.size() - max);
        if (connection != null) {
            connection.prepare(batch.size() - left);
        }
        boolean mayFragment = false;
        while (true) {
            try {
                burst.sent(socket.send(batch, batch.size() - left));
                return;
            } catch (NetException refusal) {
                if (refusal.code() == ErrorCode.MESSAGE_TOO_LONG
                        && !mayFragment
                        && UdpSockets.trySet(socket, Option.DONT_FRAGMENT, false)) {
                    mayFragment = true;
                } else if (connection == null || !connection.excusesFailure()) {
                    throw refusal;
                }
            }
        }
    }

    @Override
    public void drop(int count) {
        batch.drop(count);
    }

    @Override
    public boolean isUnanswered() {
        return unanswered.getAsBoolean();
    }

    @Override
    public void close() {
        release.run();
    }
}
