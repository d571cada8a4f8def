package io.sacn4j.protocol.merge;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.Require;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One source's levels and priorities in a {@link Merger}. A bad argument throws {@link IllegalArgumentException} and
 * changes nothing; a change after {@link #remove()} throws {@link IllegalStateException}. Not thread-safe.
 *
 * @param <K> what the caller knows the input by
 */
public final class MergeInput<K> {
    /** From 1 to 255, and not shared with another input of the merger. */
    final int id;

    /** Zero beyond {@link #slotCount}. */
    final byte[] levels = new byte[E131.SLOTS];

    /** Whether it has the top priority in any slot; if so, {@link #mask} has 0xFF for each such slot. */
    boolean contending;

    long[] mask = MaskedMerge.NO_MASK;

    private final Merger<K> merger;
    private final K key;
    private int slotCount;
    private int priority = E131.DEFAULT_PRIORITY;
    private byte @Nullable [] addressPriorities;
    private int addressPriorityCount;
    private boolean enabled = true;
    private boolean removed;

    MergeInput(Merger<K> merger, K key, int id) {
        this.merger = merger;
        this.key = key;
        this.id = id;
    }

    public K key() {
        return key;
    }

    /** Offers exactly these levels, 0 to 255, from address 1. */
    public void setLevels(int... levels) {
        setLevels(Require.bytes("level", levels, 255), 0, levels.length);
    }

    /** Offers exactly {@code count} levels from address 1, and none beyond them. */
    public void setLevels(byte[] source, int offset, int count) {
        Require.slots(source, offset, count);
        requirePresent();
        if (count != slotCount) {
            ranksWillChange();
            Arrays.fill(levels, count, E131.SLOTS, (byte) 0);
            slotCount = count;
        } else if (Arrays.equals(levels, 0, count, source, offset, offset + count)) {
            return;
        }
        System.arraycopy(source, offset, levels, 0, count);
        merger.levelsChanged(this);
    }

    /** Sets the priority, 0 to 200, of all its slots. It does not apply while there are per-address priorities. */
    public void setPriority(int priority) {
        requirePresent();
        if (priority != this.priority) {
            Require.priority(priority);
            ranksWillChange();
            this.priority = priority;
        }
    }

    /** Gives each slot its own priority, 1 to 200. A slot with 0, or beyond those given, is not offered. */
    public void setAddressPriorities(int... priorities) {
        setAddressPriorities(Require.bytes("priority", priorities, E131.MAX_PRIORITY), 0, priorities.length);
    }

    /** Like {@link #setAddressPriorities(int...)}, for bytes from the network: above 200 counts as 200. */
    public void setAddressPriorities(byte[] source, int offset, int count) {
        Require.slots(source, offset, count);
        requirePresent();
        if (addressPriorities != null
                && Arrays.equals(addressPriorities, 0, addressPriorityCount, source, offset, offset + count)) {
            return;
        }
        ranksWillChange();
        if (addressPriorities == null) {
            addressPriorities = new byte[E131.SLOTS];
        }
        System.arraycopy(source, offset, addressPriorities, 0, count);
        addressPriorityCount = count;
    }

    /** Goes back to one priority for all slots. */
    public void clearAddressPriorities() {
        requirePresent();
        if (addressPriorities != null) {
            ranksWillChange();
            addressPriorities = null;
        }
    }

    /** Leaves the input out of the merge, or brings it back, keeping its levels and its place in a tie. */
    public void setEnabled(boolean enabled) {
        requirePresent();
        if (enabled != this.enabled && slotCount > 0) {
            merger.ranksWillChange();
        }
        this.enabled = enabled;
    }

    /** Takes the input out of its merger for good. A second call does nothing. */
    public void remove() {
        if (!removed) {
            removed = true;
            merger.remove(this);
        }
    }

    public boolean isEnabled() {
        return enabled;
    }

    public int slotCount() {
        return slotCount;
    }

    public boolean hasAddressPriorities() {
        return addressPriorities != null;
    }

    /** Returns the level that it offers at an address from 1 to 512; 0 beyond its slots. */
    public int level(int address) {
        return levels[Require.address(address) - 1] & 0xFF;
    }

    /** Returns the priority with which it offers an address from 1 to 512, or -1 if it does not offer it. */
    public int priority(int address) {
        return offer(Require.address(address) - 1);
    }

    /** Returns what {@link #setPriority} set, whether or not it applies. */
    public int priority() {
        return priority;
    }

    /** Returns the per-address priorities as they were set, in a new array that is empty if there are none. */
    public byte[] addressPriorities() {
        return addressPriorities == null ? new byte[0] : Arrays.copyOf(addressPriorities, addressPriorityCount);
    }

    /** One more than the priority, so that priority 0 still ranks above "not offered". */
    int rank(int slot) {
        return enabled ? offer(slot) + 1 : 0;
    }

    private int offer(int slot) {
        if (slot >= slotCount) {
            return -1;
        }
        if (addressPriorities == null) {
            return priority;
        }
        int own = slot < addressPriorityCount ? addressPriorities[slot] & 0xFF : 0;
        return own == 0 ? -1 : Math.min(own, E131.MAX_PRIORITY);
    }

    private void ranksWillChange() {
        if (enabled) {
            merger.ranksWillChange();
        }
    }

    private void requirePresent() {
        if (removed) {
            throw new IllegalStateException("the input " + key + " was removed from its merger");
        }
    }
}
