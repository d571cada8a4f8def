package io.sacn4j.monitor.levels;

import io.sacn4j.protocol.E131;

/** Checks the numbers that a browser sends. Each method returns its value or throws {@link IllegalArgumentException}. */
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

    public static int check(String what, int value, int min, int max) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(what + " " + value + " is outside " + min + " to " + max);
        }
        return value;
    }
}
