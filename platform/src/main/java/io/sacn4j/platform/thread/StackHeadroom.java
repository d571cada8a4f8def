package io.sacn4j.platform.thread;

/**
 * Makes a runaway recursion in the user's code overflow the stack before a change of several steps, and not between two of
 * them. One inside {@code lock()} or {@code unlock()} would leave the lock held. It uses a few kilobytes of stack and gives them back.
 */
public final class StackHeadroom {
    private static final int FRAMES = 48;

    private StackHeadroom() {}

    public static void require() {
        if (descend(FRAMES, 1, 2, 3, 4, 5, 6, 7) == 0) {
            throw new AssertionError("a sum of positive numbers was 0");
        }
    }

    /** Each argument is needed after the call, so that even compiled code keeps it in the frame. */
    private static long descend(int depth, long a, long b, long c, long d, long e, long f, long g) {
        return depth == 0
                ? a
                : Math.max(
                        Math.max(
                                Math.max(
                                        Math.max(
                                                Math.max(
                                                        Math.max(
                                                                Math.max(descend(depth - 1, b, c, d, e, f, g, a), a),
                                                                b),
                                                        c),
                                                d),
                                        e),
                                f),
                        g);
    }
}
