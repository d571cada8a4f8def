package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.E131;

/**
 * Brings memory into the processor's cache before it is needed. A large rig's state leaves the cache between frames, and the
 * work on one universe is too long for the processor to see past it to the next. A short loop that only reads the next few
 * lets their cache misses overlap. Java has no prefetch instruction, so the reads are real, and summed so that the compiler
 * keeps them. Not thread-safe.
 */
final class ReadAhead {
    /** How many universes are worth reading at a time. */
    static final int UNIVERSES = 16;

    private static final int LINE_BYTES = 64;

    /** The cache lines of a full universe. A loop of a fixed length is compiled flat. */
    static final int LINES = E131.SLOTS / LINE_BYTES;

    @SuppressWarnings("UnusedVariable") // Storing it is what keeps the reads.
    private int sum;

    /** Takes a value that was read only to bring it in. */
    void keep(int value) {
        sum += value;
    }

    void keep(boolean value) {
        sum += value ? 1 : 0;
    }

    /** Returns the last slot of a cache line, counted from 1, or one that is near if there are fewer slots. */
    static int slotIn(int line, int slotCount) {
        return Math.min(line * LINE_BYTES - 1, slotCount);
    }
}
