package io.sacn4j.artnet;

import io.sacn4j.artnet.machine.ArtNetLink;
import io.sacn4j.internal.EnginePort;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;

/** Answers the state machines from the engine's latest list of interfaces. */
record EngineLink(EnginePort engine) implements ArtNetLink {
    @Override
    public int port() {
        return engine.address().getPort();
    }

    @Override
    public List<InetSocketAddress> broadcasts() {
        return engine.interfaces().broadcasts();
    }

    @Override
    public boolean isOwnAddress(InetAddress address) {
        return engine.interfaces().isOwn(address);
    }

    @Override
    public boolean loopsBack(InetAddress destination) {
        return engine.interfaces().loopsBack(destination);
    }

    @Override
    public boolean isInOutputSubnet(InetAddress host) {
        return engine.interfaces().isInOutputSubnet(host);
    }

    @Override
    public InetAddress ownAddressFacing(InetAddress peer, int interfaceIndex) {
        return engine.interfaces().ownAddressFacing(peer, interfaceIndex);
    }
}
