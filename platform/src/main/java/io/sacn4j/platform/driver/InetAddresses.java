package io.sacn4j.platform.driver;

import io.sacn4j.platform.socket.Family;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;

/** Builds addresses from bytes, which never involves a lookup. */
public final class InetAddresses {
    private InetAddresses() {}

    public static InetSocketAddress any(Family family, int port) {
        return new InetSocketAddress(of(new byte[family == Family.IPV4 ? 4 : 16], 0), port);
    }

    /** An IPv4-mapped address comes back as IPv4. */
    public static InetAddress of(byte[] bytes, int scope) {
        try {
            InetAddress address = InetAddress.getByAddress(bytes);
            return scope != 0 && address instanceof Inet6Address
                    ? Inet6Address.getByAddress(null, bytes, scope)
                    : address;
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("An address has 4 or 16 bytes, not " + bytes.length, e);
        }
    }
}
