package io.sacn4j.protocol;

import io.sacn4j.protocol.wire.Require;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The merged output of one universe. Addresses count from 1 and must lie in the receiver's footprint, which is 1 to 512
 * by default; any other throws {@link IllegalArgumentException}.
 *
 * <p>A frame given to a callback is a view, valid only until the callback returns. {@link #copy()} gives an immutable
 * one that any thread may keep.
 */
public interface Frame extends Levels {
    int universe();

    /** Returns the first address of the footprint. */
    @Override
    int firstAddress();

    /** Returns the number of slots in the footprint. */
    @Override
    int slotCount();

    /** Returns a level from 0 to 255; 0 where no source owns the slot. */
    @Override
    int level(int address);

    /** Returns the source that won the slot, or null if none offers it. */
    @Nullable
    RemoteSource owner(int address);

    /** Returns the priority, 0 to 200, with which the slot was won, or -1 if no source offers it. */
    int priority(int address);

    /** Returns the sources that take part in the merge, winning or not, oldest first. */
    List<RemoteSource> sources();

    /** Copies the footprint's {@link #slotCount()} levels into an array, without allocating. */
    @Override
    void copyLevels(byte[] target, int offset);

    /**
     * Copies the footprint's {@link #slotCount()} winning priorities into an array, without allocating. They are written
     * as per-address priorities, ready for a source to send on: a slot with no owner is 0, which means "not mine", and
     * one that was won with priority 0 is 1, the lowest that still claims it.
     */
    default void copyPriorities(byte[] target, int offset) {
        Require.slots(target, offset, slotCount());
        for (int i = 0; i < slotCount(); i++) {
            int priority = priority(firstAddress() + i);
            target[offset + i] = (byte) (priority < 0 ? 0 : Math.max(1, priority));
        }
    }

    /** Returns an immutable frame with the same content. */
    Frame copy();
}
