package io.sacn4j.platform.coroutine;

import io.sacn4j.platform.Clock;
import io.sacn4j.platform.poll.PollEvent;
import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.NetSocket;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Runs coroutines one at a time, in the order they became ready. A coroutine keeps its turn until it yields, waits or
 * ends, so data that only coroutines share needs no lock. A blocking call such as {@code Thread.sleep} holds up all.
 *
 * <pre>{@code
 * try (Scheduler scheduler = Scheduler.open()) {
 *     scheduler.spawn(() -> {
 *         scheduler.sleep(Duration.ofSeconds(1));
 *         System.out.println("Go");
 *     });
 *     scheduler.run();
 * }
 * }</pre>
 *
 * <p>Coroutines make progress only while a plain thread is in {@link #run}, {@link #runFor} or {@link Coroutine#join}.
 * Methods that speak of "the calling coroutine" throw {@link IllegalStateException} anywhere but in a coroutine of this
 * scheduler. The others may be called from any thread.
 */
public final class Scheduler implements AutoCloseable {
    private final Clock clock;
    private final CoroutineSwitcher switcher;
    private final SchedulerLoop loop;
    private final AtomicLong unnamed = new AtomicLong();

    private Scheduler(Clock clock) {
        this.clock = clock;
        this.switcher = new CoroutineSwitcher(clock);
        this.loop = new SchedulerLoop(switcher);
    }

    /** Opens a scheduler on the system clock. It has no thread of its own. */
    public static Scheduler open() {
        return open(Clock.system());
    }

    /** Opens a scheduler that offers each idle wait to {@link Clock#skip}, so a virtual clock runs it without delay. */
    public static Scheduler open(Clock clock) {
        return new Scheduler(Objects.requireNonNull(clock, "clock"));
    }

    /** Returns whether coroutines get virtual threads (Java 21 and later) rather than an operating-system one each. */
    public static boolean usesVirtualThreads() {
        return CoroutineThreads.VIRTUAL;
    }

    /** Returns the clock that times every sleep, delay and timeout. */
    public Clock clock() {
        return clock;
    }

    /**
     * Queues a coroutine behind those that are ready. The caller keeps its turn.
     *
     * @throws IllegalStateException if the scheduler is closed
     */
    public <T extends @Nullable Object> Coroutine<T> spawn(String name, Callable<T> code) {
        Objects.requireNonNull(name, "name");
        Objects.requireNonNull(code, "code");
        try (SchedulerLock held = switcher.lock.enter()) {
            return new Coroutine<>(switcher, loop, name, code);
        }
    }

    /** As {@link #spawn(String, Callable)}, for code without a result. */
    public Coroutine<@Nullable Void> spawn(String name, Task code) {
        Objects.requireNonNull(code, "code");
        return this.<@Nullable Void>spawn(name, () -> {
            code.run();
            return null;
        });
    }

    /** As {@link #spawn(String, Callable)}, with a numbered name. */
    public <T extends @Nullable Object> Coroutine<T> spawn(Callable<T> code) {
        return spawn(nextName(), code);
    }

    /** As {@link #spawn(String, Task)}, with a numbered name. */
    public Coroutine<@Nullable Void> spawn(Task code) {
        return spawn(nextName(), code);
    }

    /**
     * Runs the coroutines until all have ended and no {@link #keepAlive()} is held. If another thread is running them,
     * waits for the same. After an interrupt or a deadlock they stay suspended, and can be run again or closed.
     *
     * @throws CompletionException at the end, if a coroutine threw and nobody joined it; others are suppressed in it
     * @throws DeadlockException if all wait, and no timer, socket or keep-alive is left
     * @throws IllegalStateException if called by one of the coroutines
     */
    public void run() throws InterruptedException {
        try (SchedulerLock held = switcher.lock.enter()) {
            loop.runAll(ScheduledActions.NEVER);
        }
    }

    /**
     * As {@link #run()}, but returns once the time has passed on the clock, after running what is due by then. It
     * reports no deadlock, since the caller may wake a coroutine before the next call.
     *
     * @return true if it returned because nothing is left to run
     * @throws IllegalStateException if another thread is running the scheduler
     */
    public boolean runFor(Duration time) throws InterruptedException {
        try (SchedulerLock held = switcher.lock.enter()) {
            return loop.runAll(switcher.timers.after(time));
        }
    }

    /**
     * Announces that another thread may yet spawn, raise a signal or send a message, which the scheduler cannot
     * otherwise know. Until the handle is closed, {@link #run()} waits instead of returning or reporting deadlock.
     */
    public KeepAlive keepAlive() {
        addKeepAlives(1);
        AtomicBoolean held = new AtomicBoolean(true);
        return () -> addKeepAlives(held.getAndSet(false) ? -1 : 0);
    }

    /** Puts the calling coroutine behind those that are ready. Yielding in a loop keeps a virtual clock still. */
    public void yieldNow() {
        try (SchedulerLock held = switcher.lock.enter()) {
            switcher.yieldTurn(switcher.requireCaller("yieldNow()"));
        }
    }

    /** Suspends the calling coroutine for at least this long. Even zero or less gives the others a turn. */
    public void sleep(Duration time) {
        sleepTo("sleep()", switcher.timers.after(time));
    }

    /**
     * Suspends the calling coroutine until {@link #clock()} reaches a reading. Adding a period to the last deadline
     * gives a loop that does not drift. Even a reading in the past gives the others a turn.
     */
    public void sleepUntil(long deadlineNanos) {
        sleepTo("sleepUntil()", switcher.timers.at(deadlineNanos));
    }

    /** Makes an unraised signal, bound to the calling coroutine. */
    public Signal newSignal() {
        try (SchedulerLock held = switcher.lock.enter()) {
            return new Signal(switcher, switcher.requireCaller("newSignal()"));
        }
    }

    /**
     * Suspends the calling coroutine until each of the signals that it made is raised. Other coroutines' signals are
     * ignored. If that leaves nothing to wait for, it keeps its turn.
     */
    public void awaitAll(Signal... signals) {
        awaitSignals("awaitAll()", signals, true);
    }

    /**
     * Suspends the calling coroutine until one of the signals that it made is raised. Other coroutines' signals are
     * ignored, raised or not. If one of its own is raised already, or none is its own, it keeps its turn.
     */
    public void awaitAny(Signal... signals) {
        awaitSignals("awaitAny()", signals, false);
    }

    /**
     * Suspends the calling coroutine until a socket is ready. Make the socket non-blocking, since several coroutines may
     * wait for it and all are woken.
     *
     * @return the event, {@link PollEvent#ERROR}, or both
     * @throws NetException with {@link ErrorCode#CLOSED} if the socket is closed before or during the wait
     */
    public Set<PollEvent> awaitSocket(NetSocket socket, PollEvent event) throws NetException {
        return awaitSocket(socket, Set.of(event), ChronoUnit.FOREVER.getDuration());
    }

    /**
     * As {@link #awaitSocket(NetSocket, PollEvent)}, for any of several events, with a timeout on the scheduler's clock.
     *
     * @return the events that came, which are none after a timeout
     */
    public Set<PollEvent> awaitSocket(NetSocket socket, Set<PollEvent> events, Duration timeout) throws NetException {
        Objects.requireNonNull(socket, "socket");
        try (SchedulerLock held = switcher.lock.enter()) {
            CoroutineRecord self = switcher.requireCaller("awaitSocket()");
            return switcher.sockets.await(self, socket, events, switcher.timers.after(timeout));
        }
    }

    /**
     * Makes an empty mailbox for this scheduler's coroutines.
     *
     * @throws IllegalArgumentException if the capacity is below 1
     */
    public <T> Mailbox<T> newMailbox(int capacity) {
        return new Mailbox<>(switcher, capacity);
    }

    /**
     * Cancels every coroutine and waits until each has unwound and its thread is gone. A {@link #run()}
     * on another thread returns. A coroutine that has the turn is not interrupted: it unwinds at its next wait. Closing
     * again does nothing.
     *
     * @throws CompletionException if a coroutine threw, and neither a join nor a run has reported it
     * @throws IllegalStateException if called by one of the coroutines
     */
    @Override
    public void close() {
        try (SchedulerLock held = switcher.lock.enter()) {
            loop.close();
        }
    }

    private String nextName() {
        return "coroutine-" + unnamed.incrementAndGet();
    }

    private void addKeepAlives(int count) {
        try (SchedulerLock held = switcher.lock.enter()) {
            loop.addKeepAlives(count);
        }
    }

    private void sleepTo(String call, long deadline) {
        try (SchedulerLock held = switcher.lock.enter()) {
            switcher.await(switcher.requireCaller(call), "the end of an endless sleep", deadline, () -> false);
        }
    }

    private void awaitSignals(String call, Signal[] signals, boolean all) {
        try (SchedulerLock held = switcher.lock.enter()) {
            Signal.awaitSeveral(switcher, switcher.requireCaller(call), List.of(signals), all);
        }
    }

    /** The code of a coroutine that has no result. One runs at a time, so it need not be thread-safe. */
    @FunctionalInterface
    public interface Task {
        /** Does the work. What it throws reaches whoever joins. */
        void run() throws Exception;
    }

    /** The handle from {@link Scheduler#keepAlive()}. Thread-safe. */
    public interface KeepAlive extends AutoCloseable {
        /** Lets the run end again. Any thread may call this, any number of times. */
        @Override
        void close();
    }
}
