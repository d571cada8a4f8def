package io.sacn4j;

import io.sacn4j.platform.socket.Family;
import java.util.List;

/** The versions of IP to use. With both, a source sends identical packets on each and a receiver acts on one. */
public enum IpVersions {
    IPV4,
    IPV6,
    BOTH;

    /** Returns the address families that this stands for. */
    public List<Family> families() {
        return switch (this) {
            case IPV4 -> List.of(Family.IPV4);
            case IPV6 -> List.of(Family.IPV6);
            case BOTH -> List.of(Family.IPV4, Family.IPV6);
        };
    }
}
