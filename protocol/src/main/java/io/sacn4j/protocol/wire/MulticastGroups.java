package io.sacn4j.protocol.wire;

import java.net.InetAddress;
import java.net.UnknownHostException;

/** The multicast group of each universe (E1.31 9.3). */
public final class MulticastGroups {
    private MulticastGroups() {}

    /** Returns {@code 239.255.hi.lo}. */
    public static InetAddress ipv4(int universe) {
        return address(new byte[] {(byte) 239, (byte) 255, 0, 0}, universe);
    }

    /** Returns {@code ff18::8300:hhll}. */
    public static InetAddress ipv6(int universe) {
        byte[] group = new byte[16];
        BigEndian.put16(group, 0, 0xFF18);
        BigEndian.put16(group, 12, 0x8300);
        return address(group, universe);
    }

    private static InetAddress address(byte[] group, int universe) {
        BigEndian.put16(group, group.length - 2, universe);
        try {
            return InetAddress.getByAddress(group);
        } catch (UnknownHostException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
