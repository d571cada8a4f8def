package io.sacn4j.protocol.wire;

import java.util.Arrays;

/** What code outside the codec needs to know about a packet's bytes, where parsing it would cost too much or cannot be done. */
public final class PacketBytes {
    public static final int LONGEST_DATA = Layout.MAX_DATA_SIZE;
    public static final int SYNC = Layout.SYNC_PACKET_SIZE;

    private PacketBytes() {}

    /** Returns the length of a data packet with so many slots. */
    public static int dataLength(int slots) {
        return Layout.SLOTS + slots;
    }

    /** Returns where a data packet's slots start. */
    public static int slotsStart(boolean draft) {
        return draft ? Layout.DRAFT_SLOTS : Layout.SLOTS;
    }

    /** Returns a copy of the field that holds the source's name, padding included. */
    public static byte[] nameField(byte[] packet, boolean draft) {
        return Arrays.copyOfRange(packet, Layout.NAME, nameEnd(draft));
    }

    public static boolean hasNameField(byte[] packet, boolean draft, byte[] field) {
        return Arrays.equals(field, 0, field.length, packet, Layout.NAME, nameEnd(draft));
    }

    /** Returns a hash of the source's name, without decoding it. */
    public static int nameHash(byte[] packet, boolean draft) {
        int hash = 0;
        for (int at = Layout.NAME; at < nameEnd(draft) && packet[at] != 0; at++) {
            hash = hash * 257 + packet[at];
        }
        return hash;
    }

    /** Tells whether a data packet of ours ends its stream. */
    public static boolean isTerminated(byte[] packet) {
        return (packet[Layout.OPTIONS] & Layout.TERMINATED) != 0;
    }

    /** Tells whether a datagram starts like one of the ACN family. */
    public static boolean hasIdentifier(byte[] bytes, int offset, int length) {
        return length >= Layout.ROOT_LAYER
                && BigEndian.get64(bytes, offset + Layout.IDENTIFIER_AT) == Layout.IDENTIFIER_HEAD;
    }

    /**
     * Returns the length of the first packet of a run that segmentation offload has joined, or 0 if the datagram is no run. A run is
     * known by a second preamble and identifier where the first packet says that it ends.
     */
    public static int firstOfRun(byte[] bytes, int offset, int end) {
        int head = Layout.ROOT_LAYER;
        if (end - offset < 2 * SYNC) {
            return 0;
        }
        int second = offset + head + (BigEndian.get16(bytes, offset + head) & 0x0FFF);
        boolean isRun = second - offset >= SYNC
                && hasIdentifier(bytes, second, end - second)
                && Arrays.equals(bytes, offset, offset + head, bytes, second, second + head);
        return isRun ? second - offset : 0;
    }

    static int nameEnd(boolean draft) {
        return Layout.NAME + (draft ? Layout.DRAFT_NAME_SIZE : Layout.NAME_SIZE);
    }
}
