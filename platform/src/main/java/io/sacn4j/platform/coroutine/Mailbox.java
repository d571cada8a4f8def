package io.sacn4j.platform.coroutine;

import io.sacn4j.platform.sync.BoundedQueue;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A bounded queue of messages for coroutines, made by {@link Scheduler#newMailbox}. Waiting on it suspends only the
 * calling coroutine. Any coroutine or thread may send and close; coroutines of its scheduler receive. Closing the
 * scheduler closes it too.
 *
 * @param <T> the type of the messages, which are never null
 */
public final class Mailbox<T> implements AutoCloseable {
    private final CoroutineSwitcher switcher;
    private final BoundedQueue<T> messages;
    private final Set<CoroutineRecord> senders = new LinkedHashSet<>();
    private final Set<CoroutineRecord> receivers = new LinkedHashSet<>();

    Mailbox(CoroutineSwitcher switcher, int capacity) {
        this.switcher = switcher;
        this.messages = new BoundedQueue<>(capacity);
    }

    /**
     * Adds a message. While the mailbox is full a coroutine is suspended, and a plain thread blocks.
     *
     * @return false if the mailbox is closed, in which case the message was not added
     * @throws InterruptedException if the caller is a plain thread and is interrupted while it waits
     */
    public boolean send(T message) throws InterruptedException {
        Objects.requireNonNull(message, "message");
        try (SchedulerLock held = switcher.lock.enter()) {
            CoroutineRecord self = switcher.caller();
            if (self != null) {
                await(self, senders, "room in a mailbox", ScheduledActions.NEVER, this::canSend);
            }
            while (!canSend()) {
                switcher.changed.await();
            }
            return trySend(message);
        }
    }

    /**
     * Adds a message if there is room now.
     *
     * @return false if the mailbox is full or closed
     */
    public boolean trySend(T message) {
        try (SchedulerLock held = switcher.lock.enter()) {
            boolean sent = !switcher.isClosed() && messages.trySend(message);
            wakeNext();
            return sent;
        }
    }

    /**
     * Takes the oldest message, suspending the calling coroutine until there is one.
     *
     * @return null once the mailbox is closed and drained
     * @throws IllegalStateException if the caller is not a coroutine of the same scheduler
     */
    public @Nullable T receive() {
        return receiveBy(ScheduledActions.NEVER);
    }

    /**
     * As {@link #receive()}, waiting at most the timeout on the scheduler's clock.
     *
     * @return null if the time ran out, or the mailbox is closed and drained
     */
    public @Nullable T receive(Duration timeout) {
        return receiveBy(switcher.timers.after(timeout));
    }

    /** Takes the oldest message, or returns null at once if there is none. Any thread may call this. */
    public @Nullable T tryReceive() {
        try (SchedulerLock held = switcher.lock.enter()) {
            T message = messages.tryReceive();
            wakeNext();
            return message;
        }
    }

    /** Returns whether new messages are refused. Old ones may still be waiting. */
    public boolean isClosed() {
        try (SchedulerLock held = switcher.lock.enter()) {
            return messages.isClosed() || switcher.isClosed();
        }
    }

    /** Refuses new messages and wakes every waiter. What was sent can still be received. */
    @Override
    public void close() {
        try (SchedulerLock held = switcher.lock.enter()) {
            messages.close();
            senders.forEach(switcher::wake);
            receivers.forEach(switcher::wake);
            switcher.changed.signalAll();
        }
    }

    private @Nullable T receiveBy(long deadline) {
        try (SchedulerLock held = switcher.lock.enter()) {
            await(switcher.requireCaller("receive()"), receivers, "a message", deadline, this::canReceive);
            return tryReceive();
        }
    }

    private boolean canSend() {
        return messages.size() < messages.capacity() || isClosed();
    }

    private boolean canReceive() {
        return !messages.isEmpty() || isClosed();
    }

    private void await(
            CoroutineRecord self, Set<CoroutineRecord> line, String what, long deadline, BooleanSupplier goal) {
        line.add(self);
        try {
            switcher.await(self, what, deadline, goal);
            line.remove(self);
        } catch (CancellationError cancelled) {
            // It may have been woken for a message or a place, which now belongs to the next in line.
            line.remove(self);
            wakeNext();
            throw cancelled;
        }
    }

    /** Wakes only the head of each line; whoever sends or receives calls this again for the next. */
    private void wakeNext() {
        if (!receivers.isEmpty() && canReceive()) {
            switcher.wake(receivers.iterator().next());
        }
        if (canSend()) {
            if (!senders.isEmpty()) {
                switcher.wake(senders.iterator().next());
            }
            switcher.changed.signalAll();
        }
    }
}
