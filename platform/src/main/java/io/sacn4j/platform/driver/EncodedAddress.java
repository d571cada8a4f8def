package io.sacn4j.platform.driver;

import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** An address together with its Linux {@code sockaddr_in} or {@code sockaddr_in6}, held as little-endian words. */
public final class EncodedAddress {
    public static final int AF_INET = 2;
    public static final int AF_INET6 = 10;
    public static final int IPV4_BYTES = 16;
    public static final int IPV6_BYTES = 28;

    private final InetSocketAddress address;
    private final long first;
    private final long second;
    private final long third;
    private final int scope;

    public EncodedAddress(InetSocketAddress address) {
        this.address = address;
        ByteBuffer ip = ByteBuffer.wrap(address.getAddress().getAddress()).order(ByteOrder.LITTLE_ENDIAN);
        long port = (long) Character.reverseBytes((char) address.getPort()) << 16;
        if (address.getAddress() instanceof Inet6Address v6) {
            first = AF_INET6 | port;
            second = ip.getLong(0);
            third = ip.getLong(8);
            scope = v6.getScopeId();
        } else {
            first = AF_INET | port | (long) ip.getInt(0) << 32;
            second = 0;
            third = 0;
            scope = 0;
        }
    }

    public InetSocketAddress address() {
        return address;
    }

    /** Unlike the equality of addresses, this tells scopes apart. */
    public boolean sameAs(EncodedAddress other) {
        return address.equals(other.address) && scope == other.scope;
    }

    /** Writes the structure into a little-endian buffer and returns its length. */
    public int writeTo(ByteBuffer target, int at) {
        target.putLong(at, first).putLong(at + 8, second);
        if ((short) first == AF_INET) {
            return IPV4_BYTES;
        }
        target.putLong(at + 16, third).putInt(at + 24, scope);
        return IPV6_BYTES;
    }
}
