package io.sacn4j.platform.driver.linux;

import io.sacn4j.platform.socket.ControlMessage;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Reads and writes control messages, each named by the offset of its {@code cmsghdr}. */
final class Cmsg {
    static final int SEGMENT_SPACE = 24;
    private static final int CMSG_LEVEL = 8;
    private static final int CMSG_TYPE = 12;
    private static final int DATA = 16;
    private static final int IN_PKTINFO_BYTES = 12;
    private static final int IPI_ADDR = 8;
    private static final int IN6_PKTINFO_BYTES = 20;
    private static final int IPI6_IFINDEX = 16;

    private Cmsg() {}

    static void writeSegmentBytes(ByteBuffer bytes, int at, int segmentBytes) {
        bytes.putLong(at, DATA + Short.BYTES).putInt(at + CMSG_LEVEL, Libc.IPPROTO_UDP);
        bytes.putInt(at + CMSG_TYPE, Libc.UDP_SEGMENT).putShort(at + DATA, (short) segmentBytes);
    }

    static boolean exists(ByteBuffer bytes, int at, int end) {
        return at + DATA <= end && bytes.getInt(at) >= DATA;
    }

    static int next(ByteBuffer bytes, int at) {
        return at + ((bytes.getInt(at) + 7) & ~7);
    }

    static boolean isPacketInfo(ByteBuffer bytes, int at) {
        return is(bytes, at, Libc.IPPROTO_IP, Libc.IP_PKTINFO, IN_PKTINFO_BYTES)
                || is(bytes, at, Libc.IPPROTO_IPV6, Libc.IPV6_PKTINFO, IN6_PKTINFO_BYTES);
    }

    static boolean isCoalesced(ByteBuffer bytes, int at) {
        return is(bytes, at, Libc.IPPROTO_UDP, Libc.UDP_GRO, Integer.BYTES);
    }

    /** The length matters because the kernel leaves a cut-off message in a control buffer that is too small. */
    private static boolean is(ByteBuffer bytes, int at, int level, int type, int dataBytes) {
        return bytes.getInt(at + CMSG_TYPE) == type
                && bytes.getInt(at + CMSG_LEVEL) == level
                && bytes.getInt(at) >= DATA + dataBytes;
    }

    static int segmentBytes(ByteBuffer bytes, int at) {
        return bytes.getInt(at + DATA);
    }

    static int interfaceIndex(ByteBuffer bytes, int at) {
        return bytes.getInt(at + DATA + (isIpv4(bytes, at) ? 0 : IPI6_IFINDEX));
    }

    static InetAddress destination(ByteBuffer bytes, int at) {
        return isIpv4(bytes, at)
                ? SockAddr.ip(bytes, at + DATA + IPI_ADDR, 4, 0)
                : SockAddr.ip(bytes, at + DATA, 16, 0);
    }

    /** Returns the bits of an IPv4 destination in network order, and 0 for any other. */
    static int ipv4Destination(ByteBuffer bytes, int at) {
        return isIpv4(bytes, at) ? Integer.reverseBytes(bytes.getInt(at + DATA + IPI_ADDR)) : 0;
    }

    private static boolean isIpv4(ByteBuffer bytes, int at) {
        return bytes.getInt(at + CMSG_LEVEL) == Libc.IPPROTO_IP;
    }

    static List<ControlMessage> readAll(ByteBuffer bytes, int start, int end) {
        List<ControlMessage> messages = new ArrayList<>();
        for (int at = start; exists(bytes, at, end); at = next(bytes, at)) {
            if (isPacketInfo(bytes, at)) {
                messages.add(new ControlMessage.PacketInfo(destination(bytes, at), interfaceIndex(bytes, at)));
            } else if (isCoalesced(bytes, at)) {
                messages.add(new ControlMessage.Coalesced(segmentBytes(bytes, at)));
            }
        }
        return messages;
    }
}
