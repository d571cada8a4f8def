package io.sacn4j.protocol.source;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import java.util.Arrays;

/** The slots of one packet: up to 512 unsigned bytes, indexed from 0. Arguments are trusted. Not thread-safe. */
public class Slots {
    /** What lies beyond {@link #count} is left over from earlier use. */
    final byte[] values = new byte[E131.SLOTS];

    private int count;

    public final int count() {
        return count;
    }

    /** Returns a slot's value; 0 beyond the count. */
    public final int get(int slot) {
        return slot < count ? values[slot] & 0xFF : 0;
    }

    /** Sets exactly these slots. */
    public final void replace(byte[] source, int offset, int length) {
        System.arraycopy(source, offset, values, 0, length);
        count = length;
    }

    /** Sets one slot, and grows with zeros to reach it. */
    public final void set(int slot, int value) {
        growTo(slot + 1);
        values[slot] = (byte) value;
    }

    /** Sets a run of slots, and grows with zeros to reach it. */
    public final void set(int firstSlot, byte[] source, int offset, int length) {
        growTo(firstSlot);
        System.arraycopy(source, offset, values, firstSlot, length);
        count = Math.max(count, firstSlot + length);
    }

    /** Sets a run of slots to those of others, which must have them. */
    public final void copyRun(Slots other, int firstSlot, int length) {
        set(firstSlot, other.values, firstSlot, length);
    }

    /** Sets the slots of a frame's footprint to its levels. */
    public final void setLevelsOf(Frame frame) {
        growTo(frame.firstAddress() - 1 + frame.slotCount());
        frame.copyLevels(values, frame.firstAddress() - 1);
    }

    public final void copyFrom(Slots other) {
        System.arraycopy(other.values, 0, values, 0, other.count);
        count = other.count;
    }

    public final void clear() {
        count = 0;
    }

    public final boolean hasValuesOf(Slots other) {
        return Arrays.equals(values, 0, count, other.values, 0, other.count);
    }

    private void growTo(int wanted) {
        if (wanted > count) {
            Arrays.fill(values, count, wanted, (byte) 0);
            count = wanted;
        }
    }
}
