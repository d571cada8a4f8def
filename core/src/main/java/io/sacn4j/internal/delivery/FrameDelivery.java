package io.sacn4j.internal.delivery;

import io.sacn4j.internal.loop.ListenerList;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Takes one receiver's frames and sync moments to its listeners. A <em>prompt</em> listener is called at each change. A
 * <em>lagging</em> one, which is slow or must wait long for events, is <em>owed</em> each changed universe, and gets it as it is
 * when its turn comes. So every listener sees a part of what a prompt one sees, in the same order among the events, and
 * always the last frame. {@link EventQueue} keeps that order.
 *
 * @param <F> the frames, of sACN or of Art-Net
 */
public final class FrameDelivery<F> implements ListenerBacklog, EventQueue.OwedFrames {
    /** The receiver's present output. */
    public interface CurrentFrames<F> {
        /** Returns a view of a universe's output, or null if it has none or is no longer wanted. */
        @Nullable
        F frame(int universe);
    }

    /**
     * A user's listener, with what it is owed.
     *
     * @param <F> the frames
     */
    public static final class LevelsListener<F> {
        private final Consumer<F> consumer;
        /** Every universe in here is in {@link #pending} too. */
        private final BitSet owed = new BitSet(0);

        /** The newest copy of each universe that waits for it among the events. */
        private final Map<Integer, F> newestQueued = new HashMap<>();

        private int copiesOwed;
        private boolean lagsInRelease;

        private LevelsListener(Consumer<F> consumer) {
            this.consumer = consumer;
        }

        private void accept(F frame) {
            consumer.accept(frame);
        }
    }

    /** One frame of a release. It is a copy, since the socket is read between the calls and later releases change the views. */
    private record Copy<F>(int universe, F frame, List<TimedListener<LevelsListener<F>>> listeners) {}

    private final ListenerDispatcher dispatcher;
    private final BooleanSupplier open;
    private final EventQueue events;
    private final IntPredicate waitsForEvents;
    private final CurrentFrames<F> current;
    private final ToIntFunction<F> universeOf;
    private final UnaryOperator<F> copier;
    private final ListenerList<TimedListener<LevelsListener<F>>> levelListeners = new ListenerList<>();
    private final ListenerList<TimedListener<IntConsumer>> syncListeners = new ListenerList<>();
    private final PendingFrames pending = new PendingFrames();

    /** The address of the sync packet that the machine is acting on, or 0. */
    private int releasingAddress;

    private boolean releaseWaitsForEvents;

    // The release that lagging listeners are being given: its address or 0, its universes, and the frames that are
    // left.
    private int servedAddress;
    private final BitSet servedUniverses = new BitSet();
    private final Queue<Copy<F>> servedFrames = new ArrayDeque<>();

    /** The argument of the sync listeners waits here, as boxing it would allocate. */
    private int syncArgument;

    public FrameDelivery(
            ListenerDispatcher dispatcher,
            BooleanSupplier open,
            EventQueue events,
            CurrentFrames<F> current,
            ToIntFunction<F> universeOf,
            UnaryOperator<F> copier) {
        this.dispatcher = dispatcher;
        this.open = open;
        this.events = events;
        this.waitsForEvents = events::holdsBackFrameOf;
        this.current = current;
        this.universeOf = universeOf;
        this.copier = copier;
        events.keepInOrderWith(this);
    }

    /** Makes a listener that is not yet in its list. Any thread may. */
    public TimedListener<LevelsListener<F>> newLevelsListener(Consumer<F> listener) {
        LevelsListener<F> added = new LevelsListener<>(Objects.requireNonNull(listener, "listener"));
        return dispatcher.newListener("onLevels", added, LoadMeter.QUICK_CALL_NANOS, levelListeners, open);
    }

    /** Like {@link #newLevelsListener}. */
    public TimedListener<IntConsumer> newSyncListener(IntConsumer listener) {
        return dispatcher.newListener("onSync", listener, LoadMeter.QUICK_CALL_NANOS, syncListeners, open);
    }

    /** Gives a frame to a listener that has just been added. */
    public void replay(TimedListener<LevelsListener<F>> listener, F frame) {
        int universe = universeOf.applyAsInt(frame);
        boolean waits = events.hasCallsOf(universe);
        if (lags(listener, waits)) {
            listener.listener.owed.set(universe);
            if (!pending.has(universe)) {
                // One that is pending is this same frame, and must keep its place for those that are owed it already.
                addPending(universe);
            }
        } else {
            callInOrder(listener, universe, frame, waits);
        }
    }

    public void levels(F frame) {
        int universe = universeOf.applyAsInt(frame);
        boolean releasing = releasingAddress != 0;
        boolean waits = releasing ? releaseWaitsForEvents : events.hasCallsOf(universe);
        // The sync listeners must wait for frames that wait, whoever those are for.
        boolean isPending = releasing && waits;
        boolean skips = false;
        List<TimedListener<LevelsListener<F>>> listeners = levelListeners.all();
        for (int i = 0; i < listeners.size(); i++) {
            TimedListener<LevelsListener<F>> listener = listeners.get(i);
            if (releasing ? listener.listener.lagsInRelease : lags(listener, waits)) {
                if (listener.listener.owed.get(universe)) {
                    listener.load.noteMissedCall();
                    skips = true;
                }
                listener.listener.owed.set(universe);
                isPending = true;
            } else {
                callInOrder(listener, universe, frame, waits);
            }
        }
        if (skips) {
            dispatcher.noteSkippedFrame();
        }
        if (isPending) {
            addPending(universe);
        }
    }

    /** No listener changes sides from here to {@link #synced}, so each gets the whole release in one way. */
    public void releasing(int address) {
        releasingAddress = address;
        releaseWaitsForEvents = !events.isEmpty();
        List<TimedListener<LevelsListener<F>>> listeners = levelListeners.all();
        for (int i = 0; i < listeners.size(); i++) {
            listeners.get(i).listener.lagsInRelease = lags(listeners.get(i), releaseWaitsForEvents);
        }
    }

    public void synced(int address) {
        releasingAddress = 0;
        List<TimedListener<IntConsumer>> listeners = syncListeners.all();
        boolean slow = TimedListener.anySlow(listeners);
        if (!slow && !pending.hasRelease(address) && (listeners.isEmpty() || isEmpty())) {
            callSyncListeners(address);
            return;
        }
        if (pending.addRelease(address) && slow) {
            for (int i = 0; i < listeners.size(); i++) {
                listeners.get(i).load.noteMissedCall();
            }
            if (!TimedListener.anySlow(levelListeners.all())) {
                dispatcher.noteSkippedFrame();
            }
        }
        dispatcher.schedule(this);
    }

    /** Drops what is owed of universes that have been removed, so that it does not arrive if they are added again. */
    public void forget(BitSet removed) {
        levelListeners.all().forEach(listener -> listener.listener.owed.andNot(removed));
        servedUniverses.andNot(removed);
    }

    @Override
    public boolean isEmpty() {
        return servedAddress == 0 && pending.isEmpty();
    }

    @Override
    public boolean owes(int universe) {
        return pending.has(universe) || servedUniverses.get(universe);
    }

    @Override
    public boolean serveNext() {
        if (servedAddress != 0) {
            serveRelease();
            return true;
        }
        if (events.isEmpty()) {
            catchUpThoseNotSlow();
        }
        return serveTurn(pending.takeTurn(waitsForEvents));
    }

    @Override
    public boolean serve(int universe, boolean evenTheLatest) {
        boolean latestIsDue = evenTheLatest && pending.has(universe);
        if (servedAddress != 0 && (latestIsDue || servedUniverses.get(universe))) {
            serveRelease();
            return true;
        }
        return latestIsDue && serveTurn(pending.takeTurnOf(universe));
    }

    private boolean lags(TimedListener<LevelsListener<F>> listener, boolean waitsForEvents) {
        return listener.isSlow()
                || !listener.listener.owed.isEmpty()
                || listener.listener.copiesOwed > 0
                || (waitsForEvents && events.isCongested());
    }

    /** Events may be waiting for another listener's owed frame. That is no reason for a prompt listener to miss anything. */
    private void callInOrder(TimedListener<LevelsListener<F>> listener, int universe, F frame, boolean waitsForEvents) {
        if (waitsForEvents) {
            F copy = copier.apply(frame);
            listener.listener.newestQueued.put(universe, copy);
            events.add(universe, false, () -> callUnlessBehind(listener, universe, copy));
        } else {
            events.call(universe, listener, LevelsListener::accept, frame);
        }
    }

    /** A listener that has turned out to be slow since the copy was queued skips it, unless it is the newest. */
    @SuppressWarnings("ReferenceEquality") // It is that very copy that matters.
    private void callUnlessBehind(TimedListener<LevelsListener<F>> listener, int universe, F copy) {
        boolean newest = listener.listener.newestQueued.get(universe) == copy;
        if (newest) {
            listener.listener.newestQueued.remove(universe);
        }
        if (!listener.isSlow() || (newest && !listener.listener.owed.get(universe))) {
            events.call(universe, listener, LevelsListener::accept, copy);
        } else {
            dispatcher.noteSkippedFrame();
        }
    }

    private void addPending(int universe) {
        pending.add(universe, releasingAddress);
        events.noteChange(universe);
        dispatcher.schedule(this);
    }

    private boolean serveTurn(int turn) {
        if (turn == PendingFrames.NONE) {
            return false;
        }
        servedAddress = PendingFrames.syncAddressOf(turn);
        if (servedAddress == 0) {
            List<TimedListener<LevelsListener<F>>> listeners = levelListeners.all();
            for (int i = 0; i < listeners.size(); i++) {
                callIfOwed(listeners.get(i), turn);
            }
        } else {
            pending.takeRelease(servedAddress, waitsForEvents).forEach(this::copyForRelease);
            serveRelease();
        }
        return true;
    }

    private void copyForRelease(int universe) {
        List<TimedListener<LevelsListener<F>>> owed = levelListeners.all().stream()
                .filter(listener -> listener.listener.owed.get(universe))
                .toList();
        owed.forEach(listener -> listener.listener.owed.clear(universe));
        F frame = owed.isEmpty() ? null : current.frame(universe);
        if (frame != null) {
            owed.forEach(listener -> listener.listener.copiesOwed++);
            servedFrames.add(new Copy<>(universe, copier.apply(frame), owed));
            servedUniverses.set(universe);
        }
    }

    private void serveRelease() {
        Copy<F> copy = servedFrames.poll();
        if (copy != null) {
            copy.listeners.forEach(listener -> listener.listener.copiesOwed--);
            if (servedUniverses.get(copy.universe)) {
                events.callEach(copy.universe, copy.listeners, LevelsListener::accept, copy.frame);
            }
        }
        if (servedFrames.isEmpty()) {
            int address = servedAddress;
            servedAddress = 0;
            servedUniverses.clear();
            callSyncListeners(address);
        }
    }

    /** Gives those that need not lag all that they are owed, which makes them prompt again. */
    private void catchUpThoseNotSlow() {
        List<TimedListener<LevelsListener<F>>> listeners = levelListeners.all();
        for (int i = 0; i < listeners.size(); i++) {
            TimedListener<LevelsListener<F>> listener = listeners.get(i);
            BitSet owed = listener.listener.owed;
            while (!listener.isSlow() && !owed.isEmpty()) {
                callIfOwed(listener, owed.nextSetBit(0));
            }
        }
    }

    private void callIfOwed(TimedListener<LevelsListener<F>> listener, int universe) {
        if (listener.listener.owed.get(universe)) {
            listener.listener.owed.clear(universe);
            F frame = current.frame(universe);
            if (frame != null) {
                events.call(universe, listener, LevelsListener::accept, frame);
            }
        }
    }

    private void callSyncListeners(int address) {
        syncArgument = address;
        dispatcher.callEach(syncListeners.all(), (listener, self) -> listener.accept(self.syncArgument), this);
    }
}
