package io.sacn4j.platform.socket;

import java.net.Inet4Address;
import java.util.Objects;

/**
 * An IPv4 group on the interface that has an address, for {@link Option#ADD_MEMBERSHIP} and
 * {@link Option#DROP_MEMBERSHIP}. {@link GroupRequest} serves both families.
 *
 * @param group a multicast address
 * @param interfaceAddress an address of this host; 0.0.0.0 lets the routing table choose (native only)
 */
public record MembershipRequest(Inet4Address group, Inet4Address interfaceAddress) {
    /** Refuses a group that is a unicast address. */
    public MembershipRequest {
        GroupRequest.requireMulticast(group);
        Objects.requireNonNull(interfaceAddress, "interfaceAddress");
    }
}
