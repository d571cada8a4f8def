package io.sacn4j.fuzz;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Choices that follow from an input without using up any of it, so that a failing input is a plain file or text. */
final class Variation {
    private final SplittableRandom random;

    Variation(byte[] input) {
        random = new SplittableRandom(Arrays.hashCode(input));
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    boolean oneIn(int count) {
        return below(count) == 0;
    }

    String pick(String... options) {
        return options[below(options.length)];
    }

    /** Repeats a short piece in place. Deep recursion and quadratic time show only at sizes that fuzzers never try. */
    byte[] stretch(byte[] input, int size) {
        if (input.length == 0) {
            return input;
        }
        int from = below(input.length);
        int count = 1 + below(Math.min(24, input.length - from));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(input, 0, from);
        while (out.size() + count + input.length - from <= size) {
            out.write(input, from, count);
        }
        out.write(input, from, input.length - from);
        return out.toByteArray();
    }

    /** Gives a few bytes at a time, as a pipe may. */
    InputStream trickle(byte[] input) {
        int most = 1 + below(64);
        return new ByteArrayInputStream(input) {
            @Override
            public synchronized int read(byte[] bytes, int offset, int length) {
                return super.read(bytes, offset, Math.min(length, most));
            }

            @Override
            public int readNBytes(byte[] bytes, int offset, int length) {
                return Math.max(0, super.read(bytes, offset, length));
            }
        };
    }

    /** One of the documented ways to write a level. */
    String spell(int level, int max) {
        return switch (below(5)) {
            case 0 -> "0x" + Integer.toHexString(level);
            case 1 -> level + ".0";
            case 2 -> level * 1000 / max / 10 + "." + level * 1000 / max % 10 + pick("%", " %");
            case 3 -> level == max ? pick("full", "FULL") : level == 0 ? "out" : "00" + level;
            default -> Integer.toString(level);
        };
    }
}
