package io.sacn4j.tools.route;

import io.sacn4j.artnet.ArtNetFrame;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicLong;

/** The latest merged frame of one universe or port address. It stays after its source has gone. */
final class RouteInput {
    final boolean artNet;
    final int universe;
    final byte[] levels = new byte[E131.SLOTS];

    /** Each output that it feeds, once. */
    RouteOutput[] outputs = {};

    // These two are also read by other threads, for the status.
    volatile boolean live;
    final AtomicLong received = new AtomicLong();

    /** Whether the receiver is still collecting its sources, so that it has no look yet. */
    boolean sampling;

    /** Whether it is a new Art-Net input that has had neither a frame nor its time for one. */
    boolean awaited;

    /** Whether its last source has gone and none has come since. A frame in that time is a held or fading look, and no input. */
    boolean deserted;

    /** Whether one of two Art-Net senders has been lost since its latest frame. */
    boolean senderLeft;

    /** The {@linkplain OutputMerge turn} of its latest frame. */
    long heardTurn;

    /** The sync address that its outputs get; 0 while it is not synchronized. */
    int syncAddress;

    /** The address whose next sync packet will release a frame that has arrived. */
    int awaitedSync = SyncFollower.NONE;

    /** As per-address priorities, which cannot tell priority 0 from 1. */
    private final byte[] priorities = new byte[E131.SLOTS];

    private final BitSet wonAtZero = new BitSet(E131.SLOTS);
    private boolean mayHaveZeros;

    RouteInput(boolean artNet, int universe) {
        this.artNet = artNet;
        this.universe = universe;
    }

    /**
     * Returns a slot's rank in the high byte and its level in the low one, so that the greatest offer wins a merge. The
     * <em>rank</em> is one more than the priority with which the slot was won, or 0 if nobody offers it.
     */
    int offer(int slot) {
        int priority = priorities[slot] & 0xFF;
        int rank = priority == 0 || (priority == 1 && wonAtZero.get(slot)) ? priority : priority + 1;
        return rank << 8 | (levels[slot] & 0xFF);
    }

    /** Returns its present look, as an input that nothing feeds. */
    RouteInput frozenCopy() {
        RouteInput copy = new RouteInput(artNet, universe);
        System.arraycopy(levels, 0, copy.levels, 0, E131.SLOTS);
        System.arraycopy(priorities, 0, copy.priorities, 0, E131.SLOTS);
        copy.wonAtZero.or(wonAtZero);
        copy.syncAddress = syncAddress;
        return copy;
    }

    /** Takes a frame, and tells whether any rank has changed. */
    boolean take(Frame frame, byte[] scratch) {
        frame.copyLevels(levels, 0);
        frame.copyPriorities(scratch, 0);
        boolean changed = takePriorities(scratch);
        if (changed || mayHaveZeros) {
            mayHaveZeros = false;
            for (int slot = 0; slot < E131.SLOTS; slot++) {
                boolean zero = priorities[slot] == 1 && frame.priority(slot + 1) == 0;
                mayHaveZeros |= priorities[slot] == 1;
                changed |= zero != wonAtZero.get(slot);
                wonAtZero.set(slot, zero);
            }
        }
        return changed;
    }

    /** Like {@link #take(Frame, byte[])}, for a frame whose slots all have one priority. */
    boolean take(ArtNetFrame frame, int priority, byte[] scratch) {
        frame.copyLevels(levels, 0);
        Arrays.fill(levels, frame.slotCount(), E131.SLOTS, (byte) 0);
        Arrays.fill(scratch, 0, frame.slotCount(), (byte) Math.max(1, priority));
        Arrays.fill(scratch, frame.slotCount(), E131.SLOTS, (byte) 0);
        wonAtZero.set(0, E131.SLOTS, priority == 0);
        return takePriorities(scratch);
    }

    private boolean takePriorities(byte[] next) {
        if (Arrays.equals(priorities, next)) {
            return false;
        }
        System.arraycopy(next, 0, priorities, 0, E131.SLOTS);
        return true;
    }
}
