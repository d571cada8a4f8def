package io.sacn4j.platform.socket;

import java.net.Inet4Address;
import java.net.InetAddress;

/** A version of IP. */
public enum Family {
    /** 32-bit addresses. */
    IPV4,
    /** 128-bit addresses. Such a socket also carries IPv4 unless {@link Option#IPV6_ONLY} is on. */
    IPV6;

    /** Returns the family that an address belongs to. */
    public static Family of(InetAddress address) {
        return address instanceof Inet4Address ? IPV4 : IPV6;
    }
}
