package io.sacn4j.queue;

import io.sacn4j.platform.sync.BoundedQueue;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.UniverseTable;
import java.time.Duration;
import java.util.Iterator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A queue with one place for each universe. New data replaces what waits there and keeps its turn, so the engine never
 * waits for a consumer and a busy universe never crowds out a quiet one. Any number of threads may take from it.
 *
 * @param <T> the type of the data
 */
public final class LatestQueue<T> implements Iterable<Latest<T>> {
    /** Guards the places, and any value that its producer changes after putting it. */
    final Object lock = new Object();

    private final BoundedQueue<Place<T>> waiting = new BoundedQueue<>(E131.MAX_UNIVERSE);
    private final UniverseTable<Place<T>> places = new UniverseTable<>();
    private final UnaryOperator<T> handOut;

    /** Makes a queue whose consumers get what {@code handOut} makes of a value, under the lock. */
    LatestQueue(UnaryOperator<T> handOut) {
        this.handOut = handOut;
    }

    /** Waits as long as it takes for data, and returns null once the queue is closed and drained. */
    public @Nullable Latest<T> receive() throws InterruptedException {
        return takeIfAny(waiting.receive());
    }

    /** Waits for data, and returns null if the time runs out or the queue is closed and drained. */
    public @Nullable Latest<T> receive(Duration timeout) throws InterruptedException {
        return takeIfAny(waiting.receive(timeout));
    }

    /** Returns data that is waiting, or null at once. */
    public @Nullable Latest<T> tryReceive() {
        return takeIfAny(waiting.tryReceive());
    }

    /** Tells whether nothing is waiting at this instant. */
    public boolean isEmpty() {
        return waiting.isEmpty();
    }

    /** Tells whether nothing more will be added. */
    public boolean isClosed() {
        return waiting.isClosed();
    }

    /** Returns an iterator that takes data, and ends as {@link BoundedQueue#iterator()} does. */
    @Override
    public Iterator<Latest<T>> iterator() {
        Iterator<Place<T>> turns = waiting.iterator();
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return turns.hasNext();
            }

            @Override
            public Latest<T> next() {
                return take(turns.next());
            }
        };
    }

    void put(int universe, T value) {
        synchronized (lock) {
            Place<T> place = places.get(universe);
            if (place == null) {
                place = new Place<>(value);
                places.put(universe, place);
            }
            place.value = value;
            if (place.untaken++ == 0) {
                waiting.trySend(place);
            }
        }
    }

    void close() {
        waiting.close();
    }

    private @Nullable Latest<T> takeIfAny(@Nullable Place<T> place) {
        return place == null ? null : take(place);
    }

    private Latest<T> take(Place<T> place) {
        synchronized (lock) {
            Latest<T> latest = new Latest<>(handOut.apply(place.value), place.untaken - 1);
            place.untaken = 0;
            return latest;
        }
    }

    private static final class Place<T> {
        T value;
        long untaken;

        Place(T value) {
            this.value = value;
        }
    }
}
