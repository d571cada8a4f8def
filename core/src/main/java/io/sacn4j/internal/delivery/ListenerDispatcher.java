package io.sacn4j.internal.delivery;

import io.sacn4j.SacnException.Code;
import io.sacn4j.internal.loop.EngineServices;
import io.sacn4j.internal.loop.ListenerList;
import io.sacn4j.internal.loop.OwnerLock;
import io.sacn4j.internal.loop.UserCallback;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;

/**
 * Makes every call to a receiving listener, and serves the backlogs of slow ones in turn. It is for the event thread,
 * which must hold the lock. The lock is given up around each call, so a listener can take any lock of the user's.
 */
public final class ListenerDispatcher {
    /** How long one backlog is served before the socket is read again. */
    private static final long SLICE_NANOS = 2_000_000;

    private final EngineServices services;
    private final OwnerLock lock;
    private final LoadMeter meter;
    private final Deque<ListenerBacklog> backlogs = new ArrayDeque<>();
    private final AtomicBoolean inUserCode = new AtomicBoolean();
    private long skippedFrames;
    private long skippedPackets;

    public ListenerDispatcher(EngineServices services, OwnerLock lock) {
        this.services = services;
        this.lock = lock;
        this.meter = new LoadMeter(services.time());
    }

    /** Tells any thread whether the event thread is in a user's code. */
    public boolean isInUserCode() {
        return inUserCode.get();
    }

    public long skippedFrames() {
        return skippedFrames;
    }

    public long skippedPackets() {
        return skippedPackets;
    }

    /** The event thread has been idle until now. */
    public void idleUntil(long now) {
        meter.idleUntil(now);
    }

    /** The event thread has been working until now. */
    public void busyUntil(long now) {
        meter.busyUntil(now);
    }

    /** Calls the error listeners. */
    public void deliverProblems() {
        leave();
        services.problems().deliver();
        comeBack();
    }

    /** Runs a timer's task. */
    public void run(UserCallback<Runnable> task) {
        leave();
        task.call((runnable, unused) -> runnable.run(), this);
        comeBack();
    }

    public boolean hasBacklog() {
        return !backlogs.isEmpty();
    }

    /** Makes one or a few calls from the backlog whose turn it is. */
    public void serveBacklog() {
        ListenerBacklog backlog = backlogs.peek();
        if (backlog == null) {
            return;
        }
        long endNanos = services.time().now() + SLICE_NANOS;
        boolean served;
        do {
            served = backlog.serveNext();
        } while (served && services.time().now() < endNanos);
        backlogs.remove();
        if (!backlog.isEmpty()) {
            backlogs.add(backlog);
        }
    }

    /** Makes a listener that is not yet in its list. Any thread may. */
    <L> TimedListener<L> newListener(
            String name, L listener, long allowanceNanos, ListenerList<TimedListener<L>> list, BooleanSupplier open) {
        return new TimedListener<>(name, listener, services, allowanceNanos, list, open);
    }

    int verdicts() {
        return meter.verdicts();
    }

    void schedule(ListenerBacklog backlog) {
        if (!backlogs.contains(backlog)) {
            backlogs.add(backlog);
        }
    }

    <L, V> void callEach(List<TimedListener<L>> listeners, BiConsumer<L, V> how, V value) {
        for (int i = 0; i < listeners.size(); i++) {
            call(listeners.get(i), how, value);
        }
    }

    <L, V> void call(TimedListener<L> listener, BiConsumer<L, V> how, V value) {
        if (!listener.isWanted()) {
            return;
        }
        leave();
        if (meter.isTiming()) {
            long start = services.time().now();
            listener.call(how, value);
            meter.noteCall(listener.load, start, services.time().now());
        } else {
            listener.call(how, value);
            meter.noteUntimedCall();
        }
        comeBack();
    }

    void noteSkippedFrame() {
        reportFirstSkip();
        skippedFrames++;
    }

    void noteSkippedPacket() {
        reportFirstSkip();
        skippedPackets++;
    }

    private void reportFirstSkip() {
        if (skippedFrames + skippedPackets == 0) {
            String message = "an " + meter.lastFoundSlow() + " listener is too slow for the traffic, so only the newest"
                    + " data is delivered until it keeps up; Sacn.skipped() counts what is skipped";
            services.problems().report(Code.FRAMES_SKIPPED, message, null);
        }
    }

    private void leave() {
        inUserCode.lazySet(true);
        lock.release();
    }

    private void comeBack() {
        inUserCode.lazySet(false);
        lock.acquire();
    }
}
