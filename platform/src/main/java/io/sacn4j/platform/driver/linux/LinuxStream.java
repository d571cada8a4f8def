package io.sacn4j.platform.driver.linux;

import io.sacn4j.platform.driver.StreamDriver;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.Shutdown;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A TCP descriptor. */
final class LinuxStream extends LinuxSocket implements StreamDriver {
    private static final int TCP_INFO = 11;
    private static final int TCP_SYN_SENT = 2;
    private static final int TCP_SYN_RECV = 3;
    private static final int TCP_CLOSE = 7;
    private static final int SHUT_RD = 0;
    private static final int SHUT_WR = 1;
    private static final int SHUT_RDWR = 2;

    private boolean connected;

    LinuxStream(int fd, Family family, boolean connected) {
        super(fd, family);
        this.connected = connected;
    }

    @Override
    public void listen(int backlog) throws NetException {
        Errno.check(Errno.result(Libc.listen(fd, backlog)), "listen");
    }

    @Override
    public @Nullable StreamDriver accept() throws NetException {
        int result;
        do {
            result = Errno.result(Libc.accept4(fd, 0, 0, Libc.NONBLOCK_CLOEXEC));
        } while (result == -Errno.EINTR);
        return switch (-result) {
            // accept(2): these belong to a connection that died in the queue, not to the listener.
            case Errno.EAGAIN,
                    Errno.ECONNABORTED,
                    Errno.EPROTO,
                    Errno.ENETDOWN,
                    Errno.ENETUNREACH,
                    Errno.EHOSTDOWN,
                    Errno.EHOSTUNREACH,
                    Errno.ENOPROTOOPT,
                    Errno.EOPNOTSUPP,
                    Errno.ENONET -> null;
            default -> new LinuxStream(Errno.check(result, "accept"), family, true);
        };
    }

    /** Asks for the TCP state, because SO_ERROR cannot tell success from an error that was already taken. */
    @Override
    public boolean finishConnect() throws NetException {
        if (connected) {
            return true;
        }
        Errno.check(options.read(Libc.IPPROTO_TCP, TCP_INFO, Integer.BYTES), "read the connection's state");
        int state = options.intAt(0) & 0xff;
        if (state == TCP_CLOSE) {
            options.takeErrno();
            throw Errno.failure(options.lastErrno() != 0 ? options.lastErrno() : Errno.ENOTCONN, "connect");
        }
        connected = state != TCP_SYN_SENT && state != TCP_SYN_RECV;
        return connected;
    }

    @Override
    public boolean send(ByteBuffer data) throws NetException {
        return sendTo(data, Math.min(data.remaining(), MAX_BYTES), 0, null);
    }

    @Override
    public int receive(ByteBuffer target, boolean peek) throws NetException {
        int room = Math.min(target.remaining(), MAX_BYTES);
        NativeMemory copy = scratch(room);
        int result = receive(copy, room, peek ? Libc.MSG_PEEK : 0);
        if (result == -Errno.EAGAIN) {
            return 0;
        }
        copyOut(copy, Errno.check(result, "receive"), target);
        return result == 0 ? -1 : result;
    }

    private int receive(NativeMemory target, int length, int flags) {
        int result;
        do {
            result = target.after(Libc.recv(fd, target.address, length, flags));
        } while (result == -Errno.EINTR);
        return result;
    }

    @Override
    public boolean sendOutOfBand(byte value) throws NetException {
        return sendTo(ByteBuffer.wrap(new byte[] {value}), 1, Libc.MSG_OOB, null);
    }

    @Override
    public int receiveOutOfBand() throws NetException {
        NativeMemory copy = scratch(1);
        int result = receive(copy, 1, Libc.MSG_OOB);
        if (result == 0 || result == -Errno.EINVAL || result == -Errno.EAGAIN) {
            return -1;
        }
        Errno.check(result, "receive urgent data");
        return copy.bytes.get(0) & 0xff;
    }

    @Override
    public void shutdown(Shutdown how) throws NetException {
        int halves = switch (how) {
            case READ -> SHUT_RD;
            case WRITE -> SHUT_WR;
            case BOTH -> SHUT_RDWR;
        };
        int result = Errno.result(Libc.shutdown(fd, halves));
        // A connection that has ended already is as shut down as it can be.
        if (result != -Errno.ENOTCONN) {
            Errno.check(result, "shut down");
        }
    }
}
