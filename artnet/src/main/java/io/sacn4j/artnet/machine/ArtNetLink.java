package io.sacn4j.artnet.machine;

import io.sacn4j.artnet.packet.ArtNetParser;
import io.sacn4j.platform.socket.Endpoint;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;

/** What the state machines need of a network. No method waits. */
public interface ArtNetLink {
    /** Queues a copy of a packet. */
    void send(byte[] packet, int length, Endpoint to);

    /** Returns the directed broadcast address of each network, with the port. */
    List<Endpoint> broadcasts();

    /** Returns the UDP port that it is bound to. */
    int port();

    /** Returns the address that a packet to this host would come from. */
    InetAddress ownAddressFacing(InetAddress peer);

    /** Tells whether our own packets could have this sender. So could another program's that shares the port. */
    default boolean isOwn(InetSocketAddress sender) {
        return sender.getPort() == port() && sender.getAddress().equals(ownAddressFacing(sender.getAddress()));
    }

    /** Some peers send from any port and listen on 6454. One that we meet on another port is answered at its own. */
    default Endpoint endpointOf(InetSocketAddress sender) {
        return Endpoint.of(port() == ArtNetParser.PORT ? new InetSocketAddress(sender.getAddress(), port()) : sender);
    }
}
