package io.sacn4j.platform.driver;

import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.NetException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A set of watched sockets with exact timeouts and wake-ups. One thread selects; any may change or close it. */
public final class Multiplexer {
    private final SelectorDriver selector;
    private final Set<Watch> watches = new HashSet<>();
    private final List<Watch> ready = new ArrayList<>();
    private boolean selecting;
    private boolean woken;
    private boolean endedByWakeUp;
    private boolean closed;
    private long turns;

    public Multiplexer(SelectorDriver selector) {
        this.selector = selector;
    }

    public void add(Handle handle, int events, Object data) throws NetException {
        synchronized (handle) {
            synchronized (this) {
                checkOpen();
                Watch watch = new Watch(this, handle, handle.open(), events, data);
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

    synchronized void arm(Watch watch) throws NetException {
        if (!closed && !watch.armed) {
            selector.add(watch);
            watch.armed = true;
        }
    }

    public void modify(Handle handle, int events, Object data) throws NetException {
        synchronized (handle) {
            synchronized (this) {
                checkOpen();
                handle.open();
                Watch watch = handle.watchOf(this);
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

    public boolean remove(Handle handle) {
        synchronized (handle) {
            Watch watch = handle.watchOf(this);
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
    public List<Watch> select(long timeoutNanos, boolean one) throws NetException {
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
            timeoutMillis = selector.prepare() || woken ? 0 : millisRoundedUp(timeoutNanos);
            selecting = true;
        }
        try {
            selector.select(timeoutMillis, one);
        } finally {
            synchronized (this) {
                selecting = false;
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
            endedByWakeUp = woken || Thread.currentThread().isInterrupted();
            woken = false;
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
    public Watch nextInTurn() {
        Watch chosen = Collections.min(ready, Comparator.comparingLong(watch -> watch.lastTurn));
        chosen.lastTurn = ++turns;
        return chosen;
    }

    public synchronized void wakeUp() {
        if (selecting && !woken) {
            selector.wake();
        }
        woken = true;
    }

    public void close() {
        List<Watch> left;
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
            wakeUp();
            awaitEndOfSelect();
            selector.close();
            left = List.copyOf(watches);
        }
        left.forEach(watch -> remove(watch.handle));
    }

    /** The selecting thread uses the descriptors without the lock, so they must outlive its call. */
    private synchronized void awaitEndOfSelect() {
        boolean interrupted = false;
        while (selecting) {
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
