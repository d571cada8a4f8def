package io.sacn4j.model;

import io.sacn4j.protocol.OnSyncLoss;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The plainest thing that can hold what has been set on a universe. */
final class PlainUniverse {
    /** The place where a universe is multicast to. The others are the numbers of the unicast nodes. */
    static final int GROUP = -1;

    /** Null while there are none. The lists are never changed. */
    List<Integer> levels;

    List<Integer> priorities;
    int priority = 100;
    boolean preview;
    int syncAddress;
    OnSyncLoss onSyncLoss = OnSyncLoss.HOLD;
    Set<Integer> places = new LinkedHashSet<>(List.of(GROUP));

    PlainUniverse copy() {
        PlainUniverse copy = new PlainUniverse();
        copy.levels = levels;
        copy.priorities = priorities;
        copy.priority = priority;
        copy.preview = preview;
        copy.syncAddress = syncAddress;
        copy.onSyncLoss = onSyncLoss;
        copy.places = new LinkedHashSet<>(places);
        return copy;
    }

    void setLevelsAt(int address, List<Integer> run) {
        if (!run.isEmpty()) {
            List<Integer> next = new ArrayList<>(levels == null ? List.of() : levels);
            next.addAll(Collections.nCopies(Math.max(0, address - 1 + run.size() - next.size()), 0));
            for (int i = 0; i < run.size(); i++) {
                next.set(address - 1 + i, run.get(i));
            }
            levels = next;
        }
    }

    int level(int slot) {
        return levels != null && slot < levels.size() ? levels.get(slot) : 0;
    }

    /** Returns what a receiver that hears nothing else shows in a slot. */
    String shown(int slot) {
        int own = priorities == null ? priority : slot < priorities.size() ? priorities.get(slot) : 0;
        return slot >= levels.size() || (priorities != null && own == 0) ? "0@-1" : level(slot) + "@" + own;
    }
}
