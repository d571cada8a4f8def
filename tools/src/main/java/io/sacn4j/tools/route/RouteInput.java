package io.sacn4j.tools.route;

import io.sacn4j.artnet.ArtNetFrame;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The latest merged frame of one universe or port address. It stays after its source has gone. */
final class RouteInput {
    final List<RouteOutput> outputs = new ArrayList<>(1);
    final byte[] levels = new byte[E131.SLOTS];
    boolean live;
    boolean sampling;
    long received;

    // Places in the router's count of arrivals, which orders them where the clock is too coarse to.
    long heardTurn;
    long lostTurn;

    /** The sync address that its outputs get; 0 while it is not synchronized. */
    int syncAddress;

    /** As per-address priorities, which cannot tell priority 0 from 1. */
    private final byte[] priorities = new byte[E131.SLOTS];

    private final BitSet wonAtZero = new BitSet(0);
    private boolean mayHaveZeros;

    /** Returns one more than the priority with which a slot was won, or 0 if nobody offers it. */
    int rank(int slot) {
        int priority = priorities[slot] & 0xFF;
        return priority == 0 || wonAtZero.get(slot) ? priority : priority + 1;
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
