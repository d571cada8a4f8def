package io.sacn4j.internal.delivery;

import io.sacn4j.internal.loop.ListenerList;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;

/** One receiver's or detector's events, all of them and in order. They wait only for a slow listener. */
public final class EventQueue implements ListenerBacklog {
    /** Beyond this many, each new event first has the oldest delivered, which holds up reception instead. */
    private static final int MAX_WAITING = 65_536;

    private record WaitingCall(int universe, Runnable call) {}

    private final ListenerDispatcher dispatcher;
    private final BooleanSupplier open;
    private final IntPredicate wanted;
    private final Queue<WaitingCall> waiting = new ArrayDeque<>();
    private final Map<Integer, Integer> waitingByUniverse = new HashMap<>();

    /** Makes a queue that passes on events while its owner is open and still wants their universe. */
    public EventQueue(ListenerDispatcher dispatcher, BooleanSupplier open, IntPredicate wanted) {
        this.dispatcher = dispatcher;
        this.open = open;
        this.wanted = wanted;
    }

    /** Makes a listener that is not yet in its list. Any thread may. */
    public <L> TimedListener<L> newListener(String name, L listener, ListenerList<TimedListener<L>> list) {
        return dispatcher.newListener(name, listener, LoadMeter.QUICK_CALL_NANOS, list, open);
    }

    public <L, V> void send(int universe, List<TimedListener<L>> listeners, BiConsumer<L, V> how, V event) {
        if (listeners.isEmpty()) {
            return;
        }
        if (waiting.isEmpty() && !TimedListener.anySlow(listeners)) {
            call(universe, listeners, how, event);
            return;
        }
        if (waiting.size() >= MAX_WAITING) {
            serveNext();
        }
        waiting.add(new WaitingCall(universe, () -> call(universe, listeners, how, event)));
        waitingByUniverse.merge(universe, 1, Integer::sum);
        dispatcher.schedule(this);
    }

    @Override
    public boolean isEmpty() {
        return waiting.isEmpty();
    }

    @Override
    public boolean serveNext() {
        WaitingCall next = waiting.poll();
        if (next != null) {
            waitingByUniverse.computeIfPresent(next.universe, (universe, count) -> count == 1 ? null : count - 1);
            next.call.run();
        }
        return next != null;
    }

    boolean hasEventsOf(int universe) {
        return !waiting.isEmpty() && waitingByUniverse.containsKey(universe);
    }

    private <L, V> void call(int universe, List<TimedListener<L>> listeners, BiConsumer<L, V> how, V event) {
        if (wanted.test(universe)) {
            dispatcher.callEach(listeners, how, event);
        }
    }
}
