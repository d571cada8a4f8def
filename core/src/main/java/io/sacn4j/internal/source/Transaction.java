package io.sacn4j.internal.source;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * One update with those nested in it, or one call of a renderer: a run of one thread's calls, on any of the engine's sources,
 * that reaches the sender as a whole. It is used again for the next run, which allocates nothing. Other threads may call only
 * {@link #join}, {@link #number} and {@link #thread}.
 */
final class Transaction {
    private static final Object ENDED = new Object();

    /** An update is private until it ends, can be undone, and counts as made when it began. A renderer's call is none of these. */
    final boolean isUpdate;

    /** The head of the list of its drafts, null if there are none yet, or {@link #ENDED}. */
    private final AtomicReference<@Nullable Object> drafts = new AtomicReference<>(ENDED);

    private final SourceState.Step<SourceState, SourceDraft> enterStep = (source, unused) -> enterLocked(source);
    private final SourceState.Step<SourceDraft, SourceDraft> endStep = (draft, unused) -> endLocked(draft);

    private volatile @Nullable Thread thread;
    private volatile long number;
    private long serial;
    private long savepoint;

    // The arguments of endLocked: the savepoint of the nested update that is ending, or 0, and whether its edits stand.
    private long endingFrom;
    private boolean keeping;

    Transaction(boolean isUpdate) {
        this.isUpdate = isUpdate;
    }

    /** Returns the thread that is in it, or null. */
    @Nullable
    Thread thread() {
        return thread;
    }

    /** Returns the serial from which edits belong to the innermost update. */
    long savepoint() {
        return savepoint;
    }

    long nextSerial() {
        return ++serial;
    }

    /** Returns an update's place among the updates of its engine, from 1. */
    long number() {
        return number;
    }

    void begin(long place) {
        number = place;
        thread = Thread.currentThread();
        drafts.set(null);
    }

    /** Adds a draft, which is then sure to be ended with it; false if it has begun to end. */
    boolean join(SourceDraft draft) {
        for (Object head = drafts.get(); head != ENDED; head = drafts.get()) {
            draft.next = (SourceDraft) head;
            if (drafts.compareAndSet(head, draft)) {
                return true;
            }
        }
        return false;
    }

    /** Has a source wait for this transaction if it is closed from now on; false if it is closed to the caller already. */
    boolean enter(SourceState source) {
        return source.locked(enterStep, source, 0) != null;
    }

    /** Runs changes as a nested update, and drops them if they throw. */
    void runNested(Runnable changes) {
        long outer = savepoint;
        long own = nextSerial();
        boolean completed = false;
        savepoint = own;
        try {
            changes.run();
            completed = true;
        } finally {
            savepoint = outer;
            endingFrom = own;
            keeping = completed;
            for (SourceDraft draft = (SourceDraft) drafts.get(); draft != null; draft = draft.next) {
                draft.source.locked(endStep, draft, 0);
            }
        }
    }

    /** Throws if a source that it has used has been closed for so long that it has ended without it. */
    void requireSendable() {
        for (SourceDraft draft = (SourceDraft) drafts.get(); draft != null; draft = draft.next) {
            if (draft.usedByOwner && !draft.source.driver.takesChanges()) {
                throw draft.source.refusal();
            }
        }
    }

    /** Passes on or drops every draft, and returns the manual sources for which the caller must now send. */
    List<SourceState> end(boolean keep) {
        endingFrom = 0;
        keeping = keep;
        List<SourceState> toSend = List.of();
        SourceDraft draft = (SourceDraft) drafts.getAndSet(ENDED);
        try {
            while (draft != null) {
                SourceDraft ending = draft;
                draft = ending.next;
                ending.source.locked(endStep, ending, 0);
                if (ending.source.outbox.needsCallerToSend()) {
                    toSend = toSend.isEmpty() ? new ArrayList<>() : toSend;
                    toSend.add(ending.source);
                }
            }
        } finally {
            // Any are left only for want of memory. They must go, or they would be taken for the next run's.
            keeping = false;
            while (draft != null) {
                SourceDraft ending = draft;
                draft = ending.next;
                ending.source.locked(endStep, ending, 0);
            }
            thread = null;
        }
        return toSend;
    }

    private @Nullable SourceDraft enterLocked(SourceState source) {
        return source.isClosedToCaller() ? null : source.drafts.use(this);
    }

    private SourceDraft endLocked(SourceDraft draft) {
        if (endingFrom > 0) {
            draft.endNested(endingFrom, keeping);
            return draft;
        }
        try {
            if (keeping) {
                draft.source.outbox.write(SourceDraft::passOn, draft);
            }
        } finally {
            draft.source.drafts.remove(draft);
        }
        return draft;
    }
}
