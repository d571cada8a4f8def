package io.sacn4j.protocol;

/**
 * The levels of one universe, whichever protocol brought them: an sACN {@link Frame} or an Art-Net frame. Code that only
 * shows levels should take this. Addresses count from 1.
 *
 * <p>One that is given to a callback is a view, valid only until the callback returns. Each kind of frame has a {@code copy()}.
 */
public interface Levels {
    /** Returns the address of the first slot. */
    int firstAddress();

    int slotCount();

    /** Returns a level from 0 to 255. */
    int level(int address);

    /** Returns the level from 0 to 65535 whose coarse byte is at this address and whose fine byte is at the next. */
    default int level16(int address) {
        return level(address) << 8 | level(address + 1);
    }

    /** Returns the {@link #slotCount()} levels in a new array. */
    default int[] levels() {
        int[] levels = new int[slotCount()];
        for (int i = 0; i < levels.length; i++) {
            levels[i] = level(firstAddress() + i);
        }
        return levels;
    }

    /** Copies the {@link #slotCount()} levels into an array, without allocating. */
    void copyLevels(byte[] target, int offset);
}
