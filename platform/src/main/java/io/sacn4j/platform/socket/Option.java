package io.sacn4j.platform.socket;

import io.sacn4j.platform.driver.OptionId;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A socket option. Those of the IP level apply to the socket's own family.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
    /** Allows sending to broadcast addresses. */
    public static final Option<Boolean> BROADCAST = any(OptionId.BROADCAST);
    /** The pending error, which reading clears. Read only. */
    public static final Option<Optional<ErrorCode>> ERROR = any(OptionId.ERROR);
    /** Probes an idle TCP connection. */
    public static final Option<Boolean> KEEP_ALIVE = any(OptionId.KEEP_ALIVE);
    /** What closing does with unsent TCP data. */
    public static final Option<Linger> LINGER = any(OptionId.LINGER);
    /** Bytes to queue for receiving. The system may cap it. Reads as it is set, without Linux's doubling. */
    public static final Option<Integer> RECEIVE_BUFFER = atLeast(OptionId.RECEIVE_BUFFER, 1);
    /** Bytes to queue for sending. The system may cap it. Reads as it is set, without Linux's doubling. */
    public static final Option<Integer> SEND_BUFFER = atLeast(OptionId.SEND_BUFFER, 1);
    /** How long a blocking receive or accept waits. Zero, the default, is for ever. */
    public static final Option<Duration> RECEIVE_TIMEOUT = timeout(OptionId.RECEIVE_TIMEOUT);
    /** How long a blocking send or connect waits. Zero, the default, is for ever. */
    public static final Option<Duration> SEND_TIMEOUT = timeout(OptionId.SEND_TIMEOUT);
    /** Allows binding to a port that a closed connection or another such UDP socket holds. */
    public static final Option<Boolean> REUSE_ADDRESS = any(OptionId.REUSE_ADDRESS);
    /** Allows several sockets with this option on one port. */
    public static final Option<Boolean> REUSE_PORT = any(OptionId.REUSE_PORT);
    /** Whether the socket is TCP or UDP. Read only. */
    public static final Option<SocketType> TYPE = any(OptionId.TYPE);
    /** The hop limit of unicast packets, 1 to 255. */
    public static final Option<Integer> TTL = hops(OptionId.TTL, 1);
    /** The index of the interface that multicast leaves by. With 0 the routing table chooses. */
    public static final Option<Integer> MULTICAST_INTERFACE = atLeast(OptionId.MULTICAST_INTERFACE, 0);
    /** The hop limit of multicast packets, 0 to 255. */
    public static final Option<Integer> MULTICAST_TTL = hops(OptionId.MULTICAST_TTL, 0);
    /** Whether this host hears the multicast that the socket sends. */
    public static final Option<Boolean> MULTICAST_LOOP = any(OptionId.MULTICAST_LOOP);
    /** Joins an IPv4 group on an interface named by its address. Write only. */
    public static final Option<MembershipRequest> ADD_MEMBERSHIP = any(OptionId.ADD_MEMBERSHIP);
    /** Undoes {@link #ADD_MEMBERSHIP}. Write only. */
    public static final Option<MembershipRequest> DROP_MEMBERSHIP = any(OptionId.DROP_MEMBERSHIP);
    /** Joins a group on an interface named by its index. Write only. */
    public static final Option<GroupRequest> JOIN_GROUP = any(OptionId.JOIN_GROUP);
    /** Undoes {@link #JOIN_GROUP}. Write only. */
    public static final Option<GroupRequest> LEAVE_GROUP = any(OptionId.LEAVE_GROUP);
    /** Keeps IPv4 off an IPv6 socket. Set it before binding. Turning it on needs {@link Feature#IPV6_ONLY}. */
    public static final Option<Boolean> IPV6_ONLY = any(OptionId.IPV6_ONLY);
    /** Reports the destination and interface of IPv4 datagrams. */
    public static final Option<Boolean> RECEIVE_PACKET_INFO_V4 = any(OptionId.RECEIVE_PACKET_INFO_V4);
    /** Reports the destination and interface of IPv6 datagrams. */
    public static final Option<Boolean> RECEIVE_PACKET_INFO_V6 = any(OptionId.RECEIVE_PACKET_INFO_V6);
    /** Lets the kernel join datagrams of one flow (UDP_GRO, Linux 5.0). {@link ReceiveBatch} splits them again. */
    public static final Option<Boolean> RECEIVE_OFFLOAD = any(OptionId.RECEIVE_OFFLOAD);
    /** Sets {@link #RECEIVE_BUFFER} past the system's cap, which takes CAP_NET_ADMIN. Write only. */
    public static final Option<Integer> RECEIVE_BUFFER_FORCED = atLeast(OptionId.RECEIVE_BUFFER_FORCED, 1);
    /** The index of the only interface that the socket uses, or 0 for all. */
    public static final Option<Integer> BIND_INTERFACE = atLeast(OptionId.BIND_INTERFACE, 0);

    /**
     * For a UDP socket that only sends batches: a device whose queue is full then counts as a full socket, where Linux
     * would drop the datagram and report success (IP_RECVERR). Other calls may fail for an earlier datagram's ICMP
     * error. Needs {@link Feature#PENDING_ERRORS}.
     */
    public static final Option<Boolean> REPORT_SEND_ERRORS = any(OptionId.REPORT_SEND_ERRORS);

    /** Makes a datagram that exceeds the MTU fail with {@link ErrorCode#MESSAGE_TOO_LONG}. Native back end only. */
    public static final Option<Boolean> DONT_FRAGMENT = any(OptionId.DONT_FRAGMENT);

    final OptionId id;
    private final Predicate<T> valid;
    private final String limit;

    private Option(OptionId id, Predicate<T> valid, String limit) {
        this.id = id;
        this.valid = valid;
        this.limit = limit;
    }

    private static <T> Option<T> any(OptionId id) {
        return new Option<>(id, value -> true, "");
    }

    private static Option<Integer> atLeast(OptionId id, int min) {
        return new Option<>(id, value -> value >= min, min + " or more");
    }

    private static Option<Integer> hops(OptionId id, int min) {
        return new Option<>(id, value -> value >= min && value <= 255, "from " + min + " to 255");
    }

    private static Option<Duration> timeout(OptionId id) {
        return new Option<>(id, value -> !value.isNegative(), "positive, or zero to wait for ever");
    }

    void checkSet(T value) {
        Objects.requireNonNull(value, "value");
        if (!id.isWritable()) {
            throw new IllegalArgumentException(id + " can only be read");
        }
        if (!valid.test(value)) {
            throw new IllegalArgumentException(id + " of " + value + " must be " + limit);
        }
    }

    @Override
    public String toString() {
        return id.name();
    }
}
