package io.sacn4j.platform.driver.linux;

import com.sun.jna.Native;
import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.NetException;

/** Linux error numbers, which are the same on x86-64 and ARM64. */
final class Errno {
    static final int EPERM = 1;
    static final int EINTR = 4;
    static final int EIO = 5;
    static final int ENXIO = 6;
    static final int EAGAIN = 11;
    static final int ENOMEM = 12;
    static final int EACCES = 13;
    static final int ENODEV = 19;
    static final int EINVAL = 22;
    static final int ENFILE = 23;
    static final int EMFILE = 24;
    static final int EPIPE = 32;
    static final int ENONET = 64;
    static final int EPROTO = 71;
    static final int EDESTADDRREQ = 89;
    static final int EMSGSIZE = 90;
    static final int ENOPROTOOPT = 92;
    static final int EPROTONOSUPPORT = 93;
    static final int EOPNOTSUPP = 95;
    static final int EAFNOSUPPORT = 97;
    static final int EADDRINUSE = 98;
    static final int EADDRNOTAVAIL = 99;
    static final int ENETDOWN = 100;
    static final int ENETUNREACH = 101;
    static final int ENETRESET = 102;
    static final int ECONNABORTED = 103;
    static final int ECONNRESET = 104;
    static final int ENOBUFS = 105;
    static final int EISCONN = 106;
    static final int ENOTCONN = 107;
    static final int ETIMEDOUT = 110;
    static final int ECONNREFUSED = 111;
    static final int EHOSTDOWN = 112;
    static final int EHOSTUNREACH = 113;
    static final int EALREADY = 114;
    static final int EINPROGRESS = 115;

    private Errno() {}

    /** Returns a call's result, or minus its errno. JNA keeps errno only until the thread's next native call. */
    static int result(long returned) {
        return returned < 0 ? -Native.getLastError() : (int) returned;
    }

    /** Throws if a {@link #result} is an error. */
    static int check(int result, String action) throws NetException {
        if (result < 0) {
            throw failure(-result, action);
        }
        return result;
    }

    static NetException failure(int errno, String action) {
        return new NetException(code(errno), "Cannot " + action + ": " + Libc.strerror(errno));
    }

    static ErrorCode code(int errno) {
        return switch (errno) {
            case EPERM, EACCES -> ErrorCode.PERMISSION_DENIED;
            case EINTR -> ErrorCode.INTERRUPTED;
            case ENXIO, ENODEV -> ErrorCode.NO_DEVICE;
            case EAGAIN -> ErrorCode.WOULD_BLOCK;
            case ENOMEM -> ErrorCode.NO_MEMORY;
            case EINVAL -> ErrorCode.INVALID;
            case ENFILE, EMFILE -> ErrorCode.TOO_MANY_FILES;
            case EPIPE -> ErrorCode.SHUT_DOWN;
            case EDESTADDRREQ, ENOTCONN -> ErrorCode.NOT_CONNECTED;
            case EMSGSIZE -> ErrorCode.MESSAGE_TOO_LONG;
            case ENOPROTOOPT, EPROTONOSUPPORT, EOPNOTSUPP -> ErrorCode.UNSUPPORTED;
            case EAFNOSUPPORT -> ErrorCode.WRONG_FAMILY;
            case EADDRINUSE -> ErrorCode.ADDRESS_IN_USE;
            case EADDRNOTAVAIL -> ErrorCode.ADDRESS_NOT_AVAILABLE;
            case ENETDOWN -> ErrorCode.NETWORK_DOWN;
            case ENETUNREACH -> ErrorCode.NETWORK_UNREACHABLE;
            case ENETRESET, ECONNABORTED, ECONNRESET -> ErrorCode.CONNECTION_RESET;
            case ENOBUFS -> ErrorCode.NO_BUFFERS;
            case EISCONN -> ErrorCode.ALREADY_CONNECTED;
            case ETIMEDOUT -> ErrorCode.TIMED_OUT;
            case ECONNREFUSED -> ErrorCode.CONNECTION_REFUSED;
            case EHOSTDOWN, EHOSTUNREACH -> ErrorCode.HOST_UNREACHABLE;
            case EALREADY, EINPROGRESS -> ErrorCode.IN_PROGRESS;
            default -> ErrorCode.SYSTEM;
        };
    }
}
