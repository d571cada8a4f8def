package io.sacn4j.artnet;

import io.sacn4j.artnet.machine.ArtNetLink;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;

/** The addresses of {@link ArtNet#manual}: its own, and 2.255.255.255, from which every host can be reached. */
record ManualLink(InetSocketAddress own, List<InetSocketAddress> broadcasts) implements ArtNetLink {
    ManualLink(InetSocketAddress own) {
        this(own, List.of(new InetSocketAddress("2.255.255.255", own.getPort())));
    }

    @Override
    public int port() {
        return own.getPort();
    }

    @Override
    public boolean isOwnAddress(InetAddress address) {
        return address.equals(own.getAddress());
    }

    /** It has no subnet mask to go by. An IPv4 address hashes to its own 32 bits. */
    @Override
    public boolean loopsBack(InetAddress destination) {
        return isOwnAddress(destination) || (destination.hashCode() & 0xFF) == 0xFF;
    }

    @Override
    public boolean isInOutputSubnet(InetAddress host) {
        return true;
    }

    @Override
    public InetAddress ownAddressFacing(InetAddress peer, int interfaceIndex) {
        return own.getAddress();
    }
}
