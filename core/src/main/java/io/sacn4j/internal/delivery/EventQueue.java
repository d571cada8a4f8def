package io.sacn4j.internal.delivery;

import io.sacn4j.internal.loop.ListenerList;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One receiver's or detector's events, all of them and in order. They wait only for a slow listener.
 *
 * <p>It also keeps each universe's events in order with its frames. A lagging listener is owed at most one frame of a universe,
 * which stands for the latest change. So that frame has one place among the universe's waiting events: after those that were
 * raised before the change, and before the others.
 */
public final class EventQueue implements ListenerBacklog {
    /** The frames that lagging listeners have yet to get. */
    interface OwedFrames {
        boolean owes(int universe);

        /**
         * Makes one call towards delivering a universe's frame; false if there is none to make.
         *
         * @param evenTheLatest whether the universe's present frame is due, and not only a copy of an earlier one
         */
        boolean serve(int universe, boolean evenTheLatest);
    }

    /** Beyond this many, each new event first has the oldest delivered, which holds up reception instead. */
    private static final int MAX_WAITING = 65_536;
    /** Beyond this many, frames no longer queue behind them. */
    private static final int CONGESTED = 1024;

    private record WaitingCall(int universe, boolean slow, Runnable call) {}

    private static final class WaitingCounts {
        int calls;
        int callsBeforeFrame;
    }

    private final ListenerDispatcher dispatcher;
    private final BooleanSupplier open;
    private final IntPredicate wanted;
    private final Queue<WaitingCall> waiting = new ArrayDeque<>();
    private final Map<Integer, WaitingCounts> waitingByUniverse = new HashMap<>();
    private @Nullable OwedFrames frames;
    private int slowCalls;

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

    /** An event of no universe has a negative one. */
    public <L, V> void send(int universe, List<TimedListener<L>> listeners, BiConsumer<L, V> how, V event) {
        if (listeners.isEmpty()) {
            return;
        }
        boolean slow = TimedListener.anySlow(listeners);
        if (waiting.isEmpty() && !slow && !isOwedAFrame(universe)) {
            callEach(universe, listeners, how, event);
        } else {
            add(universe, slow, () -> callEach(universe, listeners, how, event));
        }
    }

    /** Drops what waits of universes that have been removed, so that it does not arrive if they are added again. */
    public void forget(IntPredicate removed) {
        waiting.removeIf(call -> removed.test(call.universe));
        waitingByUniverse.keySet().removeIf(removed::test);
        slowCalls = (int) waiting.stream().filter(WaitingCall::slow).count();
    }

    @Override
    public boolean isEmpty() {
        return waiting.isEmpty();
    }

    @Override
    public boolean serveNext() {
        WaitingCall next = waiting.peek();
        if (next == null) {
            return false;
        }
        WaitingCounts counts = Objects.requireNonNull(waitingByUniverse.get(next.universe));
        if (frames != null
                && isOwedAFrame(next.universe)
                && frames.serve(next.universe, counts.callsBeforeFrame == 0)) {
            return true;
        }
        waiting.remove();
        slowCalls -= next.slow ? 1 : 0;
        counts.callsBeforeFrame = Math.max(0, counts.callsBeforeFrame - 1);
        if (--counts.calls == 0) {
            waitingByUniverse.remove(next.universe);
        }
        next.call.run();
        return true;
    }

    /** Queues a call, which is {@code slow} if a listener of it is known to be. */
    void add(int universe, boolean slow, Runnable call) {
        while (waiting.size() >= MAX_WAITING) {
            serveNext();
        }
        waiting.add(new WaitingCall(universe, slow, call));
        waitingByUniverse.computeIfAbsent(universe, first -> new WaitingCounts()).calls++;
        slowCalls += slow ? 1 : 0;
        dispatcher.schedule(this);
    }

    void keepInOrderWith(OwedFrames owed) {
        frames = owed;
    }

    /** Puts a universe's owed frame after all its events so far. */
    void noteChange(int universe) {
        WaitingCounts counts = countsOf(universe);
        if (counts != null) {
            counts.callsBeforeFrame = counts.calls;
        }
    }

    boolean hasCallsOf(int universe) {
        return countsOf(universe) != null;
    }

    boolean holdsBackFrameOf(int universe) {
        WaitingCounts counts = countsOf(universe);
        return counts != null && counts.callsBeforeFrame > 0;
    }

    /** Tells whether what waits here may take long, and not just as long as a few owed frames. */
    boolean isCongested() {
        return slowCalls > 0 || waiting.size() > CONGESTED;
    }

    /** Each listener is asked for by itself, since the one before may have removed the universe. */
    <L, V> void call(int universe, TimedListener<L> listener, BiConsumer<L, V> how, V value) {
        if (wanted.test(universe)) {
            dispatcher.call(listener, how, value);
        }
    }

    <L, V> void callEach(int universe, List<TimedListener<L>> listeners, BiConsumer<L, V> how, V value) {
        for (int i = 0; i < listeners.size(); i++) {
            call(universe, listeners.get(i), how, value);
        }
    }

    private boolean isOwedAFrame(int universe) {
        return frames != null && universe >= 0 && frames.owes(universe);
    }

    private @Nullable WaitingCounts countsOf(int universe) {
        return waiting.isEmpty() ? null : waitingByUniverse.get(universe);
    }
}
