package io.sacn4j.platform.coroutine;

import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/** The one lock of a scheduler. Not a monitor, since waiting in a monitor pins a virtual thread before Java 24. */
final class SchedulerLock implements AutoCloseable {
    private final ReentrantLock lock = new ReentrantLock();

    SchedulerLock enter() {
        lock.lock();
        return this;
    }

    Condition newCondition() {
        return lock.newCondition();
    }

    /** Lets go of the lock, which the caller holds once, for a call that may block or come back into the scheduler. */
    <T, E extends Exception> T without(Call<T, E> call) throws E {
        lock.unlock();
        try {
            return call.run();
        } finally {
            lock.lock();
        }
    }

    @Override
    public void close() {
        lock.unlock();
    }

    interface Call<T, E extends Exception> {
        T run() throws E;
    }
}
