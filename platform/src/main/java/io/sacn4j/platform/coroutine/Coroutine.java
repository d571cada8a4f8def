package io.sacn4j.platform.coroutine;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * A handle on code given to {@link Scheduler#spawn}. Any coroutine or thread may use it.
 *
 * @param <T> what the coroutine returns
 */
public final class Coroutine<T extends @Nullable Object> {
    private final CoroutineSwitcher switcher;
    private final SchedulerLoop loop;
    private final CoroutineRecord state;
    private @Nullable T result;
    private @Nullable Throwable failure;
    private boolean returned;

    Coroutine(CoroutineSwitcher switcher, SchedulerLoop loop, String name, Callable<T> code) {
        this.switcher = switcher;
        this.loop = loop;
        this.state = switcher.spawn(name, new CoroutineRecord.Body() {
            @Override
            public void run() {
                execute(code);
            }

            @Override
            public void failToStart(Throwable cause) {
                fail(new IllegalStateException(
                        "No thread is left for a coroutine beside " + (switcher.live.size() - 1)
                                + " others; spawn fewer at once, or use Java 21 or later with enough heap",
                        cause));
            }
        });
    }

    /** Returns the name that its thread, deadlock reports and exceptions carry. */
    public String name() {
        return state.name;
    }

    /** Returns whether it has ended: by returning, throwing or unwinding after cancellation. */
    public boolean isDone() {
        return state.isDone();
    }

    /**
     * Waits for the coroutine to end, and returns its result. A coroutine that calls this is suspended. A plain thread
     * runs the scheduler meanwhile, unless another thread is doing so. Every joiner gets the same outcome.
     *
     * @throws CompletionException if the coroutine threw; the cause is what it threw
     * @throws CancellationException if cancellation ended it
     * @throws DeadlockException if it can never end
     * @throws InterruptedException if the caller is a plain thread and is interrupted
     */
    @SuppressWarnings("NullAway") // The result is null only where T allows it.
    public T join() throws InterruptedException {
        try (SchedulerLock held = switcher.lock.enter()) {
            awaitEnd();
            if (!returned) {
                throw new CancellationException("Coroutine " + state + " was cancelled");
            }
            return result;
        }
    }

    /**
     * Suspends the calling coroutine until this one has ended in any way, or the timeout has passed. The outcome is
     * left for {@link #join()}.
     *
     * @return whether it has ended
     * @throws IllegalStateException if the caller is not a coroutine of the same scheduler
     */
    public boolean awaitDone(Duration timeout) {
        try (SchedulerLock held = switcher.lock.enter()) {
            return suspend(switcher.requireCaller("awaitDone()"), switcher.timers.after(timeout));
        }
    }

    /**
     * Asks the coroutine to end, and returns at once. Its present or next wait, and every later one, throws an
     * {@link Error} that runs its {@code finally} blocks and must be let through. One that has not had a turn never
     * runs; one that has ended keeps its outcome. Coroutines that it spawned go on.
     */
    public void cancel() {
        try (SchedulerLock held = switcher.lock.enter()) {
            switcher.cancel(state);
        }
    }

    /**
     * Cancels the coroutine and waits, as {@link #join()} does, until it has unwound.
     *
     * @throws CompletionException if the coroutine threw, before or while unwinding
     */
    public void cancelAndJoin() throws InterruptedException {
        try (SchedulerLock held = switcher.lock.enter()) {
            switcher.cancel(state);
            awaitEnd();
        }
    }

    @Override
    public String toString() {
        return "Coroutine " + state;
    }

    private void awaitEnd() throws InterruptedException {
        CoroutineRecord self = switcher.caller();
        if (self != null) {
            suspend(self, ScheduledActions.NEVER);
        } else {
            state.joiningThreads++;
            try {
                loop.runUntil(state::isDone, ScheduledActions.NEVER);
            } finally {
                state.joiningThreads--;
            }
        }
        if (failure != null) {
            switcher.failures.markSeen(state);
            throw UnjoinedFailures.wrap(state, failure);
        }
    }

    private boolean suspend(CoroutineRecord self, long deadline) {
        self.unwindIfCancelled();
        if (deadline == ScheduledActions.NEVER) {
            DeadlockDetector.refuseCircularJoin(self, state);
            self.joining = state;
        }
        state.joiners.add(self);
        try {
            return switcher.await(self, "the end of " + state, deadline, state::isDone);
        } finally {
            state.joiners.remove(self);
            self.joining = null;
        }
    }

    private void execute(Callable<T> code) {
        try {
            result = code.call();
            returned = true;
        } catch (CancellationError unwind) {
            // try-with-resources hangs the failure of a close() on the error that is passing through.
            for (Throwable suppressed : unwind.getSuppressed()) {
                if (!(suppressed instanceof CancellationError)) {
                    fail(suppressed);
                }
            }
        } catch (Throwable thrown) {
            fail(thrown);
        }
    }

    private void fail(Throwable thrown) {
        try (SchedulerLock held = switcher.lock.enter()) {
            if (failure == null) {
                failure = thrown;
                switcher.failures.add(state, thrown);
            } else if (!failure.equals(thrown)) {
                failure.addSuppressed(thrown);
            }
        }
    }
}
