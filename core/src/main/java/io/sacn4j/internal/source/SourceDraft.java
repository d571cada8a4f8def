package io.sacn4j.internal.source;

import io.sacn4j.internal.send.ChangeBatch;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The edits that one {@link Transaction} has made on one source, in order. Undoing is dropping the latest. Guarded by the source's lock. */
final class SourceDraft {
    final SourceState source;
    Transaction transaction;
    /** The next of the transaction's drafts, or the next spare one. */
    @Nullable
    SourceDraft next;

    /** False while it exists only because other threads have called the source during the update. */
    boolean usedByOwner;
    /** Whether the update has closed the source itself, after which its calls are refused like anyone's. */
    boolean closedInside;
    /** Whether another thread has set the source's renderer during the update, which then must not replace it. */
    boolean rendererSetLater;

    private final List<Edit> edits = new ArrayList<>();
    private final List<Snapshot> snapshots = new ArrayList<>();
    private @Nullable Snapshot spareSnapshots;
    /** Edits before this serial must stay as they are, since something {@linkplain Edit#mustFollow must follow} them. */
    private long openFrom;

    SourceDraft(SourceState source, Transaction transaction) {
        this.source = source;
        this.transaction = transaction;
    }

    boolean isUpdate() {
        return transaction.isUpdate;
    }

    /** Takes an edit. It joins the universe's last one if it can, so a draft does not grow with the number of calls. */
    void add(Edit edit) {
        UniverseState universe = edit.universe;
        universe.editsSetHandle |= edit.setsHandle;
        Edit last = universe.edits;
        while (last != null && last.draft != this) {
            last = last.next;
        }
        if (last != null
                && !edit.mustFollow()
                && last.serial >= Math.max(openFrom, transaction.savepoint())
                && last.madeDuring >= edit.madeDuring) {
            last.append(edit);
            edit.recycle();
            return;
        }
        edit.serial = transaction.nextSerial();
        openFrom = edit.mustFollow() ? edit.serial : openFrom;
        edits.add(edit);
        // No call comes after the one above, so a stack overflow leaves the edit in both lists or in neither.
        edit.draft = this;
        edit.next = universe.edits;
        universe.edits = edit;
    }

    /** Keeps this update from seeing another thread's edit, and marks that as later. Must come before anyone else can see it. */
    void hide(Edit edit) {
        snapshotOf(edit.universe);
        edit.madeDuring = Math.max(edit.madeDuring, transaction.number());
    }

    /** Has this update yield to another thread's edit that is about to be committed, if that was made after it began. */
    void noteCommitted(Edit edit) {
        if (transaction.number() <= edit.madeDuring) {
            snapshotOf(edit.universe).noteLater(edit);
        }
    }

    /** Returns the update's snapshot of a universe that another thread is about to change, taking it if need be. */
    Snapshot snapshotOf(UniverseState universe) {
        Snapshot snapshot = universe.snapshot(this);
        if (snapshot == null) {
            snapshot = spareSnapshots != null ? spareSnapshots : new Snapshot(universe);
            spareSnapshots = snapshot.next;
            snapshot.take(universe);
            snapshots.add(snapshot);
            snapshot.draft = this;
            snapshot.next = universe.snapshots;
            universe.snapshots = snapshot;
        }
        return snapshot;
    }

    /** Ends a nested update: drops its edits, or adds them again as the outer one's, so that a loop of them takes no more room. */
    void endNested(long savepoint, boolean keep) {
        int first = unlinkFrom(savepoint);
        int end = edits.size();
        for (int i = first; i < end; i++) {
            if (keep) {
                add(edits.get(i));
            } else {
                edits.get(i).recycle();
            }
        }
        int added = edits.size() - end;
        for (int i = 0; i < added; i++) {
            edits.set(first + i, edits.get(end + i));
        }
        while (edits.size() > first + added) {
            edits.remove(edits.size() - 1);
        }
    }

    /** Passes its edits on, in order and in one batch. An update's first yield to what other threads have done meanwhile. */
    void passOn(ChangeBatch batch) {
        batch.reserve(edits.size());
        if (openFrom > 0) {
            // A universe may have a long list of edits, and each is quick to take off only while it is the newest.
            unlinkFrom(0);
            edits.stream()
                    .filter(Edit::dropsRoutes)
                    .map(edit -> edit.universe.snapshot(this))
                    .filter(Objects::nonNull)
                    .forEach(Snapshot::expectDroppedRoutes);
        }
        for (int i = 0; i < edits.size(); i++) {
            Edit edit = edits.get(i);
            unlink(edit);
            Snapshot snapshot = edit.universe.snapshot(this);
            if (snapshot != null) {
                snapshot.share(edit, transaction);
            } else if (isUpdate()) {
                source.share(edit, transaction);
            } else {
                source.commit(edit);
            }
        }
        for (int i = 0; i < snapshots.size(); i++) {
            snapshots.get(i).shareWhatMustFollow(transaction);
        }
        edits.clear();
    }

    /** Empties it for the next transaction. */
    void clear() {
        unlinkFrom(0);
        edits.clear();
        while (!snapshots.isEmpty()) {
            drop(snapshots.remove(snapshots.size() - 1));
        }
        openFrom = 0;
        usedByOwner = false;
        closedInside = false;
        rendererSetLater = false;
    }

    /** Takes the edits from a serial on off their universes' lists, and returns the index of the oldest of them. */
    private int unlinkFrom(long serial) {
        int first = edits.size();
        while (first > 0 && edits.get(first - 1).serial >= serial) {
            unlink(edits.get(--first));
        }
        return first;
    }

    /** Leaves alone an edit that is off its list, or has been passed on to another draft. */
    private void unlink(Edit edit) {
        if (edit.draft != this) {
            return;
        }
        UniverseState universe = edit.universe;
        Edit newer = null;
        for (Edit each = universe.edits; each != null && each != edit; each = each.next) {
            newer = each;
        }
        if (newer == null) {
            universe.edits = edit.next;
        } else {
            newer.next = edit.next;
        }
        edit.draft = null;
        universe.editsSetHandle &= universe.edits != null;
    }

    private void drop(Snapshot snapshot) {
        UniverseState universe = snapshot.before.universe;
        if (universe.snapshots == snapshot) {
            universe.snapshots = snapshot.next;
        }
        for (Snapshot other = universe.snapshots; other != null; other = other.next) {
            other.next = other.next == snapshot ? snapshot.next : other.next;
        }
        snapshot.clear();
        snapshot.next = spareSnapshots;
        spareSnapshots = snapshot;
    }
}
