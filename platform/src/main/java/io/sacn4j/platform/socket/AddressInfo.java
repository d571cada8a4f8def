package io.sacn4j.platform.socket;

import java.net.InetSocketAddress;
import java.util.Optional;

/**
 * One result of {@link Backend#lookup}.
 *
 * @param address the address and the service's port, 0 without a service
 * @param type the transport that the port is for
 * @param canonicalName the host's name, if {@link LookupFlag#CANONICAL_NAME} asked for it
 */
public record AddressInfo(InetSocketAddress address, SocketType type, Optional<String> canonicalName) {
    /** Returns the family of socket to open for this address. */
    public Family family() {
        return Family.of(address.getAddress());
    }
}
