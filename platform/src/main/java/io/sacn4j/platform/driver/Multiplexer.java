package io.sacn4j.platform.driver;

import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.NetException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/** A set of watched sockets with exact timeouts and wake-ups. One thread selects; any may change or close it. */
public final class Multiplexer {
    private static final AtomicLongFieldUpdater<Multiplexer> SIGNALLED_SELECT =
            AtomicLongFieldUpdater.newUpdater(Multiplexer.class, "signalledSelect");

    private final SelectorDriver selector;
    private final Set<SocketWatch> watches = new HashSet<>();
    private final List<SocketWatch> ready = new ArrayList<>();

    /** Counts the starts and ends of selects, so it is odd during one. */
    private volatile long selects;

    private volatile long signalledSelect;
    private volatile boolean woken;
    private boolean endedByWakeUp;
    private boolean closed;
    private long turns;

    public Multiplexer(SelectorDriver selector) {
        this.selector = selector;
    }

    public void add(SocketHandle handle, int events, Object data) throws NetException {
        synchronized (handle) {
            synchronized (this) {
                checkOpen();
                SocketWatch watch = new SocketWatch(this, handle, handle.open(), events, data);
                if (handle.watchOf(this) != null) {
                    throw new NetException(ErrorCode.EXISTS, "The socket is already in this poller: use modify");
                }
                selector.check(events);
                if (handle.isStarted()) {
                    arm(watch);
                }
                watches.add(watch);
                handle.watches.add(watch);
            }
        }
    }

    synchronized void arm(SocketWatch watch) throws NetException {
        if (!closed && !watch.armed) {
            selector.add(watch);
            watch.armed = true;
        }
    }

    public void modify(SocketHandle handle, int events, Object data) throws NetException {
        synchronized (handle) {
            synchronized (this) {
                checkOpen();
                handle.open();
                SocketWatch watch = handle.watchOf(this);
                if (watch == null) {
                    throw new NetException(ErrorCode.NOT_FOUND, "The socket is not in this poller: use add");
                }
                selector.check(events);
                watch.data = data;
                if (watch.interest != events) {
                    watch.interest = events;
                    if (watch.armed) {
                        selector.modify(watch);
                    }
                }
            }
        }
    }

    public boolean remove(SocketHandle handle) {
        synchronized (handle) {
            SocketWatch watch = handle.watchOf(this);
            if (watch == null) {
                return false;
            }
            handle.watches.remove(watch);
            watch.removed = true;
            synchronized (this) {
                watches.remove(watch);
                if (watch.armed && !closed) {
                    selector.remove(watch);
                }
            }
            return true;
        }
    }

    public synchronized boolean isEmpty() throws NetException {
        checkOpen();
        return watches.isEmpty();
    }

    /** Returns the ready watches in a list that the next call reuses. It is empty after a timeout. */
    public List<SocketWatch> select(long timeoutNanos, boolean one) throws NetException {
        long startNanos = timeoutNanos > 0 ? System.nanoTime() : 0;
        long leftNanos = timeoutNanos;
        ready.clear();
        while (true) {
            selectOnce(leftNanos, one);
            if (!ready.isEmpty() || endedByWakeUp || timeoutNanos == 0) {
                return ready;
            }
            if (timeoutNanos > 0) {
                leftNanos = timeoutNanos - (System.nanoTime() - startNanos);
                if (leftNanos <= 0) {
                    return ready;
                }
            }
        }
    }

    private void selectOnce(long timeoutNanos, boolean one) throws NetException {
        int timeoutMillis;
        synchronized (this) {
            checkOpen();
            boolean hasEvents = selector.prepare();
            // Before the flag is read: a wake-up sets the flag and then reads this, so one side sees the other.
            selects = selects | 1;
            timeoutMillis = hasEvents || woken ? 0 : millisRoundedUp(timeoutNanos);
        }
        try {
            selector.select(timeoutMillis, one);
        } finally {
            synchronized (this) {
                selects = selects + 1;
                if (closed) {
                    notifyAll();
                }
            }
        }
        synchronized (this) {
            checkOpen();
            selector.collect(ready);
            for (int i = ready.size() - 1; i >= 0; i--) {
                if (ready.get(i).events() == 0) {
                    ready.remove(i);
                }
            }
            endedByWakeUp = woken;
            if (endedByWakeUp) {
                woken = false;
            }
            endedByWakeUp |= Thread.currentThread().isInterrupted();
        }
    }

    private static int millisRoundedUp(long nanos) {
        if (nanos <= 0) {
            return nanos < 0 ? -1 : 0;
        }
        return (int) Math.min(Integer.MAX_VALUE, (nanos - 1) / 1_000_000 + 1);
    }

    /** Returns whether a wake-up or an interrupt came before the end of the last select. */
    public boolean endedByWakeUp() {
        return endedByWakeUp;
    }

    /** Returns the ready watch that has gone longest without being chosen. */
    public SocketWatch nextInTurn() {
        SocketWatch chosen = Collections.min(ready, Comparator.comparingLong(watch -> watch.lastTurn));
        chosen.lastTurn = ++turns;
        return chosen;
    }

    /** Takes no lock, so a thread that must not wait can call it. Only the first caller in a select goes to the system. */
    public void wakeUp() {
        woken = true;
        long select = selects;
        long signalled = signalledSelect;
        if (select % 2 == 1 && signalled < select) {
            boolean owed = true;
            try {
                if (SIGNALLED_SELECT.compareAndSet(this, signalled, select)) {
                    selector.wake();
                } else if (signalledSelect < select) {
                    wakeUp();
                }
                owed = false;
            } finally {
                if (owed) {
                    // The stack overflowed, so the next caller must try.
                    signalledSelect = 0;
                }
            }
        }
    }

    public void close() {
        List<SocketWatch> left;
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
            selector.wake();
            awaitEndOfSelect();
            selector.close();
            left = List.copyOf(watches);
        }
        left.forEach(watch -> remove(watch.handle));
    }

    /** The selecting thread uses the descriptors without the lock, so they must outlive its call. */
    private synchronized void awaitEndOfSelect() {
        boolean interrupted = false;
        while (selects % 2 == 1) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void checkOpen() throws NetException {
        if (closed) {
            throw new NetException(ErrorCode.CLOSED, "The poller is closed");
        }
    }
}
