package io.sacn4j.tools.receive;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.internal.link.InterfaceNames;
import io.sacn4j.platform.socket.Family;
import java.net.InetAddress;
import java.util.Optional;
import java.util.stream.Stream;

/** Chooses among an interface's addresses as the engine does. Thread-safe. */
public final class InterfaceAddresses {
    private InterfaceAddresses() {}

    /** Gives the IPv4 address that a choice of interface names, itself or by its subnet, or else the first. */
    public static Optional<InetAddress> ipv4(NetworkAdapter adapter, String choice) {
        return Stream.concat(
                        Stream.ofNullable(InterfaceNames.addressNamed(adapter, choice)),
                        adapter.addresses().stream().map(NetworkAdapter.Address::address))
                .filter(address -> Family.of(address) == Family.IPV4)
                .findFirst();
    }
}
