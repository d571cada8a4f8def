package io.sacn4j.platform.driver.linux;

import io.sacn4j.platform.socket.NetException;
import java.nio.ByteBuffer;

/**
 * An array of {@code mmsghdr}, each with one {@code iovec}, a name and control space. The layout is the kernel's and
 * glibc's. musl declares three of the lengths as an int and padding, which is the same bytes on little-endian machines.
 */
final class MessageHeaders {
    private static final int MMSGHDR_BYTES = 64;
    private static final int MSG_NAME = 0;
    private static final int MSG_NAMELEN = 8;
    private static final int MSG_IOV = 16;
    private static final int MSG_IOVLEN = 24;
    private static final int MSG_CONTROL = 32;
    private static final int MSG_CONTROLLEN = 40;
    private static final int MSG_FLAGS = 48;
    private static final int MSG_LEN = 56;
    private static final int IOVEC_BYTES = 16;
    private static final int IOV_LEN = 8;
    private static final int NAME_BYTES = 32;

    final NativeMemory block;
    final ByteBuffer bytes;
    private final int extras;
    private final int extraBytes;

    MessageHeaders(int count, int controlBytes) {
        extras = count * MMSGHDR_BYTES;
        extraBytes = IOVEC_BYTES + NAME_BYTES + controlBytes;
        block = new NativeMemory(extras + count * extraBytes);
        bytes = block.bytes;
        for (int i = 0; i < count; i++) {
            int at = i * MMSGHDR_BYTES;
            bytes.putLong(at + MSG_NAME, block.address + name(i));
            bytes.putLong(at + MSG_IOV, block.address + iovec(i)).putLong(at + MSG_IOVLEN, 1);
            bytes.putLong(at + MSG_CONTROL, block.address + control(i));
        }
    }

    private int iovec(int message) {
        return extras + message * extraBytes;
    }

    int name(int message) {
        return iovec(message) + IOVEC_BYTES;
    }

    int control(int message) {
        return name(message) + NAME_BYTES;
    }

    void setData(int message, long address, int length) {
        bytes.putLong(iovec(message), address).putLong(iovec(message) + IOV_LEN, length);
    }

    /** Receiving overwrites both lengths, so they must be set again before each use. */
    void setLengths(int message, int nameBytes, int controlBytes) {
        int at = message * MMSGHDR_BYTES;
        bytes.putInt(at + MSG_NAMELEN, nameBytes).putLong(at + MSG_CONTROLLEN, controlBytes);
    }

    int controlEnd(int message) {
        return control(message) + bytes.getInt(message * MMSGHDR_BYTES + MSG_CONTROLLEN);
    }

    int length(int message) {
        return bytes.getInt(message * MMSGHDR_BYTES + MSG_LEN);
    }

    boolean hasFlag(int message, int flag) {
        return (bytes.getInt(message * MMSGHDR_BYTES + MSG_FLAGS) & flag) != 0;
    }

    /** Returns the number of messages received, 0 if there are none. */
    int receive(int fd, int count, int flags, Object dataOwner) throws NetException {
        int result;
        do {
            result = block.after(Libc.recvmmsg(fd, block.address, count, flags, 0), dataOwner);
        } while (result == -Errno.EINTR);
        return result == -Errno.EAGAIN ? 0 : Errno.check(result, "receive");
    }
}
