package io.sacn4j.monitor.http;

import io.sacn4j.tools.words.Words;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The addresses to give to a browser. */
public final class Urls {
    private Urls() {}

    /** Gives one URL for a bound address, or, for the wildcard, one for each of the machine's, with loopback last. */
    public static List<URI> of(InetAddress bound, int port, @Nullable String token) throws SocketException {
        List<InetAddress> addresses = bound.isAnyLocalAddress() ? reachable(bound) : List.of(bound);
        return addresses.stream()
                .map(address -> URI.create(
                        "http://" + host(address) + ":" + port + "/" + (token == null ? "" : "?token=" + token)))
                .toList();
    }

    private static List<InetAddress> reachable(InetAddress wildcard) throws SocketException {
        List<InetAddress> addresses = new ArrayList<>();
        for (NetworkInterface adapter : NetworkInterface.networkInterfaces().toList()) {
            if (adapter.isUp() && !adapter.isLoopback()) {
                // Browsers refuse the zone that a link-local IPv6 address needs.
                adapter.inetAddresses()
                        .filter(address -> address instanceof Inet4Address
                                || !(wildcard instanceof Inet4Address || address.isLinkLocalAddress()))
                        .forEach(addresses::add);
            }
        }
        addresses.sort(Comparator.comparing(address -> !(address instanceof Inet4Address)));
        addresses.add(InetAddress.getLoopbackAddress());
        return addresses;
    }

    private static String host(InetAddress address) {
        String text = Words.host(address);
        return address instanceof Inet4Address ? text : "[" + text.replaceFirst("%.*", "") + "]";
    }
}
