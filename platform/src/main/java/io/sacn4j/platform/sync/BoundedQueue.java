package io.sacn4j.platform.sync;

import io.sacn4j.platform.thread.StackHeadroom;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A first-in, first-out queue of fixed capacity that can be closed, which a {@code BlockingQueue} cannot.
 *
 * <p>Closing wakes every waiter and refuses new items; what was queued can still be received. A consumer is therefore
 * just {@code for (T item : queue)}. Any number of threads may send, receive and close. A timeout of zero or less does
 * not wait.
 *
 * @param <T> the type of the items, which are never null
 */
public final class BoundedQueue<T> implements Iterable<T>, AutoCloseable {
    private static final long RETRY_NANOS = 10_000;

    private final ReentrantLock lock = new ReentrantLock();
    private final Condition hasItem = lock.newCondition();
    private final Condition hasRoom = lock.newCondition();
    private final ArrayDeque<T> items = new ArrayDeque<>();
    private final int capacity;
    private volatile boolean closed;

    /**
     * Creates an empty queue. Its memory grows with use, up to the capacity.
     *
     * @throws IllegalArgumentException if the capacity is below 1
     */
    public BoundedQueue(int capacity) {
        if (capacity < 1) {
            throw new IllegalArgumentException("Queue capacity is " + capacity + "; it must be at least 1");
        }
        this.capacity = capacity;
    }

    /**
     * Adds an item, waiting as long as it takes for room.
     *
     * @return false if the queue is closed, in which case the item was not added
     */
    public boolean send(T item) throws InterruptedException {
        return sendWithin(item, TimedWaits.FOREVER);
    }

    /**
     * Adds an item, waiting at most the timeout for room.
     *
     * @return false if the time ran out or the queue is closed, in which case the item was not added
     */
    public boolean send(T item, Duration timeout) throws InterruptedException {
        return sendWithin(item, TimedWaits.nanos(timeout));
    }

    /**
     * Adds an item if there is room now. Never waits for a consumer and ignores interrupts, so it suits callbacks.
     *
     * @return false if the queue is full or closed
     */
    public boolean trySend(T item) {
        Objects.requireNonNull(item, "item");
        lockWithoutQueueing();
        try {
            return add(item);
        } finally {
            lock.unlock();
        }
    }

    /**
     * Adds an item, dropping the oldest if the queue is full, so that a slow consumer gets the newest data. Never waits
     * for a consumer and ignores interrupts.
     *
     * @return the item that no consumer will see: the oldest if the queue was full, {@code item} itself if the queue is
     *     closed, otherwise null
     */
    public @Nullable T sendEvicting(T item) {
        Objects.requireNonNull(item, "item");
        lockWithoutQueueing();
        try {
            if (closed) {
                return item;
            }
            T evicted = items.size() == capacity ? items.remove() : null;
            add(item);
            return evicted;
        } finally {
            lock.unlock();
        }
    }

    /**
     * Takes the oldest item, waiting as long as it takes for one.
     *
     * @return null once the queue is closed and drained
     */
    public @Nullable T receive() throws InterruptedException {
        return receiveWithin(TimedWaits.FOREVER);
    }

    /**
     * Takes the oldest item, waiting at most the timeout for one.
     *
     * @return null if the time ran out, or the queue is closed and drained
     */
    public @Nullable T receive(Duration timeout) throws InterruptedException {
        return receiveWithin(TimedWaits.nanos(timeout));
    }

    /** Takes the oldest item, or returns null at once if there is none. */
    public @Nullable T tryReceive() {
        StackHeadroom.require();
        lock.lock();
        try {
            return take();
        } finally {
            lock.unlock();
        }
    }

    /** Returns whether nothing is queued at this instant. */
    public boolean isEmpty() {
        return size() == 0;
    }

    /** Returns how many items are queued at this instant. */
    public int size() {
        StackHeadroom.require();
        lock.lock();
        try {
            return items.size();
        } finally {
            lock.unlock();
        }
    }

    /** Returns the most items that the queue holds. */
    public int capacity() {
        return capacity;
    }

    /** Returns whether new items are refused. Old ones may still be queued. */
    public boolean isClosed() {
        return closed;
    }

    /** Refuses new items and wakes every waiter. Closing again does nothing. */
    @Override
    public void close() {
        StackHeadroom.require();
        lock.lock();
        try {
            closed = true;
            hasItem.signalAll();
            hasRoom.signalAll();
        } finally {
            lock.unlock();
        }
    }

    /**
     * Returns an iterator, for one thread, that <em>takes</em> items: {@code hasNext()} waits for the next one. It ends
     * when the queue is closed and drained, or when the thread is interrupted, whose interrupt status then stays set.
     */
    @Override
    public Iterator<T> iterator() {
        return new Iterator<>() {
            private @Nullable T taken;

            @Override
            public boolean hasNext() {
                if (taken == null) {
                    try {
                        taken = receive();
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    }
                }
                return taken != null;
            }

            @Override
            public T next() {
                if (!hasNext()) {
                    throw new NoSuchElementException("The queue is closed and drained, or the thread is interrupted");
                }
                T item = Objects.requireNonNull(taken);
                taken = null;
                return item;
            }
        };
    }

    private boolean sendWithin(T item, long nanos) throws InterruptedException {
        Objects.requireNonNull(item, "item");
        StackHeadroom.require();
        lock.lockInterruptibly();
        try {
            while (items.size() == capacity && !closed && nanos > 0) {
                nanos = TimedWaits.await(hasRoom, nanos);
            }
            return add(item);
        } finally {
            lock.unlock();
        }
    }

    private @Nullable T receiveWithin(long nanos) throws InterruptedException {
        StackHeadroom.require();
        lock.lockInterruptibly();
        try {
            while (items.isEmpty() && !closed && nanos > 0) {
                nanos = TimedWaits.await(hasItem, nanos);
            }
            return take();
        } finally {
            lock.unlock();
        }
    }

    /** In the lock's queue, a sender could stand behind a virtual thread that has no carrier to run on. */
    private void lockWithoutQueueing() {
        StackHeadroom.require();
        while (!lock.tryLock()) {
            LockSupport.parkNanos(this, RETRY_NANOS);
        }
    }

    private boolean add(T item) {
        if (closed || items.size() == capacity) {
            return false;
        }
        items.add(item);
        hasItem.signal();
        return true;
    }

    private @Nullable T take() {
        T item = items.poll();
        if (item != null) {
            hasRoom.signal();
        }
        return item;
    }
}
