package io.sacn4j.tools.history;

import java.nio.ByteBuffer;

/**
 * The form of a history's log. Each entry is a tag, the time since the entry before, and what the tag announces.
 *
 * <p>A stream's first datagram after a checkpoint is stored whole, in a numbered place. Each later one is stored as the
 * runs of bytes in which it differs from the one before, so a still look takes about ten bytes a packet.
 */
final class LogFormat {
    /** A length and a saved {@link ReplayMachine}. Its time counts from 0, since a reader may start here. */
    static final int CHECKPOINT = 0;

    /** A length and the bits of a set of universes. */
    static final int UNIVERSES = 1;

    /** Its length in time. */
    static final int PAUSE = 2;

    /** A place, a datagram's envelope and its bytes. */
    static final int WHOLE = 3;

    /** A count of packets that the observer missed. */
    static final int DROPS = 4;

    /** A spell of the observer's blindness: a length, and the text that a capture has for it. */
    static final int BLIND = 5;

    /** Tags from here on stand for a place. Runs follow, each a length, a distance and the bytes, up to a length of 0. */
    static final int CHANGES = 6;

    /** Holds any entry but a checkpoint. */
    static final int MAX_ENTRY_BYTES = 8192;

    static final int BUFFER_BYTES = 64 << 10;

    private LogFormat() {}

    /** Writes a number that is not negative, seven bits to a byte. */
    static void putNumber(ByteBuffer out, long number) {
        long rest = number;
        for (; rest >= 0x80; rest >>>= 7) {
            out.put((byte) (rest | 0x80));
        }
        out.put((byte) rest);
    }

    static long getLong(ByteBuffer in) {
        long number = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            number |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return number;
            }
        }
    }

    static int getInt(ByteBuffer in) {
        return (int) getLong(in);
    }
}
