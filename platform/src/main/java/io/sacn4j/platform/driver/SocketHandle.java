package io.sacn4j.platform.driver;

import io.sacn4j.platform.poll.PollEvent;
import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.NetException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The life of one socket. Every driver call is made under this object's monitor after {@link #open()}, so a descriptor
 * number is never used once it has been closed. That is affordable because drivers never block: a blocking call waits
 * in {@link #await}, outside the monitor. This monitor is always taken before a {@link Multiplexer}'s.
 */
public final class SocketHandle {
    private final BackendDriver backend;
    private final SocketDriver driver;
    final List<SocketWatch> watches = new ArrayList<>(1);
    private final List<Multiplexer> waiting = new ArrayList<>(0);
    private @Nullable Multiplexer spare;
    private boolean started;
    private volatile boolean closed;

    public SocketHandle(BackendDriver backend, SocketDriver driver) {
        this.backend = backend;
        this.driver = driver;
        this.started = !(driver instanceof StreamDriver);
    }

    public boolean isOpen() {
        return !closed;
    }

    public SocketDriver open() throws NetException {
        if (closed) {
            throw new NetException(ErrorCode.CLOSED, "The socket is closed");
        }
        return driver;
    }

    /** Returns false for a TCP socket that has neither connected nor listened, which systems report as hung up. */
    public synchronized boolean isStarted() {
        return started;
    }

    public synchronized void start() throws NetException {
        started = true;
        for (SocketWatch watch : watches) {
            watch.owner.arm(watch);
        }
    }

    @Nullable
    SocketWatch watchOf(Multiplexer owner) {
        for (int i = 0; i < watches.size(); i++) {
            if (watches.get(i).owner == owner) {
                return watches.get(i);
            }
        }
        return null;
    }

    /** Waits until the event may have happened or the time is up; for ever if it is negative. */
    public void await(PollEvent event, long timeoutNanos) throws NetException {
        if (Thread.currentThread().isInterrupted()) {
            throw new NetException(ErrorCode.INTERRUPTED, "The thread was interrupted");
        }
        Multiplexer waiter = takeWaiter();
        try {
            synchronized (this) {
                if (watchOf(waiter) == null) {
                    waiter.add(this, PollEventBits.bit(event), event);
                } else {
                    waiter.modify(this, PollEventBits.bit(event), event);
                }
            }
            waiter.select(timeoutNanos, true);
        } catch (NetException e) {
            open();
            throw e;
        } finally {
            returnWaiter(waiter);
        }
    }

    private synchronized Multiplexer takeWaiter() throws NetException {
        open();
        Multiplexer waiter = spare != null ? spare : new Multiplexer(backend.openSelector());
        spare = null;
        waiting.add(waiter);
        return waiter;
    }

    private synchronized void returnWaiter(Multiplexer waiter) {
        waiting.remove(waiter);
        if (closed || spare != null) {
            waiter.close();
        } else {
            spare = waiter;
        }
    }

    public void close() {
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
            waiting.forEach(Multiplexer::close);
            if (spare != null) {
                spare.close();
            }
            List.copyOf(watches).forEach(watch -> watch.owner.remove(this));
        }
        // Outside the monitor, since lingering can take long.
        driver.close();
    }
}
