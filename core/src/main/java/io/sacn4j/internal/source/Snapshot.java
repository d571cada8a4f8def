package io.sacn4j.internal.source;

import io.sacn4j.internal.send.UniverseOptions;
import org.jspecify.annotations.Nullable;

/**
 * One universe as it was when an update began, with all that other threads have done to it since. It is taken just before
 * the first such call. The update reads {@link #before} in place of the universe, and its own edits yield to the later ones.
 * However many calls there are, it takes the same room. Guarded by the source's lock.
 */
final class Snapshot {
    /** Sets every value. */
    final Edit before;

    /** The update's draft, and the next snapshot of the same universe or the next spare one. */
    @Nullable
    SourceDraft draft;

    @Nullable
    Snapshot next;

    private final Edit later;

    // Another thread's stop of the stream, or of one route, comes after the update, so the last look must have the
    // update's changes. These hold what takes the stop back, and the stop with what has followed it. They are
    // null if another thread has set all the levels before the stop, or any after it: the update's look is then stale.
    private @Nullable Edit atStop;
    private @Nullable Edit stop;

    /**
     * Whether the update's slots are sent on as they are, and the later ones again after them. The result is the same as if they
     * had yielded, except on a route that the update drops, which must end with the update's look.
     */
    private boolean replaysSlots;

    private boolean hasShared;

    Snapshot(UniverseState universe) {
        before = new Edit(universe);
        later = new Edit(universe);
    }

    void take(UniverseState universe) {
        before.universe = universe;
        later.universe = universe;
        universe.copyTo(before);
        if (universe.edits != null) {
            universe.renderersEdits().forEach(before::append);
        }
    }

    /** Records another thread's edit. Must come just before that is committed. */
    void noteLater(Edit edit) {
        if (edit.endsStream() && stop == null && !later.replacesLevels) {
            atStop = newEdit();
            stop = newEdit();
            stop.endRoute(null);
        }
        if (stop == null || atStop == null) {
            later.append(edit);
            return;
        }
        Assignments<UniverseOptions> droppedRoutes = Assignments.join(atStop.options, edit.droppedRoute);
        if (edit.stops && !stop.stops) {
            edit.universe.copyTo(atStop);
        }
        atStop.options = stop.stops ? atStop.options : Assignments.join(atStop.options, droppedRoutes);
        stop.append(edit);
        if (stop.levels != null) {
            later.append(stop);
            forgetStop();
        }
    }

    /** Records that another thread has asked for the universe, which the update then cannot leave removed. */
    void noteKept(LocalUniverse universe) {
        if (stop == null || !stop.setsHandle) {
            later.setHandle(universe);
        }
    }

    /** Must come before the first edit is shared. */
    void expectDroppedRoutes() {
        replaysSlots = stop == null && !later.stops && before.levels != null;
    }

    /** Shares one of the update's edits. */
    void share(Edit edit, Transaction update) {
        if (!hasShared) {
            hasShared = true;
            rewind(edit, update);
        }
        if (replaysSlots) {
            edit.yieldExceptSlots(later);
        } else {
            edit.yieldTo(later);
        }
        edit.universe.source.share(edit, update);
    }

    /** Does again what {@link #rewind} has taken back, after the last of the update's edits. */
    void shareWhatMustFollow(Transaction update) {
        if (hasShared && stop != null) {
            stop.universe.source.share(stop, update);
            stop = null;
        } else if (hasShared && replaysSlots) {
            shareSlotsOf(later, update);
        }
    }

    void clear() {
        before.clear();
        later.clear();
        forgetStop();
        replaysSlots = false;
        hasShared = false;
    }

    /** Takes back the later calls that the update's edits cannot simply yield to. The sender gets it all in one batch. */
    private void rewind(Edit first, Transaction update) {
        SourceState source = first.universe.source;
        if (replaysSlots) {
            shareSlotsOf(before, update);
        } else if (atStop != null && stop != null) {
            if (first.stops) {
                // The update has stopped it too, without changing its look.
                atStop.clearSlots();
            }
            boolean wasSending = atStop.levels != null;
            source.share(atStop, update);
            atStop = null;
            if (wasSending && stop.stops) {
                int number = first.universe.number;
                Edit resume = newEdit();
                resume.action = output -> output.universe(number).cancelTermination();
                source.share(resume, update);
            }
        }
    }

    private void shareSlotsOf(Edit from, Transaction update) {
        Edit slots = newEdit();
        slots.appendSlots(from);
        from.universe.source.share(slots, update);
    }

    private void forgetStop() {
        atStop = null;
        stop = null;
    }

    private Edit newEdit() {
        return later.universe.source.pool.takeEdit(later.universe);
    }
}
