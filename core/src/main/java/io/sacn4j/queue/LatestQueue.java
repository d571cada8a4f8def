package io.sacn4j.queue;

import io.sacn4j.internal.loop.OwnerLock;
import io.sacn4j.protocol.wire.UniverseTable;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A queue with one entry for each universe. New data replaces what waits there and keeps its turn, so the engine never
 * waits for a consumer and a busy universe never crowds out a quiet one. Any number of threads may take from it.
 *
 * @param <T> the type of the data
 */
public final class LatestQueue<T> implements Iterable<Latest<T>> {
    /** Guards the entries, and any value that its producer changes after putting it. The producer is its owner. */
    final OwnerLock lock = new OwnerLock();

    private final Queue<Entry<T>> waiting = new ArrayDeque<>();
    private final UniverseTable<Entry<T>> entries = new UniverseTable<>();
    private final UnaryOperator<T> handOut;

    /** Has a permit when a sleeping consumer should look again. Giving one never waits. */
    private final Semaphore signal = new Semaphore(0);

    private volatile boolean empty = true;
    private volatile boolean closed;

    /** Makes a queue whose consumers get what {@code handOut} makes of a value, under the lock. */
    LatestQueue(UnaryOperator<T> handOut) {
        this.handOut = handOut;
    }

    /** Waits as long as it takes for data, and returns null once the queue is closed and drained. */
    public @Nullable Latest<T> receive() throws InterruptedException {
        return receiveWithin(Long.MAX_VALUE);
    }

    /** Waits for data, and returns null if the time runs out or the queue is closed and drained. */
    public @Nullable Latest<T> receive(Duration timeout) throws InterruptedException {
        return receiveWithin(Math.max(0, TimeUnit.NANOSECONDS.convert(timeout)));
    }

    /** Returns data that is waiting, or null at once. */
    public @Nullable Latest<T> tryReceive() {
        Latest<T> latest = empty ? null : lock.<@Nullable Latest<T>>visit(this::take);
        if (!empty || closed) {
            wakeAConsumer();
        }
        return latest;
    }

    /** Tells whether nothing is waiting at this instant. */
    public boolean isEmpty() {
        return empty;
    }

    /** Tells whether nothing more will be added. */
    public boolean isClosed() {
        return closed;
    }

    /**
     * Returns an iterator, for one thread, that takes data. It ends when the queue is closed and drained, or when the
     * thread is interrupted, whose interrupt status then stays set.
     */
    @Override
    public Iterator<Latest<T>> iterator() {
        return new Iterator<>() {
            private @Nullable Latest<T> taken;

            @Override
            public boolean hasNext() {
                try {
                    taken = taken != null ? taken : receive();
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                }
                return taken != null;
            }

            @Override
            public Latest<T> next() {
                Latest<T> latest = hasNext() ? taken : null;
                if (latest == null) {
                    throw new NoSuchElementException("The queue is closed and drained, or the thread is interrupted");
                }
                taken = null;
                return latest;
            }
        };
    }

    /** Adds data. Only one thread at a time may. */
    void put(int universe, T value) {
        lock.acquire();
        try {
            putUnderLock(universe, value);
        } finally {
            lock.release();
        }
    }

    void putUnderLock(int universe, T value) {
        Entry<T> entry = entries.get(universe);
        if (entry == null) {
            entry = new Entry<>(value);
            entries.put(universe, entry);
        }
        entry.value = value;
        if (entry.untaken++ == 0 && !closed) {
            waiting.add(entry);
            empty = false;
            wakeAConsumer();
        }
    }

    void close() {
        // Under the lock, so that nothing is added once a consumer can see it closed.
        lock.change(() -> closed = true);
        signal.release();
    }

    private @Nullable Latest<T> receiveWithin(long nanos) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        long start = System.nanoTime();
        while (true) {
            boolean ended = closed;
            Latest<T> latest = tryReceive();
            if (latest != null
                    || ended
                    || !signal.tryAcquire(nanos - (System.nanoTime() - start), TimeUnit.NANOSECONDS)) {
                return latest;
            }
        }
    }

    /** The copy is made first, so a consumer whose stack overflows in it takes nothing. */
    private @Nullable Latest<T> take() {
        Entry<T> entry = waiting.peek();
        if (entry == null) {
            return null;
        }
        Latest<T> latest = new Latest<>(handOut.apply(entry.value), entry.untaken - 1);
        boolean last = waiting.size() == 1;
        waiting.remove();
        entry.untaken = 0;
        empty = last;
        return latest;
    }

    private void wakeAConsumer() {
        if (signal.availablePermits() == 0) {
            signal.release();
        }
    }

    private static final class Entry<T> {
        T value;
        long untaken;

        Entry(T value) {
            this.value = value;
        }
    }
}
