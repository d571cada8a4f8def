package io.sacn4j.platform.driver.linux;

import io.sacn4j.platform.driver.EncodedAddress;
import io.sacn4j.platform.driver.SendChunk;
import io.sacn4j.platform.socket.NetException;

/** Sends a chunk with {@code sendmmsg}, as runs under {@code UDP_SEGMENT} for as long as the kernel takes them. */
final class BatchSender {
    private static final int MAX_MESSAGES = 64;
    private static final int MAX_SEGMENTS = 64;
    private static final int MAX_RUN_BYTES = 65_506;

    /** A queue that splits runs drops a part of one without a word, so after an overflow this many go singly. */
    private static final int SINGLES_AFTER_OVERFLOW = 65_536;

    private final MessageHeaders headers = new MessageHeaders(MAX_MESSAGES, Cmsg.SEGMENT_SPACE);
    private final int[] datagramsUpTo = new int[MAX_MESSAGES + 1];
    private final LinuxDatagram socket;
    private int singlesLeft;

    BatchSender(LinuxDatagram socket) {
        this.socket = socket;
    }

    boolean send(SendChunk chunk, int count, boolean willWait) throws NetException {
        int sent = 0;
        boolean runRefused = false;
        boolean retried = false;
        while (sent < count) {
            int messages =
                    describe(chunk, count - sent, socket.isSegmentationOffload() && !runRefused && singlesLeft == 0);
            int result = headers.block.after(
                    Libc.sendmmsg(socket.fd, headers.block.address, messages, Libc.MSG_NOSIGNAL), chunk);
            if (result > 0) {
                // A short count hides the error. The next round meets it again with its message first.
                chunk.drop(datagramsUpTo[result]);
                sent += datagramsUpTo[result];
                singlesLeft = Math.max(0, singlesLeft - datagramsUpTo[result]);
                retried = false;
                if (runRefused) {
                    // Only now is it certain that offload was at fault, and not the datagram or its address.
                    socket.setSegmentationOffload(false);
                }
            } else if (result == 0 || result == -Errno.EAGAIN) {
                break;
            } else if (result == -Errno.ENOBUFS && !willWait) {
                singlesLeft = SINGLES_AFTER_OVERFLOW;
                break;
            } else if (datagramsUpTo[1] > 1 && mayBeOffload(-result)) {
                runRefused = true;
            } else if (socket.reportsErrors() && (wasForEarlierDatagram(-result) || !retried)) {
                // The kernel queues an ICMP error and then flags it, so the flag can outlive an emptied queue once.
                retried = true;
            } else if (result != -Errno.EINTR) {
                throw Errno.failure(
                        -result, "send to " + chunk.destination(chunk.head()).address());
            }
        }
        return sent == count;
    }

    /** A datagram that is too long queues an error of its own each time. */
    private boolean wasForEarlierDatagram(int errno) {
        return socket.discardErrors() && errno != Errno.EMSGSIZE;
    }

    private static boolean mayBeOffload(int errno) {
        return switch (errno) {
            case Errno.EIO, Errno.EINVAL, Errno.EMSGSIZE, Errno.ENOPROTOOPT, Errno.EOPNOTSUPP -> true;
            default -> false;
        };
    }

    /** Fills in headers for at most {@code count} datagrams and returns the number of messages. */
    private int describe(SendChunk chunk, int count, boolean offload) {
        int messages = 0;
        long address = chunk.address(NativeMemory::addressOf);
        int limit = chunk.head() + count;
        for (int index = chunk.head(); index < limit && messages < MAX_MESSAGES; ) {
            int end = offload ? endOfRun(chunk, index, limit) : index + 1;
            int offset = chunk.offset(index);
            int nameBytes = chunk.destination(index).writeTo(headers.bytes, headers.name(messages));
            headers.setData(messages, address + offset, chunk.offset(end) - offset);
            headers.setLengths(messages, nameBytes, end - index > 1 ? Cmsg.SEGMENT_SPACE : 0);
            if (end - index > 1) {
                Cmsg.writeSegmentBytes(headers.bytes, headers.control(messages), chunk.length(index));
            }
            datagramsUpTo[++messages] = end - chunk.head();
            index = end;
        }
        return messages;
    }

    /** A run has one destination and one length, but for a shorter last. An empty datagram would vanish in one. */
    private static int endOfRun(SendChunk chunk, int start, int limit) {
        EncodedAddress to = chunk.destination(start);
        int segmentBytes = chunk.length(start);
        int stop = Math.min(limit, start + MAX_SEGMENTS);
        int end = start + 1;
        while (end < stop && chunk.destination(end) == to) {
            int length = chunk.length(end);
            if (length == 0 || length > segmentBytes || chunk.offset(end + 1) - chunk.offset(start) > MAX_RUN_BYTES) {
                break;
            }
            end++;
            if (length < segmentBytes) {
                break;
            }
        }
        return end;
    }
}
