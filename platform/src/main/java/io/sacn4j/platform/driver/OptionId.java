package io.sacn4j.platform.driver;

import io.sacn4j.platform.socket.Option;

/** The constants of {@link Option} in a form that a driver can switch on. */
public enum OptionId {
    BROADCAST,
    ERROR,
    KEEP_ALIVE,
    LINGER,
    RECEIVE_BUFFER,
    SEND_BUFFER,
    RECEIVE_TIMEOUT,
    SEND_TIMEOUT,
    REUSE_ADDRESS,
    REUSE_PORT,
    TYPE,
    TTL,
    MULTICAST_INTERFACE,
    MULTICAST_TTL,
    MULTICAST_LOOP,
    ADD_MEMBERSHIP,
    DROP_MEMBERSHIP,
    JOIN_GROUP,
    LEAVE_GROUP,
    IPV6_ONLY,
    RECEIVE_PACKET_INFO_V4,
    RECEIVE_PACKET_INFO_V6,
    RECEIVE_OFFLOAD,
    RECEIVE_BUFFER_FORCED,
    BIND_INTERFACE,
    REPORT_SEND_ERRORS,
    DONT_FRAGMENT;

    public boolean isWritable() {
        return this != ERROR && this != TYPE;
    }

    public boolean isReadable() {
        return switch (this) {
            case ADD_MEMBERSHIP, DROP_MEMBERSHIP, JOIN_GROUP, LEAVE_GROUP, RECEIVE_BUFFER_FORCED -> false;
            default -> true;
        };
    }
}
