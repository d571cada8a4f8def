package io.sacn4j.artnet.machine;

/**
 * Tells one sender's late packets on one port address from the other things that make a sequence number step back. To drop
 * a good frame is worse than to show a late one: it may be the last, and leave a light on.
 */
final class LateRule {
    /** A late packet is late by milliseconds. One that comes a frame's time after the last is the next frame. */
    private static final long DETOUR_NANOS = 15_000_000;

    /** A packet whose number was passed over is known to be missing, and so may be later. */
    private static final long LONGEST_DETOUR_NANOS = 100_000_000;

    private static final int LATE_STEPS = 20;
    private static final int NUMBERS = 255;

    // Of the last packet that was accepted.
    private int accepted;
    private long acceptedNanos;
    private int acceptedUdpPort;
    private int acceptedStep;
    private boolean countedFromOne;

    // Of the last packet, accepted or not.
    private int previous;
    private int previousStep;

    /**
     * Judges a packet and takes note of it. The same number again is let through, as some senders never change theirs.
     *
     * @param excused whether there is outside evidence that it is not late
     */
    boolean isLate(long now, int next, int udpPort, boolean excused) {
        int step = Math.floorMod(next - previous, NUMBERS);
        // A counter that 250 port addresses share goes back by 5 in each, time after time. One that runs through 0
        // seems to go back by one less when it wraps.
        boolean shared = Math.abs(step - previousStep) <= 1 && step > NUMBERS - LATE_STEPS;
        previous = next;
        previousStep = step;

        int back = Math.floorMod(accepted - next, NUMBERS);
        boolean wasSkipped = acceptedStep < LATE_STEPS && back < acceptedStep;
        boolean restarted = next == 1 && countedFromOne;
        if (next != 0
                && accepted != 0
                && back > 0
                && back < LATE_STEPS
                && now - acceptedNanos < (wasSkipped ? LONGEST_DETOUR_NANOS : DETOUR_NANOS)
                && udpPort == acceptedUdpPort
                && !excused
                && (wasSkipped || !(shared || restarted))) {
            return true;
        }
        acceptedStep = accepted == 0 ? 0 : Math.floorMod(next - accepted, NUMBERS);
        countedFromOne = next == 1 || (countedFromOne && next <= LATE_STEPS);
        accepted = next;
        acceptedNanos = now;
        acceptedUdpPort = udpPort;
        return false;
    }
}
