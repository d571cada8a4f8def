package io.sacn4j.simulation;

import java.util.HashSet;
import java.util.Set;

/** What the model knows of one source on one universe. It keeps whole packets, and derives the rest when asked. */
final class ModelSource {
    enum Phase {
        WITHOUT_LEVELS,
        WAITING,
        LIVE,
        LOST
    }

    final int desk;

    /** While it is lost: the desks whose levels have come since. */
    final Set<Integer> heardSince = new HashSet<>();

    Phase phase = Phase.WITHOUT_LEVELS;
    boolean terminated;
    int sequence = -1;
    boolean hadLatePackets;
    long heardNanos;
    long prioritiesNanos = -1;
    long levelsArrivedNanos;

    /** The wait of a newcomer for priorities, or of a lost source for its delay. */
    long waitSinceNanos;

    long waitNanos;
    Message levels;
    Message priorities;
    Message heldLevels;
    Message heldPriorities;
    int syncAddress;
    boolean forced;
    boolean wasReleased;

    ModelSource(int desk) {
        this.desk = desk;
    }

    boolean isPresent() {
        return phase == Phase.WAITING || phase == Phase.LIVE;
    }

    boolean isMerged() {
        return levels != null && (phase == Phase.LIVE || phase == Phase.LOST);
    }

    void takePriorities(Message message) {
        priorities = message;
        heldPriorities = null;
        if (phase == Phase.WAITING) {
            phase = Phase.LIVE;
        }
    }

    void release() {
        if (heldPriorities != null) {
            takePriorities(heldPriorities);
        }
        if (heldLevels != null) {
            levels = heldLevels;
            heldLevels = null;
        }
    }

    void leaveSync() {
        syncAddress = 0;
        heldLevels = null;
        heldPriorities = null;
        wasReleased = false;
    }

    void offerTo(Look look) {
        for (int slot = 0; slot < levels.slotCount(); slot++) {
            if (priorities == null) {
                look.offer(slot, desk, levels.priority(), levels.slot(slot));
            } else if (priorities.slot(slot) != 0) {
                look.offer(slot, desk, priorities.slot(slot), levels.slot(slot));
            }
        }
    }
}
