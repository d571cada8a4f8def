package io.sacn4j.artnet.machine;

import io.sacn4j.artnet.packet.ArtNetParser;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;

/** What the state machines need to know of this machine's addresses. Any thread may ask, and no method waits. */
public interface ArtNetLink {
    /** Returns the UDP port that it is bound to. */
    int port();

    /** Returns the directed broadcast address of each network that output may go to, with the port. */
    List<InetSocketAddress> broadcasts();

    boolean isOwnAddress(InetAddress address);

    /** Tells whether this machine also receives what it sends to an address: its own, or a broadcast address. */
    boolean loopsBack(InetAddress destination);

    boolean isInOutputSubnet(InetAddress host);

    /** Returns the address at which a host, heard on an interface, reaches us. */
    InetAddress ownAddressFacing(InetAddress peer, int interfaceIndex);

    /** Some peers send from any port and listen on 6454. One that we meet on another port is answered at its own. */
    default InetSocketAddress endpointOf(InetSocketAddress sender) {
        return port() == ArtNetParser.PORT ? new InetSocketAddress(sender.getAddress(), port()) : sender;
    }
}
