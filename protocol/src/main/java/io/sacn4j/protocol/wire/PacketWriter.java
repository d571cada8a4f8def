package io.sacn4j.protocol.wire;

import static io.sacn4j.protocol.wire.BigEndian.put16;
import static io.sacn4j.protocol.wire.BigEndian.put32;
import static io.sacn4j.protocol.wire.BigEndian.put64;

import io.sacn4j.protocol.E131;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.UUID;

/** Builds packets once, so that a sender only patches the fields that change. Arguments are trusted. */
public final class PacketWriter {
    private PacketWriter() {}

    /** Returns a full-size data packet with no slots yet and the default priority. */
    public static byte[] data(UUID cid, String name, int universe, int startCode) {
        byte[] packet = root(Layout.MAX_DATA_SIZE, Layout.ROOT_DATA, cid, Layout.FRAMING_DATA);
        setName(packet, name);
        packet[Layout.PRIORITY] = E131.DEFAULT_PRIORITY;
        put16(packet, Layout.UNIVERSE, universe);
        packet[Layout.DMP_LAYER + Layout.DMP_VECTOR] = Layout.DMP_SET_PROPERTY;
        packet[Layout.DMP_LAYER + Layout.DMP_ADDRESS_TYPE] = (byte) Layout.DMP_BYTE_ARRAY;
        put16(packet, Layout.DMP_LAYER + Layout.DMP_INCREMENT, 1);
        packet[Layout.START_CODE] = (byte) startCode;
        setSlotCount(packet, 0);
        return packet;
    }

    /** Sets the count and the three layer lengths of a data packet, and returns its new length. */
    public static int setSlotCount(byte[] packet, int count) {
        int end = Layout.SLOTS + count;
        setLengths(packet, end);
        setLength(packet, Layout.DMP_LAYER, end);
        put16(packet, Layout.DMP_LAYER + Layout.DMP_COUNT, count + 1);
        return end;
    }

    /** Sets the fields that a universe keeps from one packet to the next. */
    public static void setOptions(byte[] packet, int priority, boolean preview, int syncAddress, boolean forceSync) {
        packet[Layout.PRIORITY] = (byte) priority;
        packet[Layout.OPTIONS] = (byte) ((preview ? Layout.PREVIEW : 0) | (forceSync ? Layout.FORCE_SYNC : 0));
        put16(packet, Layout.SYNC_ADDRESS, syncAddress);
    }

    /** Copies in a universe's slots, with zeros from {@code count} up to {@code paddedCount}. The lengths stay as they are. */
    public static void setSlots(byte[] packet, int universe, int startCode, byte[] slots, int count, int paddedCount) {
        put16(packet, Layout.UNIVERSE, universe);
        packet[Layout.START_CODE] = (byte) startCode;
        System.arraycopy(slots, 0, packet, Layout.SLOTS, count);
        if (paddedCount > count) {
            Arrays.fill(packet, Layout.SLOTS + count, Layout.SLOTS + paddedCount, (byte) 0);
        }
    }

    public static void setSequence(byte[] packet, int sequence) {
        packet[Layout.SEQUENCE] = (byte) sequence;
    }

    public static void setSyncSequence(byte[] packet, int sequence) {
        packet[Layout.SYNC_PACKET_SEQUENCE] = (byte) sequence;
    }

    public static void markTerminated(byte[] packet) {
        packet[Layout.OPTIONS] |= (byte) Layout.TERMINATED;
    }

    public static void setName(byte[] packet, String name) {
        byte[] text = name.getBytes(StandardCharsets.UTF_8);
        System.arraycopy(text, 0, packet, Layout.NAME, text.length);
        Arrays.fill(packet, Layout.NAME + text.length, Layout.NAME + Layout.NAME_SIZE, (byte) 0);
    }

    public static void setCid(byte[] packet, UUID cid) {
        put64(packet, Layout.CID, cid.getMostSignificantBits());
        put64(packet, Layout.CID + 8, cid.getLeastSignificantBits());
    }

    public static byte[] sync(UUID cid, int address, int sequence) {
        byte[] packet = root(Layout.SYNC_PACKET_SIZE, Layout.ROOT_EXTENDED, cid, Layout.FRAMING_SYNC);
        setSyncSequence(packet, sequence);
        put16(packet, Layout.SYNC_PACKET_ADDRESS, address);
        return packet;
    }

    /** Returns the pages that announce a sorted list; an empty list is one empty page. */
    public static byte[][] discovery(UUID cid, String name, int[] universes) {
        int lastPage = Math.max(0, universes.length - 1) / Layout.UNIVERSES_PER_PAGE;
        byte[][] pages = new byte[lastPage + 1][];
        for (int page = 0; page <= lastPage; page++) {
            int first = page * Layout.UNIVERSES_PER_PAGE;
            int count = Math.min(Layout.UNIVERSES_PER_PAGE, universes.length - first);
            byte[] packet = root(Layout.LIST + 2 * count, Layout.ROOT_EXTENDED, cid, Layout.FRAMING_DISCOVERY);
            setName(packet, name);
            setLength(packet, Layout.LIST_LAYER, packet.length);
            put32(packet, Layout.LIST_VECTOR, Layout.LIST_OF_UNIVERSES);
            packet[Layout.PAGE] = (byte) page;
            packet[Layout.LAST_PAGE] = (byte) lastPage;
            for (int i = 0; i < count; i++) {
                put16(packet, Layout.LIST + 2 * i, universes[first + i]);
            }
            pages[page] = packet;
        }
        return pages;
    }

    private static byte[] root(int size, int rootVector, UUID cid, int framingVector) {
        byte[] packet = new byte[size];
        put32(packet, 0, Layout.PREAMBLE);
        put64(packet, Layout.IDENTIFIER_AT, Layout.IDENTIFIER_HEAD);
        put32(packet, Layout.IDENTIFIER_AT + 8, Layout.IDENTIFIER_TAIL);
        put32(packet, Layout.ROOT_VECTOR, rootVector);
        setCid(packet, cid);
        put32(packet, Layout.FRAMING_VECTOR, framingVector);
        setLengths(packet, size);
        return packet;
    }

    private static void setLengths(byte[] packet, int end) {
        setLength(packet, Layout.ROOT_LAYER, end);
        setLength(packet, Layout.FRAMING_LAYER, end);
    }

    private static void setLength(byte[] packet, int layer, int end) {
        put16(packet, layer, 0x7000 | (end - layer));
    }
}
