package io.sacn4j.simulation;

import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.RemoteSource;
import java.util.Arrays;

/** The slots that the simulation uses, which span two of the merger's words. Owner and priority -1 mean unowned. */
final class Look {
    static final int SLOTS = 10;

    final int[] levels = new int[SLOTS];
    final int[] owners = new int[SLOTS];
    final int[] priorities = new int[SLOTS];

    Look() {
        Arrays.fill(owners, -1);
        Arrays.fill(priorities, -1);
    }

    static Look of(Frame frame) {
        Look look = new Look();
        for (int slot = 0; slot < SLOTS; slot++) {
            RemoteSource owner = frame.owner(slot + 1);
            look.levels[slot] = frame.level(slot + 1);
            look.owners[slot] = owner == null ? -1 : Desk.numberOf(owner);
            look.priorities[slot] = frame.priority(slot + 1);
        }
        return look;
    }

    /** The whole merge rule. Offers must come oldest first, and a priority of -1 is no offer. */
    void offer(int slot, int desk, int priority, int level) {
        if (priority > priorities[slot] || (priority >= 0 && priority == priorities[slot] && level > levels[slot])) {
            levels[slot] = level;
            owners[slot] = desk;
            priorities[slot] = priority;
        }
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Look look
                && Arrays.equals(levels, look.levels)
                && Arrays.equals(owners, look.owners)
                && Arrays.equals(priorities, look.priorities);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(levels);
    }

    @Override
    public String toString() {
        return Arrays.toString(levels) + " from " + Arrays.toString(owners) + " at " + Arrays.toString(priorities);
    }
}
