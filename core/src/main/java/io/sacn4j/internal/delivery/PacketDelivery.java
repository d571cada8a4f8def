package io.sacn4j.internal.delivery;

import io.sacn4j.Registration;
import io.sacn4j.internal.loop.ListenerList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/**
 * Takes packets or datagrams to their listeners. A slow one gets copies in turn: the newest of each kind, and only so
 * many.
 *
 * @param <L> the listeners
 * @param <V> a view of what they are given
 */
public final class PacketDelivery<L, V> implements ListenerBacklog {
    /**
     * A listener that is quicker than this is never skipped, since a recorder needs every packet. It gets through a full
     * socket buffer in about two seconds.
     */
    private static final long ALLOWANCE_NANOS = 50_000;

    /**
     * What is delivered.
     *
     * @param <L> the listeners
     * @param <V> the views
     */
    public interface Content<L, V> extends BiConsumer<L, V> {
        /** Returns a copy that stays valid. */
        V copy(V view);

        /** Returns what a newer one must have in common with this to replace it. */
        Object kind(V view);
    }

    private final ListenerDispatcher dispatcher;
    private final String name;
    private final BooleanSupplier open;
    private final Content<L, V> content;
    private final int capacity;
    private final ListenerList<TimedListener<L>> listeners = new ListenerList<>();

    /** For each listener that is behind, what waits for it, oldest first. */
    private final Map<TimedListener<L>, Map<Object, V>> waiting = new LinkedHashMap<>();

    public PacketDelivery(
            ListenerDispatcher dispatcher, String name, BooleanSupplier open, Content<L, V> content, int capacity) {
        this.dispatcher = dispatcher;
        this.name = name;
        this.open = open;
        this.content = content;
        this.capacity = capacity;
    }

    /** Adds a listener. Any thread may. */
    public Registration add(L listener) {
        return dispatcher
                .newListener(name, listener, ALLOWANCE_NANOS, listeners, open)
                .add();
    }

    public boolean hasListeners() {
        return !listeners.isEmpty();
    }

    public void deliver(V view) {
        List<TimedListener<L>> all = listeners.all();
        for (int i = 0; i < all.size(); i++) {
            TimedListener<L> listener = all.get(i);
            if (listener.isSlow() || (!waiting.isEmpty() && waiting.containsKey(listener))) {
                keep(listener, view);
            } else {
                dispatcher.call(listener, content, view);
            }
        }
    }

    /** Skips what waits of one kind. */
    public void discard(Object kind) {
        waiting.forEach((listener, copies) -> {
            if (copies.remove(kind) != null) {
                dispatcher.noteSkippedPacket();
            }
        });
    }

    /** Drops what waits and is no longer wanted, which does not count as skipped. */
    public void forget(Predicate<V> unwanted) {
        waiting.values().forEach(copies -> copies.values().removeIf(unwanted));
    }

    @Override
    public boolean isEmpty() {
        return waiting.isEmpty();
    }

    @Override
    public boolean serveNext() {
        boolean any = !waiting.isEmpty();
        waiting.forEach((listener, copies) -> {
            // One that is no longer slow takes all, so that it is called at once from here on.
            do {
                if (!copies.isEmpty()) {
                    dispatcher.call(listener, content, takeOldest(copies));
                }
            } while (!copies.isEmpty() && !listener.isSlow());
        });
        waiting.values().removeIf(Map::isEmpty);
        return any;
    }

    private void keep(TimedListener<L> listener, V view) {
        Map<Object, V> copies = waiting.computeIfAbsent(listener, first -> new LinkedHashMap<>());
        if (copies.put(content.kind(view), content.copy(view)) != null || copies.size() > capacity) {
            if (copies.size() > capacity) {
                takeOldest(copies);
            }
            listener.load.noteMissedCall();
            dispatcher.noteSkippedPacket();
        }
        dispatcher.schedule(this);
    }

    private V takeOldest(Map<Object, V> copies) {
        Iterator<V> oldestFirst = copies.values().iterator();
        V oldest = oldestFirst.next();
        oldestFirst.remove();
        return oldest;
    }
}
