package io.sacn4j.platform.driver.linux;

import com.sun.jna.Native;
import com.sun.jna.Platform;

/**
 * The C functions, mapped directly. Pointers are passed as addresses so that a call allocates nothing; the caller keeps
 * the memory reachable. None is variadic, which ARM64 could treat differently.
 */
final class Libc {
    static final int NONBLOCK_CLOEXEC = 0x800 | 0x80000;
    static final int CLOEXEC = 0x80000;
    static final int SOCK_STREAM = 1;
    static final int SOCK_DGRAM = 2;
    static final int SOCK_RAW = 3;
    static final int SOL_SOCKET = 1;
    static final int IPPROTO_IP = 0;
    static final int IPPROTO_TCP = 6;
    static final int IPPROTO_UDP = 17;
    static final int IPPROTO_IPV6 = 41;
    static final int IP_PKTINFO = 8;
    static final int IPV6_PKTINFO = 50;
    static final int UDP_SEGMENT = 103;
    static final int UDP_GRO = 104;
    static final int MSG_OOB = 0x1;
    static final int MSG_PEEK = 0x2;
    static final int MSG_CTRUNC = 0x8;
    static final int MSG_TRUNC = 0x20;
    static final int MSG_ERRQUEUE = 0x2000;
    static final int MSG_NOSIGNAL = 0x4000;

    static {
        Native.register(Libc.class, Platform.C_LIBRARY_NAME);
    }

    private Libc() {}

    static native int socket(int domain, int type, int protocol);

    static native int close(int fd);

    static native int bind(int fd, long address, int length);

    static native int connect(int fd, long address, int length);

    static native int listen(int fd, int backlog);

    static native int accept4(int fd, long address, long length, int flags);

    static native int shutdown(int fd, int how);

    static native int getsockname(int fd, long address, long length);

    static native int getpeername(int fd, long address, long length);

    static native int setsockopt(int fd, int level, int name, long value, int length);

    static native int getsockopt(int fd, int level, int name, long value, long length);

    static native long sendto(int fd, long data, long length, int flags, long address, int addressLength);

    static native long recv(int fd, long data, long length, int flags);

    static native int sendmmsg(int fd, long messages, int count, int flags);

    static native int recvmmsg(int fd, long messages, int count, int flags, long timeout);

    static native int epoll_create1(int flags);

    static native int epoll_ctl(int epoll, int operation, int fd, long event);

    static native int epoll_wait(int epoll, long events, int count, int timeoutMillis);

    static native int eventfd(int value, int flags);

    static native int eventfd_read(int fd, long value);

    static native int eventfd_write(int fd, long value);

    static native long if_indextoname(int index, long name);

    static native int getaddrinfo(long host, long service, long hints, long result);

    static native void freeaddrinfo(long list);

    static native String gai_strerror(int error);

    static native String strerror(int errno);
}
