package io.sacn4j.platform.driver.linux;

import io.sacn4j.platform.driver.EncodedAddress;
import io.sacn4j.platform.driver.InetAddresses;
import io.sacn4j.platform.socket.Family;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/** Reads and writes {@code sockaddr_in} and {@code sockaddr_in6} in little-endian buffers. */
final class SockAddr {
    private static final int PORT = 2;
    private static final int SIN_ADDR = 4;
    private static final int SIN6_ADDR = 8;
    private static final int SIN6_SCOPE_ID = 24;
    private static final long MAPPED_PREFIX = 0xffff_0000L;

    private SockAddr() {}

    static int domain(Family family) {
        return family == Family.IPV4 ? EncodedAddress.AF_INET : EncodedAddress.AF_INET6;
    }

    /** Writes an address for a socket of a family, mapping IPv4 into IPv6, and returns the length. */
    static int write(ByteBuffer target, int at, InetSocketAddress address, Family family) {
        int length = new EncodedAddress(address).writeTo(target, at);
        if (family == Family.IPV4 || length == EncodedAddress.IPV6_BYTES) {
            return length;
        }
        long mapped = MAPPED_PREFIX | (long) target.getInt(at + SIN_ADDR) << 32;
        target.putShort(at, (short) EncodedAddress.AF_INET6).putInt(at + SIN_ADDR, 0);
        target.putLong(at + SIN6_ADDR, 0).putLong(at + SIN6_ADDR + 8, mapped).putInt(at + SIN6_SCOPE_ID, 0);
        return EncodedAddress.IPV6_BYTES;
    }

    static InetSocketAddress read(ByteBuffer source, int at) {
        InetAddress address = source.getShort(at) == EncodedAddress.AF_INET
                ? ip(source, at + SIN_ADDR, 4, 0)
                : ip(source, at + SIN6_ADDR, 16, source.getInt(at + SIN6_SCOPE_ID));
        return new InetSocketAddress(address, Character.reverseBytes(source.getChar(at + PORT)));
    }

    static Family family(ByteBuffer source, int at) {
        boolean ipv4 = source.getShort(at) == EncodedAddress.AF_INET
                || (source.getLong(at + SIN6_ADDR) == 0 && source.getInt(at + SIN6_ADDR + 8) == (int) MAPPED_PREFIX);
        return ipv4 ? Family.IPV4 : Family.IPV6;
    }

    static InetAddress ip(ByteBuffer source, int at, int length, int scope) {
        byte[] bytes = new byte[length];
        source.get(at, bytes);
        return InetAddresses.of(bytes, scope);
    }
}
