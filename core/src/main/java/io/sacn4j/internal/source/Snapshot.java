package io.sacn4j.internal.source;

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
    // update's changes. These hold the universe as it was at the stop, and the stop with what has followed it. They are
    // null if another thread has set all the levels before the stop, or any after it: the update's look is then stale.
    private @Nullable Edit atStop;
    private @Nullable Edit stop;
    private boolean stopIsOwed;

    Snapshot(UniverseState universe) {
        before = new Edit(universe);
        later = new Edit(universe);
    }

    void take(UniverseState universe) {
        before.universe = universe;
        later.universe = universe;
        universe.copyTo(before);
    }

    /** Records another thread's edit. Must come before that takes effect. */
    void noteLater(Edit edit) {
        if (edit.endsStream() && stop == null && !later.replacesLevels) {
            atStop = newEdit();
            edit.universe.copyTo(atStop);
            stop = newEdit();
            stop.endRoute();
        }
        if (stop == null) {
            later.append(edit);
            return;
        }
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

    /** Shares one of the update's edits. If another thread has stopped the stream, it first takes that stop back. */
    void share(Edit edit) {
        SourceState source = edit.universe.source;
        if (atStop != null) {
            if (edit.stops) {
                // The update has stopped it too, without changing its look.
                atStop.clearSlots();
            }
            int number = edit.universe.number;
            boolean wasStopped = atStop.levels != null && stop != null && stop.stops;
            source.share(atStop, true);
            if (wasStopped) {
                Edit resume = newEdit();
                resume.action = output -> output.universe(number).cancelTermination();
                source.share(resume, true);
            }
        }
        atStop = null;
        stopIsOwed = stop != null;
        edit.yieldTo(later);
        source.share(edit, true);
    }

    /** Makes that stop again, after the last of the update's edits. */
    void shareStop() {
        if (stopIsOwed && stop != null) {
            stop.universe.source.share(stop, true);
            stop = null;
        }
    }

    void clear() {
        before.clear();
        later.clear();
        forgetStop();
    }

    private void forgetStop() {
        atStop = null;
        stop = null;
        stopIsOwed = false;
    }

    private Edit newEdit() {
        return later.universe.source.pool.takeEdit(later.universe);
    }
}
