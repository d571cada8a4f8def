package io.sacn4j.platform.socket;

import java.net.InetAddress;
import java.net.NetworkInterface;

/**
 * A multicast group on one interface, for {@link Option#JOIN_GROUP} and {@link Option#LEAVE_GROUP}.
 *
 * @param group a multicast address
 * @param interfaceIndex as in {@link NetworkInterface#getIndex()}; 0 lets the routing table choose (native only)
 */
public record GroupRequest(InetAddress group, int interfaceIndex) {
    /** Refuses a unicast address and a negative index. */
    public GroupRequest {
        requireMulticast(group);
        if (interfaceIndex < 0) {
            throw new IllegalArgumentException("Interface index " + interfaceIndex + " must be 0 or more");
        }
    }

    static void requireMulticast(InetAddress group) {
        if (!group.isMulticastAddress()) {
            throw new IllegalArgumentException(
                    group.getHostAddress() + " is not a multicast group: use 224.0.0.0/4 or ff00::/8");
        }
    }
}
