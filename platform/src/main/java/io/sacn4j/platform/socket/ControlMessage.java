package io.sacn4j.platform.socket;

import java.net.InetAddress;

/** Something that the kernel says about a datagram, because an option asked for it. */
public sealed interface ControlMessage {
    /**
     * Where a datagram arrived.
     *
     * @param destination the address in its IP header, such as a multicast group
     * @param interfaceIndex the interface that it came in by
     */
    record PacketInfo(InetAddress destination, int interfaceIndex) implements ControlMessage {
        /** The control space that the IPv4 form takes. */
        public static final int IPV4_BYTES = 32;
        /** The control space that the IPv6 form takes, which is enough for either. */
        public static final int IPV6_BYTES = 40;
    }

    /**
     * The data is several datagrams that {@link Option#RECEIVE_OFFLOAD} joined.
     *
     * @param segmentBytes the length of each; the last may be shorter
     */
    record Coalesced(int segmentBytes) implements ControlMessage {}
}
