package io.sacn4j.platform.driver.linux;

import io.sacn4j.platform.driver.OptionId;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.GroupRequest;
import io.sacn4j.platform.socket.Linger;
import io.sacn4j.platform.socket.MembershipRequest;
import io.sacn4j.platform.socket.NetException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Optional;

/** Translates options for {@code setsockopt} and {@code getsockopt}. */
final class LinuxOptions {
    private static final int SO_REUSEADDR = 2;
    private static final int SO_ERROR = 4;
    private static final int SO_BROADCAST = 6;
    private static final int SO_SNDBUF = 7;
    private static final int SO_RCVBUF = 8;
    private static final int SO_KEEPALIVE = 9;
    private static final int SO_LINGER = 13;
    private static final int SO_REUSEPORT = 15;
    private static final int SO_BINDTODEVICE = 25;
    private static final int SO_RCVBUFFORCE = 33;
    private static final int IP_TTL = 2;
    private static final int IP_MTU_DISCOVER = 10;
    private static final int IP_RECVERR = 11;
    private static final int IP_MULTICAST_IF = 32;
    private static final int IP_MULTICAST_TTL = 33;
    private static final int IP_MULTICAST_LOOP = 34;
    private static final int IP_ADD_MEMBERSHIP = 35;
    private static final int IP_DROP_MEMBERSHIP = 36;
    private static final int MCAST_JOIN_GROUP = 42;
    private static final int MCAST_LEAVE_GROUP = 45;
    private static final int IPV6_UNICAST_HOPS = 16;
    private static final int IPV6_MULTICAST_IF = 17;
    private static final int IPV6_MULTICAST_HOPS = 18;
    private static final int IPV6_MULTICAST_LOOP = 19;
    private static final int IPV6_MTU_DISCOVER = 23;
    private static final int IPV6_RECVERR = 25;
    private static final int IPV6_V6ONLY = 26;
    private static final int IPV6_RECVPKTINFO = 49;
    private static final int PMTUDISC_WANT = 1;
    private static final int PMTUDISC_DO = 2;
    private static final int GROUP_REQ_BYTES = 136;
    private static final int GR_GROUP = 8;
    private static final int IP_MREQN_BYTES = 12;
    private static final int IMR_IFINDEX = 8;
    private static final int IFNAMSIZ = 16;
    private static final int LENGTH = GROUP_REQ_BYTES;

    private final int fd;
    private final Family family;
    private final NativeMemory block = new NativeMemory(LENGTH + Integer.BYTES);
    private final ByteBuffer bytes = block.bytes;

    // The kernel gives these two back as an address and a name, not as the index that was set.
    private int multicastInterface;
    private int boundInterface;

    private int lastErrno;

    private record Name(int level, int number) {}

    LinuxOptions(int fd, Family family) {
        this.fd = fd;
        this.family = family;
    }

    void set(OptionId option, Object value) throws NetException {
        Name name = name(option);
        int level = name.level();
        int length = Integer.BYTES;
        if (option == OptionId.DONT_FRAGMENT) {
            bytes.putInt(0, (Boolean) value ? PMTUDISC_DO : PMTUDISC_WANT);
        } else if (value instanceof Boolean on) {
            bytes.putInt(0, on ? 1 : 0);
        } else if (value instanceof Linger linger) {
            bytes.putInt(0, linger.enabled() ? 1 : 0).putInt(4, linger.seconds());
            length = 8;
        } else if (value instanceof MembershipRequest request) {
            bytes.put(0, request.group().getAddress())
                    .put(4, request.interfaceAddress().getAddress());
            length = 8;
        } else if (value instanceof GroupRequest request) {
            Family groupFamily = Family.of(request.group());
            if (groupFamily == Family.IPV6 && family == Family.IPV4) {
                throw Errno.failure(Errno.EAFNOSUPPORT, "set " + option + " to " + value);
            }
            bytes.putInt(0, request.interfaceIndex());
            SockAddr.write(bytes, GR_GROUP, new InetSocketAddress(request.group(), 0), groupFamily);
            level = groupFamily == Family.IPV4 ? Libc.IPPROTO_IP : Libc.IPPROTO_IPV6;
            length = GROUP_REQ_BYTES;
        } else if (option == OptionId.BIND_INTERFACE) {
            length = writeInterfaceName((Integer) value);
        } else if (option == OptionId.MULTICAST_INTERFACE && family == Family.IPV4) {
            bytes.putLong(0, 0).putInt(IMR_IFINDEX, (Integer) value);
            length = IP_MREQN_BYTES;
        } else {
            bytes.putInt(0, (Integer) value);
        }
        int result = block.after(Libc.setsockopt(fd, level, name.number(), block.address, length));
        if (result < 0) {
            boolean noDevice = option == OptionId.MULTICAST_INTERFACE && result == -Errno.EADDRNOTAVAIL;
            throw Errno.failure(noDevice ? Errno.ENODEV : -result, "set " + option + " to " + value);
        }
        if (option == OptionId.MULTICAST_INTERFACE) {
            multicastInterface = (Integer) value;
        } else if (option == OptionId.BIND_INTERFACE) {
            boundInterface = (Integer) value;
        }
    }

    /** SO_BINDTOIFINDEX would need Linux 5.0, and accepts an interface that does not exist. */
    private int writeInterfaceName(int index) throws NetException {
        bytes.putLong(0, 0).putLong(8, 0);
        if (index != 0) {
            Errno.check(
                    block.after(Libc.if_indextoname(index, block.address) == 0 ? -1 : 0), "find interface " + index);
        }
        return IFNAMSIZ;
    }

    Object get(OptionId option) throws NetException {
        return switch (option) {
            case MULTICAST_INTERFACE -> multicastInterface;
            case BIND_INTERFACE -> boundInterface;
            case ERROR -> Optional.of(takeErrno()).filter(errno -> errno != 0).map(Errno::code);
            case LINGER -> read(option, 8) == 0 ? Linger.OFF : new Linger(true, bytes.getInt(4));
            // Linux doubles what it is given, to pay for its bookkeeping. java.nio halves it again too.
            case RECEIVE_BUFFER, SEND_BUFFER -> read(option, 4) / 2;
            case DONT_FRAGMENT -> read(option, 4) == PMTUDISC_DO;
            case TTL, MULTICAST_TTL -> read(option, 4);
            default -> read(option, 4) != 0;
        };
    }

    /** Returns and clears the pending error. */
    int takeErrno() throws NetException {
        int errno = read(OptionId.ERROR, 4);
        lastErrno = errno != 0 ? errno : lastErrno;
        return errno;
    }

    /** Returns the last error that was taken, or 0. */
    int lastErrno() {
        return lastErrno;
    }

    private int read(OptionId option, int length) throws NetException {
        Name name = name(option);
        int result = read(name.level(), name.number(), length);
        if (result < 0) {
            throw Errno.failure(-result, "read " + option);
        }
        return bytes.getInt(0);
    }

    /** Reads a value for {@link #intAt}. Returns its length, or minus the error. */
    int read(int level, int name, int length) {
        bytes.putInt(LENGTH, length);
        int result = block.after(Libc.getsockopt(fd, level, name, block.address, block.address + LENGTH));
        return result < 0 ? result : bytes.getInt(LENGTH);
    }

    int intAt(int offset) {
        return bytes.getInt(offset);
    }

    private Name name(OptionId option) {
        return switch (option) {
            case BROADCAST -> new Name(Libc.SOL_SOCKET, SO_BROADCAST);
            case ERROR -> new Name(Libc.SOL_SOCKET, SO_ERROR);
            case KEEP_ALIVE -> new Name(Libc.SOL_SOCKET, SO_KEEPALIVE);
            case LINGER -> new Name(Libc.SOL_SOCKET, SO_LINGER);
            case RECEIVE_BUFFER -> new Name(Libc.SOL_SOCKET, SO_RCVBUF);
            case RECEIVE_BUFFER_FORCED -> new Name(Libc.SOL_SOCKET, SO_RCVBUFFORCE);
            case SEND_BUFFER -> new Name(Libc.SOL_SOCKET, SO_SNDBUF);
            case REUSE_ADDRESS -> new Name(Libc.SOL_SOCKET, SO_REUSEADDR);
            case REUSE_PORT -> new Name(Libc.SOL_SOCKET, SO_REUSEPORT);
            case BIND_INTERFACE -> new Name(Libc.SOL_SOCKET, SO_BINDTODEVICE);
            case TTL -> ip(IP_TTL, IPV6_UNICAST_HOPS);
            case DONT_FRAGMENT -> ip(IP_MTU_DISCOVER, IPV6_MTU_DISCOVER);
            case REPORT_SEND_ERRORS -> ip(IP_RECVERR, IPV6_RECVERR);
            case MULTICAST_INTERFACE -> ip(IP_MULTICAST_IF, IPV6_MULTICAST_IF);
            case MULTICAST_TTL -> ip(IP_MULTICAST_TTL, IPV6_MULTICAST_HOPS);
            case MULTICAST_LOOP -> ip(IP_MULTICAST_LOOP, IPV6_MULTICAST_LOOP);
            case JOIN_GROUP -> ip(MCAST_JOIN_GROUP, MCAST_JOIN_GROUP);
            case LEAVE_GROUP -> ip(MCAST_LEAVE_GROUP, MCAST_LEAVE_GROUP);
            case ADD_MEMBERSHIP -> new Name(Libc.IPPROTO_IP, IP_ADD_MEMBERSHIP);
            case DROP_MEMBERSHIP -> new Name(Libc.IPPROTO_IP, IP_DROP_MEMBERSHIP);
            case IPV6_ONLY -> new Name(Libc.IPPROTO_IPV6, IPV6_V6ONLY);
            case RECEIVE_PACKET_INFO_V4 -> new Name(Libc.IPPROTO_IP, Libc.IP_PKTINFO);
            case RECEIVE_PACKET_INFO_V6 -> new Name(Libc.IPPROTO_IPV6, IPV6_RECVPKTINFO);
            case RECEIVE_OFFLOAD -> new Name(Libc.IPPROTO_UDP, Libc.UDP_GRO);
            case RECEIVE_TIMEOUT, SEND_TIMEOUT, TYPE -> throw new AssertionError(option + " is kept by the socket");
        };
    }

    private Name ip(int v4, int v6) {
        return family == Family.IPV4 ? new Name(Libc.IPPROTO_IP, v4) : new Name(Libc.IPPROTO_IPV6, v6);
    }
}
