package io.sacn4j.fuzz;

import java.util.Objects;

/** Assertions that cost next to nothing while they hold, as they run millions of times. */
final class Checks {
    private static final int MAX_MESSAGE_CHARS = 1000;

    private Checks() {}

    static void that(boolean holds, String rule) {
        if (!holds) {
            throw new AssertionError("broken: " + rule);
        }
    }

    static void same(Object actual, Object expected, String what) {
        if (!Objects.equals(actual, expected)) {
            throw new AssertionError(what + " is " + actual + ", not " + expected);
        }
    }

    static void within(long value, long min, long max, String what) {
        if (value < min || value > max) {
            throw new AssertionError(what + " is " + value + ", outside " + min + " to " + max);
        }
    }

    /** A message is one short line that does nothing to a terminal. */
    static void printable(String message) {
        within(message.length(), 10, MAX_MESSAGE_CHARS, "the message's length");
        message.codePoints().forEach(c -> {
            switch (Character.getType(c)) {
                case Character.CONTROL,
                        Character.FORMAT,
                        Character.LINE_SEPARATOR,
                        Character.PARAGRAPH_SEPARATOR,
                        Character.SURROGATE -> throw new AssertionError("a message holds U+" + Integer.toHexString(c));
                default -> {}
            }
        });
    }
}
