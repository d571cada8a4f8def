package io.sacn4j.protocol.wire;

/** Arithmetic on sequence numbers, which wrap at 256. */
public final class Sequence {
    private Sequence() {}

    /** Returns how far {@code next} is ahead of {@code last}, from -128 to 127. */
    public static int step(int last, int next) {
        return (byte) (next - last);
    }

    /** E1.31 6.7.2: a small step back is a late packet; a large one is a source that restarted. */
    public static boolean isLate(int last, int next) {
        int step = step(last, next);
        return step <= 0 && step > -20;
    }
}
