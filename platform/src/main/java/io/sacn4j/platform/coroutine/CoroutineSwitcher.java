package io.sacn4j.platform.coroutine;

import io.sacn4j.platform.Clock;
import io.sacn4j.platform.coroutine.CoroutineRecord.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.Condition;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Passes the turn from one coroutine's thread to the next. A round gives one turn to each coroutine that was ready when
 * it began; between rounds the {@link SchedulerLoop} sees to timers and sockets, so busy coroutines cannot starve either.
 *
 * <p>Every method needs the lock held, once.
 */
final class CoroutineSwitcher {
    final SchedulerLock lock = new SchedulerLock();
    /** Where plain threads wait: for a coroutine to end, for room in a mailbox, or for their turn to drive. */
    final Condition changed = lock.newCondition();

    final Set<CoroutineRecord> live = new LinkedHashSet<>();
    final UnjoinedFailures failures = new UnjoinedFailures();
    final SocketWaits sockets = new SocketWaits(this);
    final ScheduledActions timers;
    final IdleWait idleWait;

    private final Condition roundOver = lock.newCondition();
    private final ArrayDeque<CoroutineRecord> ready = new ArrayDeque<>();
    private final List<Thread> exiting = new ArrayList<>();
    private @Nullable CoroutineRecord running;
    private int turnsLeft;
    private boolean closed;

    CoroutineSwitcher(Clock clock) {
        timers = new ScheduledActions(clock);
        idleWait = new IdleWait(lock, clock, sockets);
    }

    /** Returns the calling coroutine, or null for any other thread. */
    @Nullable
    CoroutineRecord caller() {
        return running != null && Thread.currentThread().equals(running.thread) ? running : null;
    }

    CoroutineRecord requireCaller(String call) {
        CoroutineRecord self = caller();
        if (self == null) {
            throw new IllegalStateException(call + " was called on thread \""
                    + Thread.currentThread().getName()
                    + "\", which is not a coroutine of this scheduler; call it from code given to spawn()");
        }
        return self;
    }

    CoroutineRecord spawn(String name, CoroutineRecord.Body body) {
        requireOpen();
        CoroutineRecord coroutine = new CoroutineRecord(name, lock.newCondition(), body);
        live.add(coroutine);
        wake(coroutine);
        return coroutine;
    }

    void requireOpen() {
        if (closed) {
            // A coroutine that another thread's close() overtook has done nothing wrong.
            if (caller() != null) {
                throw new CancellationError();
            }
            throw new IllegalStateException("The scheduler is closed; open a new one");
        }
    }

    /** Makes a waiting coroutine look again at what it waits for. */
    void wake(CoroutineRecord coroutine) {
        if (coroutine.state == State.WAITING) {
            coroutine.state = State.READY;
            ready.add(coroutine);
            idleWait.nudge();
        }
    }

    void cancel(CoroutineRecord coroutine) {
        coroutine.cancelled = true;
        wake(coroutine);
    }

    void yieldTurn(CoroutineRecord self) {
        self.unwindIfCancelled();
        self.state = State.READY;
        ready.add(self);
        switchAway(self);
    }

    /** Suspends the caller until the goal holds or the deadline passes; returns whether the goal holds. */
    boolean await(CoroutineRecord self, String what, long deadline, BooleanSupplier goal) {
        self.unwindIfCancelled();
        if (goal.getAsBoolean()) {
            return true;
        }
        self.waitingFor = what;
        ScheduledActions.Timer timer = timers.add(deadline, () -> wake(self));
        try {
            do {
                self.state = State.WAITING;
                switchAway(self);
                if (goal.getAsBoolean()) {
                    return true;
                }
            } while (!timers.hasFired(timer));
            return false;
        } finally {
            timers.cancel(timer);
        }
    }

    boolean hasReady() {
        return !ready.isEmpty();
    }

    void runRound() {
        turnsLeft = ready.size();
        passTurn();
        while (running != null) {
            roundOver.awaitUninterruptibly();
        }
        exiting.forEach(CoroutineThreads::awaitExit);
        exiting.clear();
    }

    boolean isClosed() {
        return closed;
    }

    void cancelAllAndClose() {
        closed = true;
        live.forEach(this::cancel);
        idleWait.nudge();
        changed.signalAll();
    }

    private void switchAway(CoroutineRecord self) {
        passTurn();
        while (running != self) {
            self.turn.awaitUninterruptibly();
        }
        self.unwindIfCancelled();
    }

    private void passTurn() {
        while (turnsLeft > 0) {
            turnsLeft--;
            CoroutineRecord next = ready.remove();
            next.state = State.RUNNING;
            if (next.thread != null || start(next)) {
                running = next;
                next.turn.signal();
                return;
            }
            finish(next);
        }
        running = null;
        roundOver.signal();
    }

    private boolean start(CoroutineRecord coroutine) {
        if (coroutine.cancelled) {
            return false;
        }
        CoroutineRecord.Body body = Objects.requireNonNull(coroutine.body);
        try {
            coroutine.thread = CoroutineThreads.start(coroutine.name, () -> runToEnd(coroutine, body));
            return true;
        } catch (OutOfMemoryError noThread) {
            body.failToStart(noThread);
            return false;
        }
    }

    private void runToEnd(CoroutineRecord self, CoroutineRecord.Body body) {
        try {
            body.run();
        } finally {
            try (SchedulerLock held = lock.enter()) {
                exiting.add(Thread.currentThread());
                finish(self);
                passTurn();
            }
        }
    }

    private void finish(CoroutineRecord coroutine) {
        coroutine.state = State.DONE;
        coroutine.body = null;
        coroutine.thread = null;
        live.remove(coroutine);
        List.copyOf(coroutine.delayedSignals).forEach(Signal::cancelTimer);
        coroutine.joiners.forEach(this::wake);
        changed.signalAll();
    }
}
