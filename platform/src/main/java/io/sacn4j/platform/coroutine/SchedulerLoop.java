package io.sacn4j.platform.coroutine;

import java.util.function.BooleanSupplier;

/**
 * The event loop, run by whichever plain thread waits for the coroutines, one thread at a time. Every method needs the
 * lock held, once.
 */
final class SchedulerLoop {
    private final CoroutineSwitcher switcher;
    private final ScheduledActions timers;
    private boolean driving;
    private int keepAlives;

    SchedulerLoop(CoroutineSwitcher switcher) {
        this.switcher = switcher;
        this.timers = switcher.timers;
    }

    void addKeepAlives(int count) {
        keepAlives += count;
        switcher.idleWait.nudge();
    }

    /** Returns whether everything finished before the limit, and if so throws what nobody joined. */
    boolean runAll(long limit) throws InterruptedException {
        refuseCoroutine("run");
        if (driving && limit != ScheduledActions.NEVER) {
            throw new IllegalStateException("Another thread is running this scheduler; step it from one thread only");
        }
        runUntil(this::isFinished, limit);
        if (!isFinished()) {
            return false;
        }
        switcher.failures.throwUnseen();
        return true;
    }

    void runUntil(BooleanSupplier goal, long limit) throws InterruptedException {
        while (driving && !goal.getAsBoolean()) {
            switcher.changed.await();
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
            switcher.changed.signalAll();
        }
    }

    void close() {
        refuseCoroutine("close");
        switcher.cancelAllAndClose();
        while (driving) {
            switcher.changed.awaitUninterruptibly();
        }
        driving = true;
        try {
            // A cancelled coroutine cannot wait again, so one round ends them all.
            switcher.runRound();
            switcher.sockets.close();
        } finally {
            driving = false;
            switcher.changed.signalAll();
        }
        switcher.failures.throwUnseen();
    }

    private boolean step(long limit) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        long now = timers.now();
        timers.fireDue(now);
        switcher.sockets.wakeReady();
        if (switcher.hasReady()) {
            switcher.runRound();
            return timers.now() <= limit;
        }
        if (now >= limit) {
            return false;
        }
        long wakeAt = Math.min(limit, timers.nextDeadline());
        if (wakeAt == ScheduledActions.NEVER && keepAlives == 0 && switcher.sockets.isEmpty()) {
            throw switcher.failures.attachUnseen(DeadlockDetector.stalled(switcher.live));
        }
        switcher.idleWait.idle(wakeAt == ScheduledActions.NEVER ? ScheduledActions.NEVER : wakeAt - now);
        return true;
    }

    private boolean isFinished() {
        return switcher.live.isEmpty() && (keepAlives == 0 || switcher.isClosed());
    }

    private void refuseCoroutine(String verb) {
        CoroutineRecord caller = switcher.caller();
        if (caller != null) {
            throw new IllegalStateException("Coroutine " + caller + " cannot " + verb
                    + " its own scheduler, as it would wait for itself; use join() or cancel() on the others");
        }
    }
}
