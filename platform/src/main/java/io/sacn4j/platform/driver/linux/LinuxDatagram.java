package io.sacn4j.platform.driver.linux;

import io.sacn4j.platform.driver.DatagramDriver;
import io.sacn4j.platform.driver.EncodedAddress;
import io.sacn4j.platform.driver.OptionId;
import io.sacn4j.platform.driver.ReceiveSlots;
import io.sacn4j.platform.driver.SendChunk;
import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.Message;
import io.sacn4j.platform.socket.NetException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A UDP descriptor. */
final class LinuxDatagram extends LinuxSocket implements DatagramDriver {
    private static final int SO_MEMINFO = 55;
    private static final int SK_MEMINFO_DROPS = 8;
    private static final int MAX_QUEUED_ERRORS = 1024;

    private final boolean kernelSegments;
    private boolean offload = true;
    private boolean reportsErrors;
    private @Nullable BatchSender sender;
    private @Nullable MessageHeaders single;
    private long drops;

    LinuxDatagram(Family family) throws NetException {
        super(open(family, Libc.SOCK_DGRAM), family);
        // Before 4.18 the control message is ignored, not refused, and a run would leave as one huge datagram.
        kernelSegments = options.read(Libc.IPPROTO_UDP, Libc.UDP_SEGMENT, Integer.BYTES) >= 0;
    }

    @Override
    public void set(OptionId option, Object value) throws NetException {
        super.set(option, value);
        if (option == OptionId.REPORT_SEND_ERRORS) {
            reportsErrors = (Boolean) value;
        }
    }

    /** Linux also gives up a port that it chose itself, which is then taken again. */
    @Override
    public void disconnect() throws NetException {
        int port = localAddress().getPort();
        NativeMemory noFamily = scratch(EncodedAddress.IPV4_BYTES);
        noFamily.bytes.putShort(0, (short) 0);
        Errno.check(noFamily.after(Libc.connect(fd, noFamily.address, EncodedAddress.IPV4_BYTES)), "disconnect");
        InetSocketAddress left = localAddress();
        if (left.getPort() != port) {
            bind(new InetSocketAddress(left.getAddress(), port));
        }
    }

    boolean reportsErrors() {
        return reportsErrors;
    }

    /** Empties the error queue, and tells whether anything was in it. */
    boolean discardErrors() {
        int count = 0;
        while (count < MAX_QUEUED_ERRORS && Libc.recv(fd, 0, 0, Libc.MSG_ERRQUEUE) >= 0) {
            count++;
        }
        return count > 0;
    }

    @Override
    public boolean send(ByteBuffer data, @Nullable InetSocketAddress to) throws NetException {
        return sendTo(data, data.remaining(), 0, to);
    }

    @Override
    public boolean send(SendChunk chunk, int count, boolean willWait) throws NetException {
        if (sender == null) {
            sender = new BatchSender(this);
        }
        return sender.send(chunk, count, willWait);
    }

    @Override
    public @Nullable Message receive(ByteBuffer target, int controlBytes, boolean peek) throws NetException {
        if (single == null) {
            single = new MessageHeaders(1, CONTROL_BYTES);
        }
        int room = Math.min(target.remaining(), MAX_BYTES);
        NativeMemory copy = scratch(room);
        single.setData(0, copy.address, room);
        single.setLengths(0, EncodedAddress.IPV6_BYTES, Math.min(controlBytes, CONTROL_BYTES));
        if (single.receive(fd, 1, peek ? Libc.MSG_PEEK : 0, copy) == 0) {
            return null;
        }
        copyOut(copy, single.length(0), target);
        return new Message(
                single.length(0),
                SockAddr.read(single.bytes, single.name(0)),
                single.hasFlag(0, Libc.MSG_TRUNC),
                Cmsg.readAll(single.bytes, single.control(0), single.controlEnd(0)),
                single.hasFlag(0, Libc.MSG_CTRUNC));
    }

    @Override
    public ReceiveSlots slots(@Nullable ReceiveSlots old, int capacity) {
        return old instanceof LinuxSlots && old.capacity == capacity ? old : new LinuxSlots(capacity);
    }

    @Override
    public int receive(ReceiveSlots slots) throws NetException {
        return ((LinuxSlots) slots).receive(fd);
    }

    @Override
    public void setSegmentationOffload(boolean on) {
        offload = on;
    }

    @Override
    public boolean isSegmentationOffload() {
        return offload && kernelSegments;
    }

    @Override
    public long receiveDrops() throws NetException {
        int length = (SK_MEMINFO_DROPS + 1) * Integer.BYTES;
        if (Errno.check(options.read(Libc.SOL_SOCKET, SO_MEMINFO, length), "count drops") < length) {
            throw new NetException(ErrorCode.UNSUPPORTED, "This kernel does not count drops");
        }
        // The kernel's counter wraps at 32 bits.
        drops += Integer.toUnsignedLong(options.intAt(SK_MEMINFO_DROPS * Integer.BYTES) - (int) drops);
        return drops;
    }
}
