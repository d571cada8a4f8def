package io.sacn4j.internal.delivery;

import io.sacn4j.internal.loop.ListenerList;
import java.util.ArrayDeque;
import java.util.List;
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
 * <em>lagging</em> one, which is slow or must wait for events, gets each changed universe as it is when its turn comes.
 *
 * @param <F> the frames, of sACN or of Art-Net
 */
public final class FrameDelivery<F> implements ListenerBacklog {
    /** The receiver's present output. */
    public interface CurrentFrames<F> {
        /** Returns a view of a universe's output, or null if it has none or is no longer wanted. */
        @Nullable
        F frame(int universe);
    }

    /** Copies, since the socket is read between the calls and later releases change the views. */
    private record Release<F>(int address, Queue<F> frames, List<TimedListener<Consumer<F>>> listeners) {}

    private final ListenerDispatcher dispatcher;
    private final BooleanSupplier open;
    private final EventQueue events;
    private final IntPredicate waitsForEvents;
    private final CurrentFrames<F> current;
    private final ToIntFunction<F> universeOf;
    private final UnaryOperator<F> copier;
    private final ListenerList<TimedListener<Consumer<F>>> levelListeners = new ListenerList<>();
    private final ListenerList<TimedListener<IntConsumer>> syncListeners = new ListenerList<>();
    private final PendingFrames pending = new PendingFrames();

    private List<TimedListener<Consumer<F>>> prompt = List.of();
    private List<TimedListener<Consumer<F>>> lagging = List.of();

    // What the two lists were made from.
    private List<TimedListener<Consumer<F>>> sorted = List.of();
    private int sortedVerdicts;
    private boolean sortedWithoutEvents = true;

    /** The address of the sync packet that the machine is acting on, or 0. */
    private int releasingAddress;

    private @Nullable Release<F> beingServed;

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
        this.waitsForEvents = events::hasEventsOf;
        this.current = current;
        this.universeOf = universeOf;
        this.copier = copier;
    }

    /** Makes a listener that is not yet in its list. Any thread may. */
    public TimedListener<Consumer<F>> newLevelsListener(Consumer<F> listener) {
        return dispatcher.newListener("onLevels", listener, LoadMeter.QUICK_CALL_NANOS, levelListeners, open);
    }

    /** Like {@link #newLevelsListener}. */
    public TimedListener<IntConsumer> newSyncListener(IntConsumer listener) {
        return dispatcher.newListener("onSync", listener, LoadMeter.QUICK_CALL_NANOS, syncListeners, open);
    }

    /** Gives a frame to a listener that has just been added. */
    public void replay(TimedListener<Consumer<F>> listener, F frame) {
        sortIfStale();
        if (lagging.contains(listener)) {
            pending.add(universeOf.applyAsInt(frame), 0);
            dispatcher.schedule(this);
        } else {
            dispatcher.call(listener, Consumer::accept, frame);
        }
    }

    public void levels(F frame) {
        if (releasingAddress == 0) {
            sortIfStale();
        }
        dispatcher.callEach(prompt, Consumer::accept, frame);
        if (!lagging.isEmpty()) {
            if (pending.add(universeOf.applyAsInt(frame), releasingAddress)) {
                noteMissed(lagging);
                dispatcher.noteSkippedFrame();
            }
            dispatcher.schedule(this);
        }
    }

    /** No listener changes sides from here to {@link #synced}, so each gets the whole release in one way. */
    public void releasing(int address) {
        sortIfStale();
        releasingAddress = address;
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
            noteMissed(listeners);
            if (lagging.isEmpty()) {
                dispatcher.noteSkippedFrame();
            }
        }
        dispatcher.schedule(this);
    }

    @Override
    public boolean isEmpty() {
        return beingServed == null && pending.isEmpty();
    }

    @Override
    public boolean serveNext() {
        if (beingServed != null) {
            serve(beingServed);
            return true;
        }
        restoreRecovered();
        int turn = pending.takeTurn(waitsForEvents);
        if (turn == PendingFrames.NONE) {
            return false;
        }
        int address = PendingFrames.syncAddressOf(turn);
        if (address == 0) {
            callWithCurrent(lagging, turn);
        } else {
            serve(copyRelease(address));
        }
        return true;
    }

    private Release<F> copyRelease(int address) {
        Queue<F> copies = new ArrayDeque<>();
        pending.takeRelease(address).forEach(universe -> {
            F frame = current.frame(universe);
            if (frame != null) {
                copies.add(copier.apply(frame));
            }
        });
        return new Release<>(address, copies, lagging);
    }

    private void serve(Release<F> release) {
        F frame = release.frames.poll();
        beingServed = release.frames.isEmpty() ? null : release;
        if (frame != null && current.frame(universeOf.applyAsInt(frame)) != null) {
            dispatcher.callEach(release.listeners, Consumer::accept, frame);
        }
        if (beingServed == null) {
            callSyncListeners(release.address);
        }
    }

    /** Makes prompt again those that need not lag, once they have had all that waits. */
    private void restoreRecovered() {
        if (events.isEmpty() && !TimedListener.allSlow(lagging)) {
            List<TimedListener<Consumer<F>>> recovered =
                    lagging.stream().filter(listener -> !listener.isSlow()).toList();
            pending.universes().forEach(universe -> callWithCurrent(recovered, universe));
            lagging = lagging.stream()
                    .filter(listener -> !recovered.contains(listener))
                    .toList();
            if (lagging.isEmpty()) {
                pending.forgetFrames();
            }
            sort();
        }
    }

    @SuppressWarnings("ReferenceEquality") // Each change makes a new list.
    private void sortIfStale() {
        if (sorted != levelListeners.all()
                || sortedVerdicts != dispatcher.verdicts()
                || sortedWithoutEvents != events.isEmpty()) {
            sort();
        }
    }

    private void sort() {
        sorted = levelListeners.all();
        sortedVerdicts = dispatcher.verdicts();
        sortedWithoutEvents = events.isEmpty();
        List<TimedListener<Consumer<F>>> owed = isEmpty() ? List.of() : lagging;
        lagging = sorted.stream()
                .filter(listener -> listener.isSlow() || !sortedWithoutEvents || owed.contains(listener))
                .toList();
        prompt = sorted.stream().filter(listener -> !lagging.contains(listener)).toList();
    }

    private void callWithCurrent(List<TimedListener<Consumer<F>>> listeners, int universe) {
        F frame = current.frame(universe);
        if (frame != null) {
            dispatcher.callEach(listeners, Consumer::accept, frame);
        }
    }

    private void callSyncListeners(int address) {
        syncArgument = address;
        dispatcher.callEach(syncListeners.all(), (listener, self) -> listener.accept(self.syncArgument), this);
    }

    private static <L> void noteMissed(List<TimedListener<L>> listeners) {
        for (int i = 0; i < listeners.size(); i++) {
            listeners.get(i).load.noteMissedCall();
        }
    }
}
