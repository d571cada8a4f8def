package io.sacn4j.protocol.source;

import io.sacn4j.protocol.E131;
import java.util.ArrayList;
import java.util.List;

/** Remembers the slots that an atomic update overwrites, so that one that fails part-way leaves no trace in them. */
final class Journal {
    /** Reused from one update to the next, which keeps a steady stream of updates from allocating. */
    private final List<Entry> entries = new ArrayList<>();

    private int used;
    private boolean recording;

    void run(Runnable changes) {
        if (recording) {
            changes.run();
            return;
        }
        recording = true;
        boolean completed = false;
        try {
            changes.run();
            completed = true;
        } finally {
            recording = false;
            for (int i = 0; i < used; i++) {
                entries.get(i).finish(completed);
            }
            used = 0;
        }
    }

    void beforeChange(OutgoingUniverse universe) {
        if (recording && !universe.journaled) {
            if (used == entries.size()) {
                entries.add(new Entry(universe));
            }
            entries.get(used++).save(universe);
        }
    }

    private static final class Entry {
        private final byte[] levels = new byte[E131.SLOTS];
        private byte[] priorities = {};
        private OutgoingUniverse universe;
        private int levelCount;
        private int priorityCount;

        Entry(OutgoingUniverse universe) {
            this.universe = universe;
        }

        void save(OutgoingUniverse changing) {
            universe = changing;
            universe.journaled = true;
            levelCount = universe.copyLevels(levels);
            if (universe.hasAddressPriorities() && priorities.length == 0) {
                priorities = new byte[E131.SLOTS];
            }
            priorityCount = universe.copyAddressPriorities(priorities);
        }

        void finish(boolean keep) {
            universe.journaled = false;
            if (keep || !universe.present) {
                return;
            }
            if (levelCount < 0) {
                universe.abandonLevels();
            } else {
                universe.setLevels(levels, 0, levelCount);
            }
            if (priorityCount < 0) {
                universe.stopAddressPriorities();
            } else {
                universe.setAddressPriorities(priorities, 0, priorityCount);
            }
        }
    }
}
