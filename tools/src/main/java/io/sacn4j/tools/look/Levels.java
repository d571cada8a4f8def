package io.sacn4j.tools.look;

import io.sacn4j.protocol.E131;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Levels for some of one universe's addresses, which count from 1. An address that is set may be at 0. Immutable. */
public final class Levels {

    static final int MAX_LEVEL = 255;

    private final byte[] slots;
    private final BitSet set;

    private Levels(byte[] slots, BitSet set) {
        this.slots = slots;
        this.set = set;
    }

    /** Whether the address, from 1 to 512, was given a level. */
    public boolean isSet(int address) {
        return set.get(NumberParser.checked("address", address, 1, E131.SLOTS));
    }

    /** The level from 0 to 255, or 0 if the address is not set. */
    public int level(int address) {
        return isSet(address) ? slots[address - 1] & 0xff : 0;
    }

    /** The addresses that are set, in rising order. There is at least one. */
    public IntStream addresses() {
        return set.stream();
    }

    /** A new array from address 1 up to the highest that is set, with 0 in the gaps. */
    public byte[] toBytes() {
        return slots.clone();
    }

    /**
     * Overwrites the addresses that are set, and leaves the rest.
     *
     * @throws IllegalArgumentException if the array ends before the highest address; it is left alone
     */
    public void applyTo(byte[] current) {
        NumberParser.checked("address", slots.length, 1, current.length);
        addresses().forEach(address -> current[address - 1] = slots[address - 1]);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Levels that && set.equals(that.set) && Arrays.equals(slots, that.slots);
    }

    @Override
    public int hashCode() {
        return 31 * set.hashCode() + Arrays.hashCode(slots);
    }

    /** The levels in {@linkplain DeskSyntax desk syntax}. */
    @Override
    public String toString() {
        return addresses().mapToObj(address -> address + "@" + level(address)).collect(Collectors.joining(" "));
    }

    /** Collects levels that the caller has checked. */
    static final class Draft {
        private final byte[] slots = new byte[E131.SLOTS];
        private final BitSet set = new BitSet();

        /** Gives the level that this one replaces, or -1. */
        int put(int address, int level) {
            int before = set.get(address) ? slots[address - 1] & 0xff : -1;
            slots[address - 1] = (byte) level;
            set.set(address);
            return before;
        }

        Levels build() {
            return new Levels(Arrays.copyOf(slots, set.length() - 1), (BitSet) set.clone());
        }
    }
}
