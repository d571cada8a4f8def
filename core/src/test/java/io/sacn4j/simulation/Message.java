package io.sacn4j.simulation;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** A datagram, read by the standard's tables and not by the parser under test. A desk's number is its CID's low half. */
final class Message {
    enum Type {
        DATA,
        SYNC,
        DISCOVERY
    }

    final Type type;
    final byte[] bytes;

    Message(byte[] bytes) {
        this.bytes = bytes;
        this.type = bytes[21] == 4 ? Type.DATA : bytes[43] == 1 ? Type.SYNC : Type.DISCOVERY;
    }

    int desk() {
        return (int) ByteBuffer.wrap(bytes).getLong(30);
    }

    int sequence() {
        return u8(type == Type.SYNC ? 44 : 111);
    }

    int syncAddress() {
        return u16(type == Type.SYNC ? 45 : 109);
    }

    int priority() {
        return u8(108);
    }

    boolean isPreview() {
        return (u8(112) & 0x80) != 0;
    }

    boolean isTerminated() {
        return (u8(112) & 0x40) != 0;
    }

    boolean isForced() {
        return (u8(112) & 0x20) != 0;
    }

    int universe() {
        return u16(113);
    }

    int startCode() {
        return u8(125);
    }

    int slotCount() {
        return u16(123) - 1;
    }

    /** Returns the slot with an index from 0, or 0 beyond the last. */
    int slot(int index) {
        return index < slotCount() ? u8(126 + index) : 0;
    }

    /** Tells whether two data packets differ in nothing but their sequence numbers. */
    boolean repeats(Message other) {
        return Arrays.equals(bytes, 0, 111, other.bytes, 0, 111)
                && Arrays.equals(bytes, 112, bytes.length, other.bytes, 112, other.bytes.length);
    }

    int[] listed() {
        int[] universes = new int[(bytes.length - 120) / 2];
        Arrays.setAll(universes, i -> u16(120 + 2 * i));
        return universes;
    }

    static boolean isLate(int last, int next) {
        return Math.floorMod(last - next, 256) < 20;
    }

    private int u8(int at) {
        return bytes[at] & 0xFF;
    }

    private int u16(int at) {
        return u8(at) * 256 + u8(at + 1);
    }
}
