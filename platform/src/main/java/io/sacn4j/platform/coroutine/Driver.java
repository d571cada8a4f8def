package io.sacn4j.platform.coroutine;

import java.util.function.BooleanSupplier;

/**
 * The event loop, run by whichever plain thread waits for the coroutines, one thread at a time. Every method needs the
 * guard held, once.
 */
final class Driver {
    private final Dispatcher dispatcher;
    private final Timers timers;
    private boolean driving;
    private int keepAlives;

    Driver(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
        this.timers = dispatcher.timers;
    }

    void addKeepAlives(int count) {
        keepAlives += count;
        dispatcher.idler.nudge();
    }

    /** Returns whether everything finished before the limit, and if so throws what nobody joined. */
    boolean runAll(long limit) throws InterruptedException {
        refuseCoroutine("run");
        if (driving && limit != Timers.NEVER) {
            throw new IllegalStateException("Another thread is running this scheduler; step it from one thread only");
        }
        runUntil(this::isFinished, limit);
        if (!isFinished()) {
            return false;
        }
        dispatcher.failures.throwUnseen();
        return true;
    }

    void runUntil(BooleanSupplier goal, long limit) throws InterruptedException {
        while (driving && !goal.getAsBoolean()) {
            dispatcher.changed.await();
        }
        if (goal.getAsBoolean()) {
            return;
        }
        driving = true;
        try {
            boolean inTime = true;
            while (inTime && !goal.getAsBoolean()) {
                inTime = step(limit);
            }
        } finally {
            driving = false;
            dispatcher.changed.signalAll();
        }
    }

    void close() {
        refuseCoroutine("close");
        dispatcher.cancelAllAndClose();
        while (driving) {
            dispatcher.changed.awaitUninterruptibly();
        }
        driving = true;
        try {
            // A cancelled coroutine cannot wait again, so one round ends them all.
            dispatcher.runRound();
            dispatcher.sockets.close();
        } finally {
            driving = false;
            dispatcher.changed.signalAll();
        }
        dispatcher.failures.throwUnseen();
    }

    private boolean step(long limit) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        long now = timers.now();
        timers.fireDue(now);
        dispatcher.sockets.wakeReady();
        if (dispatcher.hasReady()) {
            dispatcher.runRound();
            return timers.now() <= limit;
        }
        if (now >= limit) {
            return false;
        }
        long wakeAt = Math.min(limit, timers.nextDeadline());
        if (wakeAt == Timers.NEVER && keepAlives == 0 && dispatcher.sockets.isEmpty()) {
            throw dispatcher.failures.attachUnseen(Deadlocks.stalled(dispatcher.live));
        }
        dispatcher.idler.idle(wakeAt == Timers.NEVER ? Timers.NEVER : wakeAt - now);
        return true;
    }

    private boolean isFinished() {
        return dispatcher.live.isEmpty() && (keepAlives == 0 || dispatcher.isClosed());
    }

    private void refuseCoroutine(String verb) {
        Fiber caller = dispatcher.caller();
        if (caller != null) {
            throw new IllegalStateException("Coroutine " + caller + " cannot " + verb
                    + " its own scheduler, as it would wait for itself; use join() or cancel() on the others");
        }
    }
}
