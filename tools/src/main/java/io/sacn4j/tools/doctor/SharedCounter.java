package io.sacn4j.tools.doctor;

/** Recognises a device that numbers all its universes from one counter, which leaves gaps in each but loses nothing. */
final class SharedCounter {
    private long packets;
    private long run;
    private int last = -2;

    /** Takes the device's next packet, and returns its place among them all. */
    long next(int sequence) {
        run = sequence == ((last + 1) & 0xFF) ? run + 1 : 0;
        last = sequence;
        return ++packets;
    }

    /** Tells whether the numbers have run unbroken since the packet at that place. */
    boolean isUnbrokenSince(long place) {
        return run >= packets - place;
    }
}
