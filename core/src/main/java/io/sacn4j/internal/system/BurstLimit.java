package io.sacn4j.internal.system;

import java.util.concurrent.locks.LockSupport;

/**
 * Holds a long burst to about 25 Gbit/s. A network card does that by itself, but a virtual link with offload takes
 * packets faster than any receiver reads them, and Linux tends to leave that receiver waiting for the sender's core.
 * A frame of up to 4,096 packets never waits. Not thread-safe.
 */
final class BurstLimit {
    private static final int FREE_PACKETS = 4096;
    private static final long NANOS_A_PACKET = 200;

    private long startNanos = System.nanoTime();
    private int packets;

    /** Counts packets that have just left, and pauses for under a millisecond if they left too fast. */
    void sent(int count) {
        packets += count;
        if (packets > FREE_PACKETS) {
            long earlyNanos = startNanos + FREE_PACKETS * NANOS_A_PACKET - System.nanoTime();
            if (earlyNanos > 0) {
                LockSupport.parkNanos(earlyNanos);
            }
            startNanos = System.nanoTime();
            packets = 0;
        }
    }
}
