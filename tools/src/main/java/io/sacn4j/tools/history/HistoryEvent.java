package io.sacn4j.tools.history;

import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import java.util.BitSet;
import java.util.List;

/** Something that happened, at a time of the history. */
public sealed interface HistoryEvent {
    long nanos();

    /** Returns 0 if it concerns every universe. */
    int universe();

    /** A source came or went, or its sync packets or per-address priorities stopped. */
    record Received(long nanos, ReceiverEvent event) implements HistoryEvent {
        @Override
        public int universe() {
            return event.universe();
        }
    }

    /**
     * Slots of the merged output went to a source from one that still offers them.
     *
     * @param nanos the time of the first frame that shows it
     * @param loser who had the first of the slots
     * @param slots counted from 0, and not to be changed
     * @param changes the levels of the first few
     * @param shown false for a newcomer that stopped within the wait for its per-address priorities. It never reached
     *     this receiver's output, but would reach that of one that does not wait. The time is then its packet's.
     */
    record SlotsTaken(
            long nanos,
            RemoteSource winner,
            RemoteSource loser,
            Cause cause,
            BitSet slots,
            List<LevelChange> changes,
            boolean shown)
            implements HistoryEvent {
        @Override
        public int universe() {
            return winner.universe();
        }

        /** Returns the slots, counted from 1. */
        public List<Integer> addresses() {
            return slots.stream().mapToObj(slot -> slot + 1).toList();
        }
    }

    /** Why a slot was won. */
    enum Cause {
        PRIORITY,
        ADDRESS_PRIORITY,
        /** The highest level among equal priorities. */
        LEVEL
    }

    /** One slot's output just before and after a takeover. */
    record LevelChange(int address, int before, int after) {}

    /** Traffic is missing: the process was paused from this time on, or datagrams came faster than they were stored. */
    record Gap(long nanos, boolean paused) implements HistoryEvent {
        @Override
        public int universe() {
            return 0;
        }
    }
}
