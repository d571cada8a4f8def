package io.sacn4j.platform.thread;

import java.util.concurrent.locks.LockSupport;

/** Waits that an interruption does not shorten. */
public final class Parking {
    private Parking() {}

    /** A thread does not park while its interrupt flag is set, so the flag is put aside meanwhile. */
    public static void parkKeepingInterrupt(Object blocker, long nanos) {
        boolean interrupted = Thread.interrupted();
        LockSupport.parkNanos(blocker, nanos);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
