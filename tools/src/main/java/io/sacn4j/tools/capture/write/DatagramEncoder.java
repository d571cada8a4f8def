package io.sacn4j.tools.capture.write;

import static io.sacn4j.tools.capture.dissect.Dissector.IPV4_HEADER_BYTES;
import static io.sacn4j.tools.capture.dissect.Dissector.IPV6_HEADER_BYTES;
import static io.sacn4j.tools.capture.dissect.Dissector.UDP;
import static io.sacn4j.tools.capture.dissect.Dissector.UDP_HEADER_BYTES;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Objects;

/** Rebuilds the IP and UDP headers that a socket took off a datagram. */
public final class DatagramEncoder {
    private static final byte HOP_LIMIT = 64;

    private DatagramEncoder() {}

    /** Checks the arguments of {@link #put}, and gives the size of the packet that it will write. */
    static int packetBytes(
            InetSocketAddress source, InetSocketAddress destination, byte[] bytes, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        if (source.isUnresolved() || destination.isUnresolved()) {
            throw new IllegalArgumentException("both addresses must be resolved: " + source + " and " + destination);
        }
        boolean ipv6 = isIpv6(source.getAddress(), destination.getAddress());
        int limit = 0xffff - UDP_HEADER_BYTES - (ipv6 ? 0 : IPV4_HEADER_BYTES);
        if (length > limit) {
            throw new IllegalArgumentException("a payload of " + length + " bytes is over UDP's limit of " + limit);
        }
        return (ipv6 ? IPV6_HEADER_BYTES : IPV4_HEADER_BYTES) + UDP_HEADER_BYTES + length;
    }

    // A dual-stack socket reports the IPv6 wildcard as the destination of IPv4 traffic too.
    private static boolean isIpv6(InetAddress source, InetAddress destination) {
        return source instanceof Inet6Address
                || (destination instanceof Inet6Address && !destination.isAnyLocalAddress());
    }

    /** Appends a packet to a big-endian buffer. */
    public static void put(
            ByteBuffer out,
            InetSocketAddress source,
            InetSocketAddress destination,
            byte[] bytes,
            int offset,
            int length) {
        boolean ipv6 = isIpv6(source.getAddress(), destination.getAddress());
        int udpBytes = UDP_HEADER_BYTES + length;
        int ip = out.position();
        if (ipv6) {
            out.putInt(6 << 28).putShort((short) udpBytes).put((byte) UDP).put(HOP_LIMIT);
        } else {
            out.putShort((short) 0x4500)
                    .putShort((short) (IPV4_HEADER_BYTES + udpBytes))
                    .putInt(0);
            out.put(HOP_LIMIT).put((byte) UDP).putShort((short) 0);
        }
        int addresses = out.position();
        putAddress(out, source.getAddress(), ipv6);
        putAddress(out, destination.getAddress(), ipv6);
        int udp = out.position();
        if (!ipv6) {
            out.putShort(ip + 10, checksum(out, ip, 0));
        }
        out.putShort((short) source.getPort()).putShort((short) destination.getPort());
        out.putShort((short) udpBytes).putShort((short) 0).put(bytes, offset, length);
        short sum = checksum(out, addresses, UDP + udpBytes);
        // RFC 768: zero means that there is no checksum.
        out.putShort(udp + 6, sum == 0 ? (short) 0xffff : sum);
    }

    private static void putAddress(ByteBuffer out, InetAddress address, boolean ipv6) {
        byte[] bytes = address.getAddress();
        if (!ipv6) {
            out.put(bytes, 0, 4);
        } else if (bytes.length == 4) {
            out.putLong(0).putInt(address.isAnyLocalAddress() ? 0 : 0xffff).put(bytes);
        } else {
            out.put(bytes);
        }
    }

    /** Covers the bytes from {@code start} to the buffer's position. */
    private static short checksum(ByteBuffer out, int start, int initial) {
        int end = out.position();
        long sum = initial;
        int at = start;
        for (; at + 4 <= end; at += 4) {
            sum += Integer.toUnsignedLong(out.getInt(at));
        }
        for (int shift = 24; at < end; at++, shift -= 8) {
            sum += (out.get(at) & 0xffL) << shift;
        }
        while (sum > 0xffff) {
            sum = (sum & 0xffff) + (sum >>> 16);
        }
        return (short) ~sum;
    }
}
