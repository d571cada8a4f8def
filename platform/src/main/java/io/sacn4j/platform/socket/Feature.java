package io.sacn4j.platform.socket;

/** Something that only the native back end can do. Using it elsewhere fails with {@link ErrorCode#UNSUPPORTED}. */
public enum Feature {
    /** Learning a datagram's destination address and interface. */
    PACKET_INFO,
    /** Passing runs of datagrams through the kernel as one, on sending and on receiving. */
    SEGMENTATION_OFFLOAD,
    /** A bound socket hears the groups that other sockets joined. */
    SHARED_MEMBERSHIP,
    /** {@link UdpSocket#receiveDrops()}. */
    DROP_COUNT,
    /** {@link Option#BIND_INTERFACE}. */
    BIND_INTERFACE,
    /** Turning {@link Option#IPV6_ONLY} on. */
    IPV6_ONLY,
    /** {@link Option#TTL}. */
    UNICAST_TTL,
    /** {@link ReceiveFlag#PEEK}. */
    PEEK,
    /** Sending, receiving and polling for TCP urgent data. */
    OUT_OF_BAND,
    /** {@link Option#ERROR} and the poller tell of every error, not only of a failed connect. */
    PENDING_ERRORS
}
