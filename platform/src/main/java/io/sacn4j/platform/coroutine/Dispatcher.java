package io.sacn4j.platform.coroutine;

import io.sacn4j.platform.Clock;
import io.sacn4j.platform.coroutine.Fiber.State;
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
 * it began; between rounds the {@link Driver} sees to timers and sockets, so busy coroutines cannot starve either.
 *
 * <p>Every method needs the guard held, once.
 */
final class Dispatcher {
    final Guard guard = new Guard();
    /** Where plain threads wait: for a coroutine to end, for room in a mailbox, or for their turn to drive. */
    final Condition changed = guard.newCondition();

    final Set<Fiber> live = new LinkedHashSet<>();
    final Failures failures = new Failures();
    final SocketWaits sockets = new SocketWaits(this);
    final Timers timers;
    final Idler idler;

    private final Condition roundOver = guard.newCondition();
    private final ArrayDeque<Fiber> ready = new ArrayDeque<>();
    private final List<Thread> exiting = new ArrayList<>();
    private @Nullable Fiber running;
    private int turnsLeft;
    private boolean closed;

    Dispatcher(Clock clock) {
        timers = new Timers(clock);
        idler = new Idler(guard, clock, sockets);
    }

    /** Returns the calling coroutine, or null for any other thread. */
    @Nullable
    Fiber caller() {
        return running != null && Thread.currentThread().equals(running.thread) ? running : null;
    }

    Fiber requireCaller(String call) {
        Fiber self = caller();
        if (self == null) {
            throw new IllegalStateException(call + " was called on thread \""
                    + Thread.currentThread().getName()
                    + "\", which is not a coroutine of this scheduler; call it from code given to spawn()");
        }
        return self;
    }

    Fiber spawn(String name, Fiber.Body body) {
        requireOpen();
        Fiber fiber = new Fiber(name, guard.newCondition(), body);
        live.add(fiber);
        wake(fiber);
        return fiber;
    }

    void requireOpen() {
        if (closed) {
            // A coroutine that another thread's close() overtook has done nothing wrong.
            if (caller() != null) {
                throw new Unwind();
            }
            throw new IllegalStateException("The scheduler is closed; open a new one");
        }
    }

    /** Makes a waiting coroutine look again at what it waits for. */
    void wake(Fiber fiber) {
        if (fiber.state == State.WAITING) {
            fiber.state = State.READY;
            ready.add(fiber);
            idler.nudge();
        }
    }

    void cancel(Fiber fiber) {
        fiber.cancelled = true;
        wake(fiber);
    }

    void yieldTurn(Fiber self) {
        self.unwindIfCancelled();
        self.state = State.READY;
        ready.add(self);
        switchAway(self);
    }

    /** Suspends the caller until the goal holds or the deadline passes; returns whether the goal holds. */
    boolean await(Fiber self, String what, long deadline, BooleanSupplier goal) {
        self.unwindIfCancelled();
        if (goal.getAsBoolean()) {
            return true;
        }
        self.waitingFor = what;
        Timers.Timer timer = timers.add(deadline, () -> wake(self));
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
        exiting.forEach(Threads::awaitExit);
        exiting.clear();
    }

    boolean isClosed() {
        return closed;
    }

    void cancelAllAndClose() {
        closed = true;
        live.forEach(this::cancel);
        idler.nudge();
        changed.signalAll();
    }

    private void switchAway(Fiber self) {
        passTurn();
        while (running != self) {
            self.turn.awaitUninterruptibly();
        }
        self.unwindIfCancelled();
    }

    private void passTurn() {
        while (turnsLeft > 0) {
            turnsLeft--;
            Fiber next = ready.remove();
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

    private boolean start(Fiber fiber) {
        if (fiber.cancelled) {
            return false;
        }
        Fiber.Body body = Objects.requireNonNull(fiber.body);
        try {
            fiber.thread = Threads.start(fiber.name, () -> runToEnd(fiber, body));
            return true;
        } catch (OutOfMemoryError noThread) {
            body.failToStart(noThread);
            return false;
        }
    }

    private void runToEnd(Fiber self, Fiber.Body body) {
        try {
            body.run();
        } finally {
            try (Guard held = guard.enter()) {
                exiting.add(Thread.currentThread());
                finish(self);
                passTurn();
            }
        }
    }

    private void finish(Fiber fiber) {
        fiber.state = State.DONE;
        fiber.body = null;
        fiber.thread = null;
        live.remove(fiber);
        List.copyOf(fiber.delayedSignals).forEach(Signal::cancelTimer);
        fiber.joiners.forEach(this::wake);
        changed.signalAll();
    }
}
