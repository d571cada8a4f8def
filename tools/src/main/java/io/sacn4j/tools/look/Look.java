package io.sacn4j.tools.look;

import io.sacn4j.Receiver;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A lighting state: levels by universe and address. {@link LookCsv} saves and loads it. Immutable. */
public final class Look {

    private final SortedMap<Integer, Levels> universes;

    private Look(SortedMap<Integer, Levels> universes) {
        this.universes = Collections.unmodifiableSortedMap(universes);
    }

    /** Begins a look in which nothing is set. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Takes the look that a receiver shows: the merged level of each address that a source owns, or owned when its
     * look was held. Universes are read one after the other, so in a moving show they can be a frame apart. The look is
     * empty if there is no output yet.
     */
    public static Look of(Receiver receiver) {
        Builder look = builder();
        for (int universe : receiver.activeUniverses()) {
            receiver.frame(universe).ifPresent(frame -> add(frame, look));
        }
        return look.build();
    }

    private static void add(Frame frame, Builder look) {
        for (int address = frame.firstAddress(); address < frame.firstAddress() + frame.slotCount(); address++) {
            if (frame.owner(address) != null) {
                look.set(frame.universe(), address, frame.level(address));
            }
        }
    }

    /** The levels of each universe in which something is set, by universe number. */
    public SortedMap<Integer, Levels> universes() {
        return universes;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Look that && universes.equals(that.universes);
    }

    @Override
    public int hashCode() {
        return universes.hashCode();
    }

    @Override
    public String toString() {
        return universes.toString();
    }

    /** Collects levels, of which the last for an address counts. A builder belongs to one thread. */
    public static final class Builder {
        private final SortedMap<Integer, Levels.Draft> drafts = new TreeMap<>();

        private Builder() {}

        /** Sets one address (1 to 512) of a universe (1 to 63999) to a level (0 to 255). */
        public Builder set(int universe, int address, int level) {
            put(universe, address, level);
            return this;
        }

        /** Sets as many addresses as there are slots, from address 1. */
        public Builder set(int universe, byte[] slots) {
            NumberParser.checked("slot count", slots.length, 0, E131.SLOTS);
            for (int i = 0; i < slots.length; i++) {
                put(universe, i + 1, slots[i] & 0xff);
            }
            return this;
        }

        /** Gives the level that this one replaces, or -1. */
        int put(int universe, int address, int level) {
            NumberParser.checked("universe", universe, 1, E131.MAX_UNIVERSE);
            NumberParser.checked("address", address, 1, E131.SLOTS);
            NumberParser.checked("level", level, 0, Levels.MAX_LEVEL);
            return drafts.computeIfAbsent(universe, unused -> new Levels.Draft())
                    .put(address, level);
        }

        /** The look so far, which later calls do not change. */
        public Look build() {
            SortedMap<Integer, Levels> universes = new TreeMap<>();
            drafts.forEach((universe, draft) -> universes.put(universe, draft.build()));
            return new Look(universes);
        }
    }
}
