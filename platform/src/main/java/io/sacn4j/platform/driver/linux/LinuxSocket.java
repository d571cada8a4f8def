package io.sacn4j.platform.driver.linux;

import io.sacn4j.platform.driver.OptionId;
import io.sacn4j.platform.driver.SocketDriver;
import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.NetException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** What TCP and UDP descriptors share. */
abstract class LinuxSocket implements SocketDriver {
    private static final int NAME_LENGTH = 32;

    final int fd;
    final Family family;
    final LinuxOptions options;
    private final NativeMemory name = new NativeMemory(NAME_LENGTH + Integer.BYTES);
    private @Nullable NativeMemory scratch;

    LinuxSocket(int fd, Family family) {
        this.fd = fd;
        this.family = family;
        this.options = new LinuxOptions(fd, family);
    }

    static int open(Family family, int type) throws NetException {
        int result = Errno.result(Libc.socket(SockAddr.domain(family), type | Libc.NONBLOCK_CLOEXEC, 0));
        if (result == -Errno.EAFNOSUPPORT) {
            throw new NetException(ErrorCode.UNSUPPORTED, "This system has no " + family);
        }
        return Errno.check(result, "open a socket");
    }

    @Override
    public void bind(InetSocketAddress address) throws NetException {
        int length = SockAddr.write(name.bytes, 0, address, family);
        Errno.check(name.after(Libc.bind(fd, name.address, length)), "bind to " + address);
    }

    @Override
    public boolean connect(InetSocketAddress peer) throws NetException {
        int length = SockAddr.write(name.bytes, 0, peer, family);
        int result = name.after(Libc.connect(fd, name.address, length));
        // An interrupted connect goes on in the background and must not be repeated.
        if (result == -Errno.EINPROGRESS || result == -Errno.EINTR) {
            return false;
        }
        Errno.check(result, "connect to " + peer);
        return true;
    }

    @Override
    public InetSocketAddress localAddress() throws NetException {
        name.bytes.putInt(NAME_LENGTH, NAME_LENGTH);
        return readName(Libc.getsockname(fd, name.address, name.address + NAME_LENGTH));
    }

    @Override
    public InetSocketAddress peerAddress() throws NetException {
        name.bytes.putInt(NAME_LENGTH, NAME_LENGTH);
        return readName(Libc.getpeername(fd, name.address, name.address + NAME_LENGTH));
    }

    private InetSocketAddress readName(int returned) throws NetException {
        Errno.check(name.after(returned), "read the address");
        return SockAddr.read(name.bytes, 0);
    }

    @Override
    public void set(OptionId option, Object value) throws NetException {
        options.set(option, value);
    }

    @Override
    public Object get(OptionId option) throws NetException {
        return options.get(option);
    }

    /** Sends the next bytes of a buffer and moves past those that went. Returns false if the socket is full. */
    final boolean sendTo(ByteBuffer data, int length, int flags, @Nullable InetSocketAddress to) throws NetException {
        NativeMemory copy = scratch(length);
        copy.bytes.put(0, data, data.position(), length);
        int nameLength = to == null ? 0 : SockAddr.write(name.bytes, 0, to, family);
        long nameAddress = to == null ? 0 : name.address;
        int result;
        do {
            result = copy.after(
                    Libc.sendto(fd, copy.address, length, flags | Libc.MSG_NOSIGNAL, nameAddress, nameLength), name);
        } while (result == -Errno.EINTR);
        if (result == -Errno.EAGAIN) {
            return false;
        }
        if (result < 0) {
            throw Errno.failure(-result, to == null ? "send" : "send to " + to);
        }
        data.position(data.position() + result);
        return true;
    }

    /** Returns memory for copying to or from a caller's buffer, which may be on the heap. */
    final NativeMemory scratch(int length) {
        if (scratch == null || scratch.bytes.capacity() < length) {
            scratch = new NativeMemory(Integer.highestOneBit(Math.max(length, 256) - 1) * 2);
        }
        return scratch;
    }

    static void copyOut(NativeMemory source, int length, ByteBuffer target) {
        target.put(target.position(), source.bytes, 0, length).position(target.position() + length);
    }

    /** Linux frees the descriptor even when close fails, EINTR included, so a retry could close somebody else's. */
    @Override
    public void close() {
        Libc.close(fd);
    }
}
