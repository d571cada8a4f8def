package io.sacn4j.artnet.packet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.BigEndian;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Writes one packet at a time into {@link #bytes}. Each method returns the packet's length. Not thread-safe. */
public final class ArtNetWriter {
    private static final int INDICATORS_NORMAL_AND_SET_LOCALLY = 0xD0;
    private static final int HAS_15_BIT_ADDRESSES = 0x08;
    private static final int DATA_FLOWS = 0x80;
    private static final int MERGING = 0x08;
    private static final int STYLE_NODE = 0;
    private static final int STYLE_CONTROLLER = 1;

    public final byte[] bytes = new byte[ArtNetLayout.DMX_SLOTS + E131.SLOTS];

    private int replies;

    /** Writes 1 to 512 levels, and a zero after an odd number. */
    public int dmx(int portAddress, int sequence, byte[] levels, int count) {
        int even = count + count % 2;
        begin(ArtNetLayout.OP_DMX, ArtNetLayout.DMX_SLOTS);
        bytes[ArtNetLayout.DMX_SEQUENCE] = (byte) sequence;
        putLowFirst(ArtNetLayout.DMX_PORT_ADDRESS, portAddress);
        BigEndian.put16(bytes, ArtNetLayout.DMX_LENGTH, even);
        bytes[ArtNetLayout.DMX_SLOTS + even - 1] = 0;
        System.arraycopy(levels, 0, bytes, ArtNetLayout.DMX_SLOTS, count);
        return ArtNetLayout.DMX_SLOTS + even;
    }

    public int sync() {
        return sync(0);
    }

    /** Writes an ArtSync with a value in its two spare bytes. */
    public int sync(int spare) {
        begin(ArtNetLayout.OP_SYNC, ArtNetLayout.SHORTEST);
        BigEndian.put16(bytes, ArtNetLayout.SYNC_SPARE, spare);
        return ArtNetLayout.SHORTEST;
    }

    public int poll(int oemCode) {
        begin(ArtNetLayout.OP_POLL, ArtNetLayout.POLL_SIZE);
        BigEndian.put16(bytes, ArtNetLayout.POLL_OEM, oemCode);
        return ArtNetLayout.POLL_SIZE;
    }

    /**
     * Writes a reply.
     *
     * @param own the IPv4 address and port at which the poller reaches us
     * @param bindIndex its place among our replies, from 1 to 255
     */
    public int reply(PollReply reply, InetSocketAddress own, int bindIndex) {
        begin(ArtNetLayout.OP_POLL_REPLY, ArtNetLayout.REPLY_SIZE);
        byte[] address = own.getAddress().getAddress();
        System.arraycopy(address, 0, bytes, ArtNetLayout.REPLY_ADDRESS, 4);
        System.arraycopy(address, 0, bytes, ArtNetLayout.REPLY_BIND_ADDRESS, 4);
        putLowFirst(ArtNetLayout.REPLY_UDP_PORT, own.getPort());
        BigEndian.put16(bytes, ArtNetLayout.REPLY_OEM, reply.oemCode());
        putText(ArtNetLayout.REPLY_SHORT_NAME, ArtNetLayout.SHORT_NAME_SIZE, reply.shortName());
        putText(ArtNetLayout.REPLY_LONG_NAME, ArtNetLayout.LONG_NAME_SIZE, reply.longName());
        replies = (replies + 1) % 10_000;
        putText(
                ArtNetLayout.REPLY_REPORT,
                ArtNetLayout.LONG_NAME_SIZE,
                String.format(Locale.ROOT, "#0001 [%04d] OK", replies));
        putPorts(reply.receives(), ArtNetLayout.TYPE_OUTPUT, ArtNetLayout.REPLY_SW_OUT);
        putPorts(reply.sends(), ArtNetLayout.TYPE_INPUT, ArtNetLayout.REPLY_SW_IN);
        // A port is listed as sent only while data flows from it.
        Arrays.fill(
                bytes,
                ArtNetLayout.REPLY_GOOD_INPUT,
                ArtNetLayout.REPLY_GOOD_INPUT + reply.sends().size(),
                (byte) DATA_FLOWS);
        bytes[ArtNetLayout.REPLY_PORT_COUNT] =
                (byte) Math.max(reply.receives().size(), reply.sends().size());
        bytes[ArtNetLayout.REPLY_STYLE] = (byte) (reply.receives().isEmpty() ? STYLE_CONTROLLER : STYLE_NODE);
        bytes[ArtNetLayout.REPLY_STATUS_1] = (byte) INDICATORS_NORMAL_AND_SET_LOCALLY;
        bytes[ArtNetLayout.REPLY_STATUS_2] = HAS_15_BIT_ADDRESSES;
        bytes[ArtNetLayout.REPLY_BIND_INDEX] = (byte) bindIndex;
        return ArtNetLayout.REPLY_SIZE;
    }

    /** Says, in the reply that was just written, how many senders one of its received ports has. */
    public void setSenders(int port, int senders) {
        bytes[ArtNetLayout.REPLY_GOOD_OUTPUT + port] =
                (byte) ((senders > 0 ? DATA_FLOWS : 0) | (senders > 1 ? MERGING : 0));
    }

    private void begin(int opcode, int clearedBytes) {
        Arrays.fill(bytes, 0, clearedBytes, (byte) 0);
        for (int at = 0; at < ArtNetLayout.OPCODE; at++) {
            bytes[at] = (byte) ArtNetLayout.IDENTIFIER.charAt(at);
        }
        putLowFirst(ArtNetLayout.OPCODE, opcode);
        BigEndian.put16(bytes, ArtNetLayout.VERSION, ArtNetLayout.CURRENT_VERSION);
    }

    private void putPorts(List<Integer> portAddresses, int type, int universesAt) {
        for (int port = 0; port < portAddresses.size(); port++) {
            int portAddress = portAddresses.get(port);
            bytes[ArtNetLayout.REPLY_NET] = (byte) (portAddress >> 8);
            bytes[ArtNetLayout.REPLY_SUB_NET] = (byte) ((portAddress >> 4) & 0xF);
            bytes[ArtNetLayout.REPLY_PORT_TYPES + port] |= (byte) type;
            bytes[universesAt + port] = (byte) (portAddress & 0xF);
        }
    }

    /** The encoder stops before a character that does not fit, and the last byte stays zero. */
    private void putText(int at, int size, String text) {
        UTF_8.newEncoder().encode(CharBuffer.wrap(text), ByteBuffer.wrap(bytes, at, size - 1), true);
    }

    private void putLowFirst(int at, int value) {
        bytes[at] = (byte) value;
        bytes[at + 1] = (byte) (value >> 8);
    }
}
