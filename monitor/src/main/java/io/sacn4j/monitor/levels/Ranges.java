package io.sacn4j.monitor.levels;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.words.Words;
import java.util.BitSet;
import java.util.Collection;

/** Ranges of numbers. Each check of what a browser sent returns its value or throws {@link IllegalArgumentException}. */
public final class Ranges {
    private Ranges() {}

    public static int universe(int universe) {
        return check("universe", universe, 1, E131.MAX_UNIVERSE);
    }

    public static int address(int address) {
        return check("address", address, 1, E131.SLOTS);
    }

    public static int level(int level) {
        return check("level", level, 0, 255);
    }

    public static UniverseSet setOf(Collection<Integer> universes) {
        return UniverseSet.of(universes.stream().mapToInt(Integer::intValue).toArray());
    }

    /** Writes universes or addresses as in 1-4,9, cut short if the ranges are many. */
    public static String text(BitSet numbers) {
        return Words.ranges(UniverseSet.of(numbers.stream().toArray()));
    }

    public static int check(String what, int value, int min, int max) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(what + " " + value + " is outside " + min + " to " + max);
        }
        return value;
    }
}
