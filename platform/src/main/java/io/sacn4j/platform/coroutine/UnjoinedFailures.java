package io.sacn4j.platform.coroutine;

import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;

/** The exceptions that nobody has joined yet, guarded by the scheduler's lock. */
final class UnjoinedFailures {
    /** Later ones are only logged, so that a scheduler which runs for months does not fill the heap with them. */
    static final int MAX_KEPT = 100;

    private static final System.Logger LOG = System.getLogger(Scheduler.class.getName());

    private record Failure(CoroutineRecord coroutine, Throwable cause) {}

    private final List<Failure> unseen = new ArrayList<>();

    static CompletionException wrap(CoroutineRecord coroutine, Throwable cause) {
        return new CompletionException("Coroutine " + coroutine + " failed: " + cause, cause);
    }

    void add(CoroutineRecord coroutine, Throwable cause) {
        boolean kept = unseen.size() < MAX_KEPT && unseen.add(new Failure(coroutine, cause));
        if (!kept || !coroutine.isBeingJoined()) {
            // The run may go on for hours before it can throw.
            LOG.log(Level.WARNING, "Coroutine " + coroutine + " failed", cause);
        }
    }

    void markSeen(CoroutineRecord coroutine) {
        unseen.removeIf(failure -> failure.coroutine == coroutine);
    }

    void throwUnseen() {
        if (!unseen.isEmpty()) {
            Failure first = unseen.remove(0);
            throw attachUnseen(wrap(first.coroutine, first.cause));
        }
    }

    <E extends Exception> E attachUnseen(E report) {
        unseen.forEach(failure -> report.addSuppressed(wrap(failure.coroutine, failure.cause)));
        unseen.clear();
        return report;
    }
}
