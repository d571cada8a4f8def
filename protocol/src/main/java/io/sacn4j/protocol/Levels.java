package io.sacn4j.protocol;

/**
 * The levels of one universe, whichever protocol brought them: an sACN {@link Frame} or an Art-Net frame. Code that only
 * shows levels should take this. Addresses count from 1.
 *
 * <p>One that is given to a callback is a view, valid only until the callback returns.
 */
public interface Levels {
    /** Returns the address of the first slot. */
    int firstAddress();

    int slotCount();

    /** Returns a level from 0 to 255. */
    int level(int address);

    /** Returns the level from 0 to 65535 whose coarse byte is at this address and whose fine byte is at the next. */
    int level16(int address);

    /** Returns the {@link #slotCount()} levels in a new array. */
    int[] levels();

    /** Copies the {@link #slotCount()} levels into an array, without allocating. */
    void copyLevels(byte[] target, int offset);

    /** Returns immutable levels with the same content, which any thread may keep. */
    Levels copy();
}
