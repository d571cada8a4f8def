package io.sacn4j.protocol.merge;

import io.sacn4j.protocol.wire.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Merges the levels of up to 255 inputs for one universe. In each slot the highest priority wins, then the highest
 * level, then the input that was added first. A slot that no input offers is 0 and has no owner.
 *
 * <p>The result is always current when read. Changing levels allocates nothing. Not thread-safe.
 *
 * @param <K> what the caller knows an input by
 */
public final class Merger<K> {
    /** The most inputs that one merger holds. */
    public static final int MAX_INPUTS = 255;

    private final List<MergeInput<K>> inputs = new ArrayList<>(1);

    // Nearly every universe has one winner for all its slots. Its levels then are the result, and nothing is computed.
    private @Nullable MergeInput<K> soleWinner;
    private @Nullable MaskedMerge maskedMerge;
    private boolean ranksStale;
    private boolean levelsStale;
    private boolean changed;

    /** Makes a merger with no inputs. */
    public Merger() {}

    /**
     * Adds an input with the default priority and no levels.
     *
     * @throws IllegalStateException if there are 255 already
     */
    public MergeInput<K> add(K key) {
        if (inputs.size() == MAX_INPUTS) {
            throw new IllegalStateException("a merger holds at most " + MAX_INPUTS + " inputs");
        }
        MergeInput<K> input = new MergeInput<>(this, key, inputs.isEmpty() ? 1 : freeId());
        inputs.add(input);
        return input;
    }

    /** Returns the inputs in the order in which they were added. */
    public List<MergeInput<K>> inputs() {
        return List.copyOf(inputs);
    }

    /**
     * Tells whether any level, owner or winning priority has changed since the last call. A change that was undone
     * before this call may count.
     */
    public boolean merge() {
        settle();
        boolean result = changed;
        changed = false;
        return result;
    }

    /** Returns the merged level, 0 to 255, at an address from 1 to 512. */
    public int level(int address) {
        return result()[Require.address(address) - 1] & 0xFF;
    }

    /** Returns the key of the input that won a slot, or null if none offers it. */
    public @Nullable K owner(int address) {
        MergeInput<K> winner = winner(address);
        return winner == null ? null : winner.key();
    }

    /** Returns the priority with which a slot was won, or -1 if no input offers it. */
    public int priority(int address) {
        MergeInput<K> winner = winner(address);
        return winner == null ? -1 : winner.priority(address);
    }

    /** Copies the merged levels of addresses 1 to {@code count} into an array. */
    public void copyLevels(byte[] target, int offset, int count) {
        Require.slots(target, offset, count);
        System.arraycopy(result(), 0, target, offset, count);
    }

    /**
     * Copies the winning priorities of addresses 1 to {@code count} into an array, as per-address priorities: 0 for a slot
     * that no input offers, and 1 for one that was won with priority 0.
     */
    public void copyPriorities(byte[] target, int offset, int count) {
        Require.slots(target, offset, count);
        settle();
        if (soleWinner == null) {
            maskedMerge().copyPriorities(target, offset, count);
        } else {
            int end = offset + Math.min(count, soleWinner.slotCount());
            Arrays.fill(target, offset, end, (byte) Math.max(1, soleWinner.priority(1)));
            Arrays.fill(target, end, offset + count, (byte) 0);
        }
    }

    void levelsChanged(MergeInput<K> input) {
        if (input == soleWinner) {
            changed = true;
        } else if (input.contending) {
            levelsStale = true;
        }
    }

    /** Must come before the change, while the sole winner still shows what the result was. */
    void ranksWillChange() {
        if (soleWinner != null) {
            maskedMerge().copyFrom(soleWinner);
            soleWinner = null;
        }
        ranksStale = true;
    }

    void remove(MergeInput<K> input) {
        if (input == soleWinner && maskedMerge == null && inputs.size() == 1) {
            // A wall of thousands of universes often stops at once, and none of them needs a masked merge for that.
            soleWinner = null;
            changed = true;
        } else if (input.isEnabled() || ranksStale) {
            // One that was already left out costs no new ranking, however many a flood brings.
            ranksWillChange();
            // Its number may go to another input before the next merge, which would hide the change of owner.
            changed |= maskedMerge != null && maskedMerge.isOwner(input);
        }
        inputs.remove(input);
    }

    private int freeId() {
        BitSet used = new BitSet();
        inputs.forEach(input -> used.set(input.id));
        return used.nextClearBit(1);
    }

    private byte[] result() {
        settle();
        return soleWinner != null ? soleWinner.levels : maskedMerge().levels;
    }

    private @Nullable MergeInput<K> winner(int address) {
        int slot = Require.address(address) - 1;
        settle();
        if (soleWinner != null) {
            return slot < soleWinner.slotCount() ? soleWinner : null;
        }
        int id = maskedMerge().ownerId(slot);
        for (int i = 0; i < inputs.size(); i++) {
            if (inputs.get(i).id == id) {
                return inputs.get(i);
            }
        }
        return null;
    }

    private void settle() {
        if (ranksStale) {
            rank();
        } else if (levelsStale) {
            changed |= maskedMerge().mergeLevels(inputs);
        }
        ranksStale = false;
        levelsStale = false;
    }

    private void rank() {
        if (maskedMerge == null && inputs.size() == 1 && !inputs.get(0).hasAddressPriorities()) {
            MergeInput<K> only = inputs.get(0);
            if (only.rank(0) > 0) {
                soleWinner = only;
                changed = true;
            }
            return;
        }
        changed |= maskedMerge().rank(inputs);
        changed |= maskedMerge().mergeLevels(inputs);
        int contenders = 0;
        MergeInput<K> last = null;
        for (int i = 0; i < inputs.size(); i++) {
            if (inputs.get(i).contending) {
                contenders++;
                last = inputs.get(i);
            }
        }
        soleWinner = last != null && contenders == 1 && !last.hasAddressPriorities() ? last : null;
    }

    private MaskedMerge maskedMerge() {
        if (maskedMerge == null) {
            maskedMerge = new MaskedMerge();
        }
        return maskedMerge;
    }
}
