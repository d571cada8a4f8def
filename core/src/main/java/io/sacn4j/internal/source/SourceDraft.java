package io.sacn4j.internal.source;

import io.sacn4j.SourceSettings;
import io.sacn4j.internal.send.ChangeBatch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one update has changed on one source, in order. Undoing is dropping the latest. Guarded by the source's lock. */
final class SourceDraft {
    final SourceState source;
    Update update;
    /** Whether the update has closed the source itself, after which its changes are refused like anyone's. */
    boolean closedInside;

    private final List<DraftChange> changes = new ArrayList<>();
    private @Nullable UniverseDraft spare;
    /** Drafts before this serial must stay as they are, since something has been done after them. */
    private long openFrom;

    SourceDraft(SourceState source, Update update) {
        this.source = source;
        this.update = update;
    }

    /** Returns the update's latest draft of a universe, or null. */
    @Nullable
    UniverseDraft latest(UniverseState universe) {
        UniverseDraft draft = universe.drafts;
        while (draft != null && draft.owner != this) {
            draft = draft.next;
        }
        return draft;
    }

    /** Returns a draft of a universe that the innermost update may change. */
    UniverseDraft of(UniverseState universe) {
        UniverseDraft latest = latest(universe);
        if (latest != null && latest.serial >= Math.max(openFrom, update.savepoint())) {
            return latest;
        }
        UniverseDraft draft = spare != null ? spare : new UniverseDraft(universe);
        spare = draft.next;
        draft.start(universe, latest);
        draft.owner = this;
        draft.serial = update.nextSerial();
        changes.add(draft);
        draft.next = universe.drafts;
        universe.drafts = draft;
        return draft;
    }

    /** Adds a change that later ones must not overtake. */
    void add(DraftChange change) {
        change.serial = update.nextSerial();
        changes.add(change);
        closeDrafts();
    }

    void closeDrafts() {
        openFrom = update.nextSerial();
    }

    /** Returns the source's settings as the update has them. */
    SourceSettings settings() {
        for (int i = changes.size() - 1; i >= 0; i--) {
            if (changes.get(i) instanceof SettingsChange change) {
                return change.result;
            }
        }
        return source.settings();
    }

    /** Drops what was changed from a savepoint on. */
    void rollBack(long savepoint) {
        for (int last = changes.size() - 1; last >= 0 && changes.get(last).serial >= savepoint; last--) {
            DraftChange change = changes.remove(last);
            change.discard();
            recycle(change);
        }
    }

    /** Folds a nested update's drafts into those of the one around it, so that a loop of them takes no more room. */
    void fold(long savepoint, long outerSavepoint) {
        int kept = changes.size();
        while (kept > 0 && changes.get(kept - 1).serial >= savepoint) {
            kept--;
        }
        for (int i = kept; i < changes.size(); i++) {
            DraftChange change = changes.get(i);
            if (change instanceof UniverseDraft draft
                    && draft.earlier != null
                    && draft.earlier.serial >= Math.max(openFrom, outerSavepoint)) {
                draft.earlier.absorb(draft);
                recycle(draft);
            } else {
                changes.set(kept++, change);
            }
        }
        while (changes.size() > kept) {
            changes.remove(changes.size() - 1);
        }
    }

    void commit(ChangeBatch batch) {
        // A draft takes an entry for its values and one for its ending.
        batch.reserve(changes.size() + (openFrom > 0 ? changes.size() : 0));
        for (int i = changes.size() - 1; openFrom > 0 && i >= 0; i--) {
            // A universe may have a long list of drafts, and each is quick to take off only while it is the newest.
            if (changes.get(i) instanceof UniverseDraft draft) {
                unlink(draft);
            }
        }
        for (int i = 0; i < changes.size(); i++) {
            DraftChange change = changes.get(i);
            change.commit(batch);
            recycle(change);
        }
        changes.clear();
    }

    /** Empties it for the next update. */
    void clear() {
        rollBack(0);
        openFrom = 0;
        closedInside = false;
    }

    private void recycle(DraftChange change) {
        if (change instanceof UniverseDraft draft) {
            unlink(draft);
            draft.next = spare;
            spare = draft;
        }
    }

    private static void unlink(UniverseDraft draft) {
        UniverseDraft before = draft.universe.drafts;
        if (before == draft) {
            draft.universe.drafts = draft.next;
            return;
        }
        while (before != null && before.next != draft) {
            before = before.next;
        }
        if (before != null) {
            before.next = draft.next;
        }
    }
}
