package io.sacn4j.tools.receive;

import io.sacn4j.platform.poll.PollEvent;
import io.sacn4j.platform.poll.Poller;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.GroupRequest;
import io.sacn4j.platform.socket.Option;
import io.sacn4j.platform.socket.UdpSocket;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.packet.PacketParser;
import io.sacn4j.protocol.wire.MulticastGroups;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Hears a few universes' multicast and no unicast, on sockets that are bound to the groups' own addresses. Programs that
 * share the port are undisturbed. One that binds the wildcard without sharing is refused while a tap is open, so keep
 * it brief. Not thread-safe.
 */
public final class MulticastOnlyListener implements AutoCloseable {
    private final Backend backend;
    private final Poller<UdpSocket> poller;
    private final List<UdpSocket> sockets = new ArrayList<>();
    private final ByteBuffer buffer = ByteBuffer.allocate(2048);
    private final PacketParser parser = new PacketParser();

    /** Starts with no groups. */
    public MulticastOnlyListener(Backend backend) throws IOException {
        this.backend = backend;
        this.poller = Poller.open(backend);
    }

    /** Windows cannot bind a group's address, and on BSD a bound socket can shut out other users' programs that share. */
    public static boolean isSupported() {
        return "Linux".equals(System.getProperty("os.name"));
    }

    /**
     * Listens to a universe's group on some interfaces.
     *
     * @throws IOException if another program has the port to itself, or a join is refused
     */
    public void add(int universe, Family family, List<Integer> interfaceIndexes) throws IOException {
        InetAddress group = family == Family.IPV4 ? MulticastGroups.ipv4(universe) : MulticastGroups.ipv6(universe);
        UdpSocket socket = backend.openUdp(family);
        sockets.add(socket);
        socket.setBlocking(false);
        // Programs share the port by either option, and each needs every other socket to have its own.
        socket.set(Option.REUSE_ADDRESS, true);
        socket.set(Option.REUSE_PORT, true);
        socket.bind(new InetSocketAddress(group, E131.PORT));
        poller.add(socket, Set.of(PollEvent.IN), socket);
        for (int index : interfaceIndexes) {
            socket.set(Option.JOIN_GROUP, new GroupRequest(group, index));
        }
    }

    /** Waits at most this long, and passes on well-formed packets with their senders. Each packet is a view. */
    public void poll(long timeoutNanos, BiConsumer<Packet, InetSocketAddress> listener) throws IOException {
        poller.poll(timeoutNanos, (socket, events) -> {
            InetSocketAddress sender = socket.receive(buffer.clear()).sender();
            if (parser.parse(buffer.array(), buffer.position()) == null) {
                listener.accept(parser.packet(), sender);
            }
        });
    }

    @Override
    public void close() {
        // java.nio releases a socket only once its selector has let go of it.
        poller.close();
        sockets.forEach(UdpSocket::close);
    }
}
