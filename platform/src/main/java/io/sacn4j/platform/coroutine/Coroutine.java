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
    private final Dispatcher dispatcher;
    private final Driver driver;
    private final Fiber fiber;
    private @Nullable T result;
    private @Nullable Throwable failure;
    private boolean returned;

    Coroutine(Dispatcher dispatcher, Driver driver, String name, Callable<T> code) {
        this.dispatcher = dispatcher;
        this.driver = driver;
        this.fiber = dispatcher.spawn(name, new Fiber.Body() {
            @Override
            public void run() {
                execute(code);
            }

            @Override
            public void failToStart(Throwable cause) {
                fail(new IllegalStateException(
                        "No thread is left for a coroutine beside " + (dispatcher.live.size() - 1)
                                + " others; spawn fewer at once, or use Java 21 or later with enough heap",
                        cause));
            }
        });
    }

    /** Returns the name that its thread, deadlock reports and exceptions carry. */
    public String name() {
        return fiber.name;
    }

    /** Returns whether it has ended: by returning, throwing or unwinding after cancellation. */
    public boolean isDone() {
        return fiber.isDone();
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
        try (Guard held = dispatcher.guard.enter()) {
            awaitEnd();
            if (!returned) {
                throw new CancellationException("Coroutine " + fiber + " was cancelled");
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
        try (Guard held = dispatcher.guard.enter()) {
            return suspend(dispatcher.requireCaller("awaitDone()"), dispatcher.timers.after(timeout));
        }
    }

    /**
     * Asks the coroutine to end, and returns at once. Its present or next wait, and every later one, throws an
     * {@link Error} that runs its {@code finally} blocks and must be let through. One that has not had a turn never
     * runs; one that has ended keeps its outcome. Coroutines that it spawned go on.
     */
    public void cancel() {
        try (Guard held = dispatcher.guard.enter()) {
            dispatcher.cancel(fiber);
        }
    }

    /**
     * Cancels the coroutine and waits, as {@link #join()} does, until it has unwound.
     *
     * @throws CompletionException if the coroutine threw, before or while unwinding
     */
    public void cancelAndJoin() throws InterruptedException {
        try (Guard held = dispatcher.guard.enter()) {
            dispatcher.cancel(fiber);
            awaitEnd();
        }
    }

    @Override
    public String toString() {
        return "Coroutine " + fiber;
    }

    private void awaitEnd() throws InterruptedException {
        Fiber self = dispatcher.caller();
        if (self != null) {
            suspend(self, Timers.NEVER);
        } else {
            fiber.joiningThreads++;
            try {
                driver.runUntil(fiber::isDone, Timers.NEVER);
            } finally {
                fiber.joiningThreads--;
            }
        }
        if (failure != null) {
            dispatcher.failures.markSeen(fiber);
            throw Failures.wrap(fiber, failure);
        }
    }

    private boolean suspend(Fiber self, long deadline) {
        self.unwindIfCancelled();
        if (deadline == Timers.NEVER) {
            Deadlocks.refuseCircularJoin(self, fiber);
            self.joining = fiber;
        }
        fiber.joiners.add(self);
        try {
            return dispatcher.await(self, "the end of " + fiber, deadline, fiber::isDone);
        } finally {
            fiber.joiners.remove(self);
            self.joining = null;
        }
    }

    private void execute(Callable<T> code) {
        try {
            result = code.call();
            returned = true;
        } catch (Unwind unwind) {
            // try-with-resources hangs the failure of a close() on the error that is passing through.
            for (Throwable suppressed : unwind.getSuppressed()) {
                if (!(suppressed instanceof Unwind)) {
                    fail(suppressed);
                }
            }
        } catch (Throwable thrown) {
            fail(thrown);
        }
    }

    private void fail(Throwable thrown) {
        try (Guard held = dispatcher.guard.enter()) {
            if (failure == null) {
                failure = thrown;
                dispatcher.failures.add(fiber, thrown);
            } else if (!failure.equals(thrown)) {
                failure.addSuppressed(thrown);
            }
        }
    }
}
