package io.sacn4j.tools.event;

import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import java.util.BitSet;
import java.util.List;

/** Something that happened, at a time since the observer was opened. */
public sealed interface ObservedEvent {
    long nanos();

    /** Returns 0 if it concerns every universe. */
    default int universe() {
        return 0;
    }

    /**
     * A source came or went, or its sync packets or per-address priorities stopped.
     *
     * @param toPreview whether the source left the live output only because it now sends preview data
     */
    record Received(long nanos, ReceiverEvent event, boolean toPreview) implements ObservedEvent {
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
            implements ObservedEvent {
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

    /** The observer could not see from this time on. The detail is that of a {@link Blindness.Spell}. */
    record Gap(long nanos, Blindness.Cause cause, String detail) implements ObservedEvent {}

    /** Something that the program itself did or met. */
    record Note(long nanos, String text, boolean alarming) implements ObservedEvent {}
}
