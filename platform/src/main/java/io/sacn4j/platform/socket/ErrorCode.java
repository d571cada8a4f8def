package io.sacn4j.platform.socket;

/** Why a call failed, in terms that mean the same on every system and back end. */
public enum ErrorCode {
    /** The socket is non-blocking and the call would have had to wait. */
    WOULD_BLOCK,
    /** A timeout ran out, or the peer stopped answering. */
    TIMED_OUT,
    /** The waiting thread was interrupted or woken. The socket stays usable. */
    INTERRUPTED,
    /** The socket or poller is closed. */
    CLOSED,
    /** The back end, the system or this kind of socket cannot do that. */
    UNSUPPORTED,
    /** The system refused an argument, or the socket is in the wrong state. */
    INVALID,
    /** An IPv6 address was given to an IPv4 socket. */
    WRONG_FAMILY,
    /** A privilege or {@link Option#BROADCAST} is missing, or a firewall said no. */
    PERMISSION_DENIED,
    /** The system is out of buffers, or the socket holds as many memberships as it may. */
    NO_BUFFERS,
    /** The system is out of memory, or the socket holds as many IPv6 memberships as it may. */
    NO_MEMORY,
    /** The process or the system is out of descriptors. */
    TOO_MANY_FILES,
    /** The port is taken, or the group is already joined. */
    ADDRESS_IN_USE,
    /** The address is not this host's, or the group was not joined. */
    ADDRESS_NOT_AVAILABLE,
    /** The interface is down. */
    NETWORK_DOWN,
    /** There is no route to the network. */
    NETWORK_UNREACHABLE,
    /** The host cannot be reached. */
    HOST_UNREACHABLE,
    /** There is no such interface. */
    NO_DEVICE,
    /** Nothing listens at the peer's port. */
    CONNECTION_REFUSED,
    /** The connection was reset or aborted. */
    CONNECTION_RESET,
    /** The connection can carry no more data in this direction. */
    SHUT_DOWN,
    /** The call needs a connected socket. */
    NOT_CONNECTED,
    /** The socket has a peer already. */
    ALREADY_CONNECTED,
    /** An earlier connect has not finished. */
    IN_PROGRESS,
    /** The datagram is larger than the protocol or the path allows. */
    MESSAGE_TOO_LONG,
    /** The socket is already in the poller. */
    EXISTS,
    /** The socket is not in the poller, or a host or service name is unknown. */
    NOT_FOUND,
    /** The poller has no socket to wait for. */
    NO_SOCKETS,
    /** Anything else. The message has the system's words. */
    SYSTEM
}
