package io.sacn4j.protocol.merge;

import io.sacn4j.protocol.E131;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/**
 * The merge of several inputs, in two steps. Priorities rarely change, so {@link #rank} decides them once and leaves
 * each input a mask of the slots where it is at the top. What remains for each frame is a maximum of masked bytes,
 * which {@link #mergeLevels} takes eight slots at a time in a {@code long}, whatever the JIT or processor.
 */
final class MaskedMerge {
    static final long[] NO_MASK = {};

    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int WORDS = E131.SLOTS / Long.BYTES;
    private static final long LOW_BITS = 0x0101_0101_0101_0101L;
    private static final long HIGH_BITS = 0x8080_8080_8080_8080L;

    final byte[] levels = new byte[E131.SLOTS];

    private final byte[] ranks = new byte[E131.SLOTS];
    private final long[] owners = new long[WORDS];
    private final long[] nextLevels = new long[WORDS];
    private final long[] nextOwners = new long[WORDS];

    int ownerId(int slot) {
        return (int) (owners[slot >>> 3] >>> shift(slot)) & 0xFF;
    }

    void copyPriorities(byte[] target, int offset, int count) {
        for (int slot = 0; slot < count; slot++) {
            int rank = ranks[slot] & 0xFF;
            target[offset + slot] = (byte) (rank <= 1 ? rank : rank - 1);
        }
    }

    boolean isOwner(MergeInput<?> input) {
        for (int slot = 0; slot < E131.SLOTS; slot++) {
            if (ownerId(slot) == input.id) {
                return true;
            }
        }
        return false;
    }

    /** Sets the result to that of one input alone. */
    void copyFrom(MergeInput<?> input) {
        System.arraycopy(input.levels, 0, levels, 0, E131.SLOTS);
        Arrays.fill(owners, 0);
        Arrays.fill(ranks, (byte) 0);
        for (int slot = 0; slot < input.slotCount(); slot++) {
            ranks[slot] = (byte) input.rank(slot);
            owners[slot >>> 3] |= (long) input.id << shift(slot);
        }
    }

    /** Finds each slot's top priority and each input's mask; true if a top priority changed. */
    <K> boolean rank(List<MergeInput<K>> inputs) {
        boolean changed = false;
        for (int slot = 0; slot < E131.SLOTS; slot++) {
            int top = 0;
            for (int i = 0; i < inputs.size(); i++) {
                top = Math.max(top, inputs.get(i).rank(slot));
            }
            changed |= ranks[slot] != (byte) top;
            ranks[slot] = (byte) top;
        }
        for (int i = 0; i < inputs.size(); i++) {
            mask(inputs.get(i));
        }
        return changed;
    }

    private void mask(MergeInput<?> input) {
        input.contending = false;
        Arrays.fill(input.mask, 0);
        for (int slot = 0; slot < input.slotCount(); slot++) {
            if (ranks[slot] != 0 && ranks[slot] == (byte) input.rank(slot)) {
                if (input.mask.length == 0) {
                    input.mask = new long[WORDS];
                }
                input.contending = true;
                input.mask[slot >>> 3] |= 0xFFL << shift(slot);
            }
        }
    }

    /** Finds each slot's level and owner; true if one changed. */
    <K> boolean mergeLevels(List<MergeInput<K>> inputs) {
        Arrays.fill(nextLevels, 0);
        Arrays.fill(nextOwners, 0);
        // Newest first, as an equal level takes the slot and the oldest input must end up with it.
        for (int i = inputs.size() - 1; i >= 0; i--) {
            MergeInput<K> input = inputs.get(i);
            if (input.contending) {
                takeHigherLevels(input.levels, input.mask, input.id * LOW_BITS, nextLevels, nextOwners);
            }
        }
        long difference = 0;
        for (int word = 0; word < WORDS; word++) {
            difference |= (long) WORD.get(levels, word << 3) ^ nextLevels[word];
            difference |= owners[word] ^ nextOwners[word];
            WORD.set(levels, word << 3, nextLevels[word]);
            owners[word] = nextOwners[word];
        }
        return difference != 0;
    }

    private static void takeHigherLevels(byte[] offered, long[] mask, long id, long[] best, long[] owner) {
        for (int word = 0; word < WORDS; word++) {
            long mine = (long) WORD.get(offered, word << 3);
            long theirs = best[word];
            long differ = mine ^ theirs;
            // With each top bit forced, the subtraction compares the low seven bits and borrows from no neighbour.
            long lowAtLeast = (mine | HIGH_BITS) - (theirs & ~HIGH_BITS);
            long atLeast = ((mine & differ) | (lowAtLeast & ~differ)) & HIGH_BITS;
            long take = ((atLeast << 1) - (atLeast >>> 7)) & mask[word];
            best[word] = theirs ^ (differ & take);
            owner[word] ^= (owner[word] ^ id) & take;
        }
    }

    private static int shift(int slot) {
        return (slot & 7) << 3;
    }
}
