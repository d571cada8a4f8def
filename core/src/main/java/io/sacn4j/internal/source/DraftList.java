package io.sacn4j.internal.source;

import io.sacn4j.platform.thread.StackHeadroom;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One source's drafts: at most one for each transaction under way. Closing waits for them, so that no frame is sent in part.
 * Guarded by the source's lock.
 */
final class DraftList {
    /** How long closing waits for an update or a renderer that is using the source, before it ends with its last whole look. */
    private static final long CLOSING_PATIENCE_NANOS = 500_000_000;
    /** How long it waits for an update that counts as earlier but has not used the source, and probably never will. */
    private static final long SHORT_PATIENCE_NANOS = 50_000_000;

    private final SourceState source;
    private final List<SourceDraft> drafts = new ArrayList<>(1);
    private @Nullable SourceDraft spares;

    DraftList(SourceState source) {
        this.source = source;
    }

    /** Returns a transaction's draft, or null if it has none or is null itself. */
    @Nullable
    SourceDraft find(@Nullable Transaction transaction) {
        for (int i = 0; transaction != null && i < drafts.size(); i++) {
            if (drafts.get(i).transaction == transaction) {
                return drafts.get(i);
            }
        }
        return null;
    }

    /** Returns a transaction's draft, making it if need be. That fails, with null, only for another thread's that is ending. */
    @Nullable
    SourceDraft open(Transaction transaction) {
        SourceDraft draft = find(transaction);
        if (draft == null) {
            StackHeadroom.require();
            draft = spares != null ? spares : new SourceDraft(source, transaction);
            spares = draft.next;
            draft.transaction = transaction;
            if (!transaction.join(draft)) {
                return null;
            }
            drafts.add(draft);
        }
        return draft;
    }

    /** Returns the draft of the calling thread's own transaction, which is about to change the source. */
    SourceDraft use(Transaction own) {
        SourceDraft draft = Objects.requireNonNull(open(own));
        if (!draft.usedByOwner) {
            draft.usedByOwner = true;
            if (source.isClosed()) {
                terminateWhenEmpty();
            }
        }
        return draft;
    }

    void remove(SourceDraft draft) {
        draft.clear();
        drafts.remove(draft);
        draft.next = spares;
        spares = draft;
        if (source.isClosed()) {
            terminateWhenEmpty();
        }
    }

    /** For a closed source: terminates it now if there is no draft, and otherwise tells the sender how long to wait for them. */
    void terminateWhenEmpty() {
        source.driver.beginClosing(
                drafts.stream().anyMatch(draft -> draft.usedByOwner) ? CLOSING_PATIENCE_NANOS : SHORT_PATIENCE_NANOS);
        if (drafts.isEmpty()) {
            source.outbox.terminate();
        }
    }
}
