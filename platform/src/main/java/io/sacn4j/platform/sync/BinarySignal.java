package io.sacn4j.platform.sync;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * An event that one thread posts and another waits for. It starts unsignalled.
 *
 * <p>A post goes straight to the thread that has waited longest, so a latecomer cannot take it. With nobody waiting it
 * is kept for the next wait, but only one is kept: posts do not add up, as a {@code Semaphore}'s permits would. Any
 * number of threads may post, wait and close.
 */
public final class BinarySignal implements AutoCloseable {
    private final ReentrantLock lock = new ReentrantLock();
    private final ArrayDeque<Waiter> waiters = new ArrayDeque<>();
    private boolean signalled;
    private volatile boolean closed;

    /** Creates a signal on which the first wait blocks. */
    public BinarySignal() {}

    /** Wakes the longest waiter, or lets the next wait through if there is none. Does nothing once closed. */
    public void post() {
        lock.lock();
        try {
            if (closed) {
                return;
            }
            Waiter first = waiters.poll();
            if (first == null) {
                signalled = true;
            } else {
                first.posted = true;
                first.woken.signal();
            }
        } finally {
            lock.unlock();
        }
    }

    /**
     * Waits as long as it takes for a post, and uses it up.
     *
     * @return false if the signal was closed first
     */
    public boolean await() throws InterruptedException {
        return awaitWithin(TimedWaits.FOREVER);
    }

    /**
     * Waits at most the timeout for a post, and uses it up. A timeout of zero or less does not wait.
     *
     * @return false if the time ran out or the signal was closed first
     */
    public boolean await(Duration timeout) throws InterruptedException {
        return awaitWithin(TimedWaits.nanos(timeout));
    }

    /** Returns whether posts are ignored, which tells a closed signal from a timeout. */
    public boolean isClosed() {
        return closed;
    }

    /** Wakes every waiter empty-handed. A post kept from earlier can still be taken. Closing again does nothing. */
    @Override
    public void close() {
        lock.lock();
        try {
            closed = true;
            waiters.forEach(waiter -> waiter.woken.signal());
        } finally {
            lock.unlock();
        }
    }

    private boolean awaitWithin(long nanos) throws InterruptedException {
        lock.lockInterruptibly();
        try {
            if (signalled) {
                signalled = false;
                return true;
            }
            return queueForPost(nanos);
        } finally {
            lock.unlock();
        }
    }

    private boolean queueForPost(long nanos) throws InterruptedException {
        Waiter self = new Waiter(lock.newCondition());
        waiters.add(self);
        try {
            while (!self.posted && !closed && nanos > 0) {
                nanos = TimedWaits.await(self.woken, nanos);
            }
        } catch (InterruptedException e) {
            if (!self.posted) {
                throw e;
            }
            // The post came with the interrupt, and throwing would lose it.
            Thread.currentThread().interrupt();
        } finally {
            if (!self.posted) {
                waiters.remove(self);
            }
        }
        return self.posted;
    }

    private static final class Waiter {
        final Condition woken;
        boolean posted;

        Waiter(Condition woken) {
            this.woken = woken;
        }
    }
}
