package io.sacn4j.internal.link;

import io.sacn4j.platform.socket.Family;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.wire.MulticastGroups;
import io.sacn4j.protocol.wire.Require;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.regex.Pattern;

/** Checks and describes addresses. Nothing here asks a name server. */
public final class SocketAddresses {
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)";
    private static final Pattern IPV4 = Pattern.compile(OCTET + "(?:\\." + OCTET + "){3}");
    private static final Pattern IPV6 = Pattern.compile("[\\p{XDigit}.]*:[\\p{XDigit}.]*:[\\p{XDigit}:.]*(?:%\\S+)?");

    private SocketAddresses() {}

    public static InetSocketAddress requireResolved(InetSocketAddress address) {
        if (address.isUnresolved()) {
            throw new IllegalArgumentException(
                    "the host \"" + address.getHostString() + "\" has no known address; give its IP address");
        }
        return address;
    }

    public static InetSocketAddress requireDestination(InetSocketAddress destination) {
        InetAddress address = requireResolved(destination).getAddress();
        Require.range("port", destination.getPort(), 1, 65535);
        if (address.isAnyLocalAddress() || address.isMulticastAddress()) {
            throw new IllegalArgumentException(address.getHostAddress()
                    + " is not the address of a host; multicast needs no destination, as each universe has its group");
        }
        return destination;
    }

    /** Reads an address that is written in numbers; empty for anything else. */
    public static Optional<InetAddress> parseLiteral(String text) {
        boolean six = IPV6.matcher(text).matches();
        if (!six && !IPV4.matcher(text).matches()) {
            return Optional.empty();
        }
        try {
            // In brackets, a bad literal is refused instead of being looked up as a name.
            return Optional.of(InetAddress.getAllByName(six ? "[" + text + "]" : text)[0]);
        } catch (UnknownHostException notAnAddress) {
            return Optional.empty();
        }
    }

    public static InetAddress group(Family family, int universe) {
        return family == Family.IPV4 ? MulticastGroups.ipv4(universe) : MulticastGroups.ipv6(universe);
    }

    /** Returns the universe to whose group a packet belongs. */
    public static int groupOf(Packet packet) {
        return switch (packet.kind()) {
            case DATA -> packet.universe();
            case SYNC -> packet.syncAddress();
            case DISCOVERY -> E131.DISCOVERY_UNIVERSE;
        };
    }

    public static String text(InetSocketAddress address) {
        String host = address.getAddress().getHostAddress();
        return (address.getAddress() instanceof Inet4Address ? host : "[" + host + "]") + ":" + address.getPort();
    }
}
