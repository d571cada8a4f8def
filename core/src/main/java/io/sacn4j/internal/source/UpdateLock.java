package io.sacn4j.internal.source;

import io.sacn4j.platform.thread.Parking;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The lock that makes one engine's updates take turns, in the order in which they came. It is the only lock that is held
 * while user code runs, and nothing but another update waits for it.
 *
 * <p>Updates on two engines can nest in opposite orders. A thread that would close such a circle goes on without the lock.
 * Its holder cannot run meanwhile, since it is waiting for that thread.
 */
final class UpdateLock {
    private static final long FIRST_WAIT_NANOS = 50_000;
    private static final long LONGEST_WAIT_NANOS = 50_000_000;
    /** The first in line may be a virtual thread without a carrier, so one that has waited this long may pass it. */
    private static final long PASSING_NANOS = 5_000_000;
    /** A longer chain of waiting threads is a circle that the caller is not in. */
    private static final int LONGEST_CHAIN = 64;

    private final AtomicReference<@Nullable Thread> holder = new AtomicReference<>();
    private final Queue<Thread> waiting = new ConcurrentLinkedQueue<>();

    boolean tryAcquire() {
        return waiting.isEmpty() && holder.compareAndSet(null, Thread.currentThread());
    }

    /**
     * Waits for the lock, and keeps an interruption for later.
     *
     * @param check runs between waits, and may end them by throwing
     * @return false if waiting would never end, in which case the lock is not held
     */
    boolean acquire(Runnable check) {
        Thread self = Thread.currentThread();

        waiting.add(self);
        try {
            // Those further back wake seldom, or a crowd of them would use up the processors.
            long firstNanos = waiting.peek() == self ? FIRST_WAIT_NANOS : PASSING_NANOS;
            for (long waitNanos = firstNanos; ; waitNanos = Math.min(2 * waitNanos, LONGEST_WAIT_NANOS)) {
                if ((waiting.peek() == self || waitNanos > PASSING_NANOS) && holder.compareAndSet(null, self)) {
                    return true;
                }
                if (holderWaitsFor(self)) {
                    return false;
                }
                check.run();
                Parking.parkKeepingInterrupt(this, waitNanos);
            }
        } finally {
            waiting.remove(self);
        }
    }

    void release() {
        holder.set(null);
        LockSupport.unpark(waiting.peek());
    }

    /** A thread shows its blocker only while it is parked, so two threads never both find the circle. */
    private boolean holderWaitsFor(Thread self) {
        Thread thread = holder.get();
        for (int step = 0; step < LONGEST_CHAIN && thread != null && thread != self; step++) {
            thread = LockSupport.getBlocker(thread) instanceof UpdateLock next ? next.holder.get() : null;
        }
        return thread == self;
    }
}
