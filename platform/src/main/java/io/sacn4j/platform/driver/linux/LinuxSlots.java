package io.sacn4j.platform.driver.linux;

import io.sacn4j.platform.driver.DatagramDriver;
import io.sacn4j.platform.driver.EncodedAddress;
import io.sacn4j.platform.driver.ReceiveSlots;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.NetException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Slots that {@code recvmmsg} fills. */
final class LinuxSlots extends ReceiveSlots {
    private static final int SENDER_BITS = 6;
    private static final int DESTINATIONS = 1 << 16;

    private final MessageHeaders headers;
    private final int[] packetInfo;
    private final int[] segmentBytes;
    private int used;

    // Recent IPv4 senders, so that asking for the sender of every datagram does not allocate.
    private final long[] senderKeys = new long[1 << SENDER_BITS];
    private final @Nullable InetSocketAddress[] senders = new InetSocketAddress[1 << SENDER_BITS];

    // The same for destinations, placed by their low bits so that a run of groups never collides. Made at first use.
    private int[] destinationKeys = {};
    private @Nullable InetAddress[] destinations = {};

    LinuxSlots(int capacity) {
        super(capacity);
        headers = new MessageHeaders(capacity, DatagramDriver.CONTROL_BYTES);
        packetInfo = new int[capacity];
        segmentBytes = new int[capacity];
        long address = NativeMemory.addressOf(data);
        for (int slot = 0; slot < capacity; slot++) {
            headers.setData(slot, address + (long) slot * STRIDE, STRIDE);
        }
        used = capacity;
    }

    int receive(int fd) throws NetException {
        for (int slot = 0; slot < used; slot++) {
            headers.setLengths(slot, EncodedAddress.IPV6_BYTES, DatagramDriver.CONTROL_BYTES);
        }
        used = headers.receive(fd, capacity, 0, data);
        for (int slot = 0; slot < used; slot++) {
            readControls(slot);
        }
        return used;
    }

    private void readControls(int slot) {
        ByteBuffer bytes = headers.bytes;
        packetInfo[slot] = 0;
        segmentBytes[slot] = 0;
        int end = headers.controlEnd(slot);
        for (int at = headers.control(slot); Cmsg.exists(bytes, at, end); at = Cmsg.next(bytes, at)) {
            if (Cmsg.isPacketInfo(bytes, at)) {
                packetInfo[slot] = at;
            } else if (Cmsg.isCoalesced(bytes, at)) {
                segmentBytes[slot] = Cmsg.segmentBytes(bytes, at);
            }
        }
    }

    @Override
    public int length(int slot) {
        return headers.length(slot);
    }

    @Override
    public int segmentBytes(int slot) {
        return segmentBytes[slot];
    }

    @Override
    public int interfaceIndex(int slot) {
        return packetInfo[slot] == 0 ? 0 : Cmsg.interfaceIndex(headers.bytes, packetInfo[slot]);
    }

    @Override
    public Family senderFamily(int slot) {
        return SockAddr.family(headers.bytes, headers.name(slot));
    }

    @Override
    public InetSocketAddress sender(int slot) {
        int at = headers.name(slot);
        if (headers.bytes.getShort(at) != EncodedAddress.AF_INET) {
            return SockAddr.read(headers.bytes, at);
        }
        // The first eight bytes hold the family, the port and the address.
        long key = headers.bytes.getLong(at);
        int place = (int) ((key * 0x9E37_79B9_7F4A_7C15L) >>> (Long.SIZE - SENDER_BITS));
        InetSocketAddress sender = senders[place];
        if (sender == null || senderKeys[place] != key) {
            sender = SockAddr.read(headers.bytes, at);
            senders[place] = sender;
            senderKeys[place] = key;
        }
        return sender;
    }

    @Override
    public @Nullable InetAddress destination(int slot) {
        int at = packetInfo[slot];
        int key = at == 0 ? 0 : Cmsg.ipv4Destination(headers.bytes, at);
        if (key == 0) {
            return at == 0 ? null : Cmsg.destination(headers.bytes, at);
        }
        if (destinations.length == 0) {
            destinationKeys = new int[DESTINATIONS];
            destinations = new InetAddress[DESTINATIONS];
        }
        int place = key & (DESTINATIONS - 1);
        if (destinationKeys[place] != key) {
            destinations[place] = Cmsg.destination(headers.bytes, at);
            destinationKeys[place] = key;
        }
        return destinations[place];
    }
}
