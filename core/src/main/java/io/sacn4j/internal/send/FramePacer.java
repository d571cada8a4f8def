package io.sacn4j.internal.send;

/** Says when each universe of a paced frame is due: number k of n, k/n of the way through. The sender's alone. */
final class FramePacer {
    /** A step is worth waking for once it has this many packets, which is a sixth of a 64 KB switch queue. */
    private static final int PACKETS_A_STEP = 16;
    /** Beyond a gigabit to one host no slow port can be in the way, and a step need only fit that host's stock buffer. */
    private static final int PACKETS_A_FAST_STEP = 256;

    private static final long NANOS_A_BYTE_AT_A_GIGABIT = 8;

    /** A universe can be several packets, so even a frame of few universes gets this many steps. */
    private static final int FEWEST_STEPS = 16;

    private static final long SHORTEST_CHOSEN_STEP_NANOS = 250_000;
    private static final long SHORTEST_AUTOMATIC_STEP_NANOS = 500_000;

    private int universes;

    private long startNanos;
    private long spreadNanos;
    private long stepNanos;
    private long nextNanos;
    private long slackNanos;
    private long postponedNanos;

    /** Starts on a frame that the user has given a time for, which goes universe by universe as far as the timer allows. */
    void startChosen(long now, long spread, int count) {
        start(now, spread, count, SHORTEST_CHOSEN_STEP_NANOS, 0);
    }

    /**
     * Starts on a frame that goes in short runs.
     *
     * @param soleHostBytes its size if it all goes to one host, and otherwise 0
     * @param slack how much later it may end. A step that comes late uses this up before it catches up in a burst.
     */
    void startAutomatic(long now, long spread, int count, long soleHostBytes, long slack) {
        int packets = soleHostBytes * NANOS_A_BYTE_AT_A_GIGABIT > spread ? PACKETS_A_FAST_STEP : PACKETS_A_STEP;
        long step = spread * packets / Math.max(count, FEWEST_STEPS * packets);
        start(now, spread, count, Math.max(SHORTEST_AUTOMATIC_STEP_NANOS, step), slack);
    }

    /** Returns how many universes should have been sent by now. */
    int step(long now) {
        long postponed = Math.max(0, Math.min(slackNanos, now - nextNanos - stepNanos));
        slackNanos -= postponed;
        postponedNanos += postponed;
        startNanos += postponed;
        long elapsed = now - startNanos;
        int due = elapsed >= spreadNanos ? universes : (int) Math.min(universes, elapsed * universes / spreadNanos + 1);
        if (due < universes) {
            long wanted = startNanos + due * spreadNanos / universes + 1;
            nextNanos = Math.min(Math.max(wanted, now + stepNanos), startNanos + spreadNanos);
        }
        return due;
    }

    long nextNanos() {
        return nextNanos;
    }

    long postponedNanos() {
        return postponedNanos;
    }

    private void start(long now, long spread, int count, long step, long slack) {
        universes = count;
        startNanos = now;
        nextNanos = now;
        spreadNanos = spread;
        stepNanos = step;
        slackNanos = slack;
        postponedNanos = 0;
    }
}
