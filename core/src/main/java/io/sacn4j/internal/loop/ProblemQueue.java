package io.sacn4j.internal.loop;

import io.sacn4j.Registration;
import io.sacn4j.SacnException;
import io.sacn4j.SacnException.Code;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Carries failures from any thread to the error listeners on the event thread. Reporting takes no lock. */
public final class ProblemQueue {
    private static final System.Logger LOG = System.getLogger("io.sacn4j");

    private final ListenerList<Consumer<SacnException>> listeners = new ListenerList<>();
    private final Queue<SacnException> queue = new ConcurrentLinkedQueue<>();
    private final AtomicInteger queued = new AtomicInteger();
    private final int capacity;
    private final AtomicLong overflow = new AtomicLong();
    private final Runnable wakeEventThread;

    public ProblemQueue(int capacity, Runnable wakeEventThread) {
        this.capacity = capacity;
        this.wakeEventThread = wakeEventThread;
    }

    public Registration listen(Consumer<SacnException> listener) {
        return listeners.add(Objects.requireNonNull(listener, "listener"));
    }

    public void report(Code code, String message, @Nullable Throwable cause) {
        report(new SacnException(code, message, cause));
    }

    public void report(SacnException problem) {
        if (queued.get() < capacity) {
            queue.add(problem);
            queued.incrementAndGet();
        } else {
            overflow.incrementAndGet();
        }
        wakeEventThread.run();
    }

    /** Calls the listeners. Only the event thread may. */
    public void deliver() {
        // The count only bounds the queue: a reporter whose stack overflowed may have left it short.
        for (int left = capacity; left > 0 && !queue.isEmpty(); left--) {
            queued.decrementAndGet();
            deliver(queue.remove());
        }
        if (overflow.get() > 0) {
            deliver(new SacnException(
                    Code.LIMIT_REACHED,
                    overflow.getAndSet(0) + " more errors were dropped; at most " + capacity + " can wait"));
        }
    }

    private void deliver(SacnException problem) {
        if (listeners.all().isEmpty()) {
            Throwable trace = switch (problem.code()) {
                case CALLBACK_FAILED -> problem.getCause();
                case STALLED -> problem;
                default -> null;
            };
            LOG.log(System.Logger.Level.WARNING, problem.getMessage(), trace);
        }
        for (Consumer<SacnException> listener : listeners.all()) {
            try {
                // An earlier listener may have removed this one.
                if (listeners.all().contains(listener)) {
                    listener.accept(problem);
                }
            } catch (Throwable failure) {
                LOG.log(System.Logger.Level.WARNING, "an error listener threw on: " + problem.getMessage(), failure);
            }
        }
    }
}
