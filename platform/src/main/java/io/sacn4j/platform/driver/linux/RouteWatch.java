package io.sacn4j.platform.driver.linux;

import io.sacn4j.platform.socket.LinkWatch;

/** Hears of changes on a route netlink socket. Only their arrival matters, so the messages are never copied. */
final class RouteWatch implements LinkWatch {
    private static final int AF_NETLINK = 16;
    private static final int NETLINK_ROUTE = 0;
    private static final int SOCKADDR_NL_BYTES = 12;
    private static final int NL_GROUPS = 8;
    private static final int RTMGRP_LINK = 0x1;
    private static final int RTMGRP_IPV4_IFADDR = 0x10;
    private static final int RTMGRP_IPV4_ROUTE = 0x40;
    private static final int RTMGRP_IPV6_IFADDR = 0x100;
    private static final int RTMGRP_IPV6_ROUTE = 0x400;

    /** Bounds the time of one call in a storm of changes. What is left makes the next answer true as well. */
    private static final int MAX_READS = 1024;

    private int fd;

    RouteWatch() {
        NativeMemory name = new NativeMemory(SOCKADDR_NL_BYTES);
        int groups = RTMGRP_LINK | RTMGRP_IPV4_IFADDR | RTMGRP_IPV4_ROUTE | RTMGRP_IPV6_IFADDR | RTMGRP_IPV6_ROUTE;
        name.bytes.putShort(0, (short) AF_NETLINK).putInt(NL_GROUPS, groups);
        fd = Libc.socket(AF_NETLINK, Libc.SOCK_RAW | Libc.NONBLOCK_CLOEXEC, NETLINK_ROUTE);
        if (fd >= 0 && name.after(Libc.bind(fd, name.address, SOCKADDR_NL_BYTES)) < 0) {
            close();
        }
    }

    @Override
    public synchronized boolean mayHaveChanged() {
        for (int reads = 0; fd >= 0 && reads < MAX_READS; reads++) {
            int result = Errno.result(Libc.recv(fd, 0, 0, Libc.MSG_TRUNC));
            if (result == -Errno.EAGAIN) {
                return reads > 0;
            }
            // ENOBUFS is an overflow: changes were lost, and the socket goes on working.
            if (result < 0 && result != -Errno.ENOBUFS && result != -Errno.EINTR) {
                break;
            }
        }
        return true;
    }

    @Override
    public synchronized void close() {
        if (fd >= 0) {
            Libc.close(fd);
            fd = -1;
        }
    }
}
