package io.sacn4j.protocol.wire;

/** The rule for sequence numbers (E1.31 6.7.2), which wrap at 256. Nothing here allocates. */
public final class Sequence {
    /** Stands for the last number of a stream that has none: it is new, has terminated or has timed out. */
    public static final int NONE = -1;

    /** A step back of this many or more is a source that restarted; a smaller one is a late packet. */
    private static final int RESTART_STEPS = 20;

    /** How a number stands to the last one that was accepted. */
    public enum Verdict {
        /** To be accepted: the first number, one ahead of the last, or one so far back that the source restarted. */
        NEXT,
        /** To be dropped: the last number again. */
        DUPLICATE,
        /** To be dropped: one of the 19 numbers before the last. */
        LATE
    }

    private Sequence() {}

    /** Judges {@code next} against the last accepted number, or {@link #NONE}. */
    public static Verdict judge(int last, int next) {
        return judge(last, next, false);
    }

    /** Like {@link #judge(int, int)}; with {@code mayRepeat}, for senders that never count, a repeat is accepted. */
    public static Verdict judge(int last, int next, boolean mayRepeat) {
        int step = step(last, next);
        if (last == NONE || step > 0 || step <= -RESTART_STEPS) {
            return Verdict.NEXT;
        }
        if (step < 0) {
            return Verdict.LATE;
        }
        return mayRepeat ? Verdict.NEXT : Verdict.DUPLICATE;
    }

    /**
     * Tells whether so many repeats of a number, so long after it was accepted, show a sender that does not count. Copies
     * by other paths are few or come at once, and a single repeat may be a source that restarted.
     */
    public static boolean isStuck(int repeats, long nanos) {
        return (repeats >= 4 && nanos >= 200_000_000) || (repeats >= 2 && nanos >= 1_500_000_000);
    }

    /** Returns how many numbers lie between {@code last} and {@code next}; 0 after {@link #NONE} or a step back. */
    public static int skipped(int last, int next) {
        return last == NONE ? 0 : Math.max(0, step(last, next) - 1);
    }

    /** Returns how far {@code next} is ahead of {@code last}, from -128 to 127. */
    public static int step(int last, int next) {
        return (byte) (next - last);
    }
}
