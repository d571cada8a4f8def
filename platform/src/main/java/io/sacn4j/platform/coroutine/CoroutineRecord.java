package io.sacn4j.platform.coroutine;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/**
 * What the scheduler knows of one coroutine, guarded by its lock. The result is kept apart, in {@link Coroutine}, so
 * that a signal which outlives its creator holds on to nothing of the user's.
 */
final class CoroutineRecord {
    enum State {
        READY,
        RUNNING,
        WAITING,
        DONE
    }

    /** The two ends of a coroutine's life. */
    interface Body {
        /** Runs the user's code, without the lock, and throws nothing. */
        void run();

        /** Called with the lock in place of {@link #run} when no thread can be had. */
        void failToStart(Throwable cause);
    }

    final String name;
    final Condition turn;
    final Set<CoroutineRecord> joiners = new LinkedHashSet<>();
    /** Its signals that have a timer. The others are referred to by their users alone. */
    final Set<Signal> delayedSignals = new HashSet<>();

    volatile State state = State.WAITING;
    boolean cancelled;
    int joiningThreads;
    String waitingFor = "its first turn";

    @Nullable
    Body body;

    @Nullable
    Thread thread;

    @Nullable
    CoroutineRecord joining;

    CoroutineRecord(String name, Condition turn, Body body) {
        this.name = name;
        this.turn = turn;
        this.body = body;
    }

    boolean isDone() {
        return state == State.DONE;
    }

    boolean isBeingJoined() {
        return joiningThreads > 0 || !joiners.isEmpty();
    }

    void unwindIfCancelled() {
        if (cancelled) {
            throw new CancellationError();
        }
    }

    @Override
    public String toString() {
        return '"' + name + '"';
    }
}
