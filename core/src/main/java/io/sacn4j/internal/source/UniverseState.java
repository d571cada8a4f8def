package io.sacn4j.internal.source;

import io.sacn4j.SourceSettings;
import io.sacn4j.internal.send.ChangeBatch;
import io.sacn4j.internal.send.UniverseOptions;
import io.sacn4j.protocol.source.Slots;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * One universe number of a source, whether it has been added or not: what the sender has been given, and the edits that wait
 * in drafts. Number 0 stands for the source itself, and its edits carry the settings. Guarded by the source's lock.
 *
 * <p>A thread reads the committed values through the edits that it can see, newest first. Everybody sees a renderer's edits.
 * An update's are seen by that update alone. The {@code update} parameters are the reader's draft, or null outside an update.
 */
final class UniverseState {
    final SourceState source;
    final int number;

    /** The edits that wait in drafts, newest first. */
    @Nullable
    Edit edits;
    /** False if none of those edits adds or removes the universe, which spares each call a walk through them. */
    boolean editsSetHandle;

    /** At most one for each update under way. */
    @Nullable
    Snapshot snapshots;

    // What the sender has been given. A universe without a handle has the source's default options and no slots.
    private @Nullable LocalUniverse handle;
    private UniverseOptions options;
    private SlotPool.@Nullable Buffer levels;
    private SlotPool.@Nullable Buffer priorities;

    /** The same options as an assignment, kept so that a snapshot allocates nothing. Null until one is taken. */
    private @Nullable Assignments<UniverseOptions> allOptions;

    private int placeInBatch;

    UniverseState(SourceState source, int number) {
        this.source = source;
        this.number = number;
        this.options = source.defaults;
    }

    /** Returns the handle that the sender's universe was added with, or null if it has none. */
    @Nullable
    LocalUniverse committedHandle() {
        return handle;
    }

    @Nullable
    Snapshot snapshot(@Nullable SourceDraft update) {
        Snapshot snapshot = snapshots;
        while (snapshot != null && snapshot.draft != update) {
            snapshot = snapshot.next;
        }
        return snapshot;
    }

    /** Returns null if the universe has not been added. */
    @Nullable
    LocalUniverse handle(@Nullable SourceDraft update) {
        Snapshot snapshot = snapshot(update);
        for (Edit edit = editsSetHandle ? edits : null; edit != null; edit = edit.next) {
            if (edit.setsHandle && isSeen(edit, update, snapshot)) {
                return edit.handle;
            }
        }
        return snapshot != null ? snapshot.before.handle : handle;
    }

    int level(@Nullable SourceDraft update, int slot) {
        Snapshot snapshot = snapshot(update);
        Slots found = snapshot != null ? snapshot.before.levels : levels;
        for (Edit edit = edits; edit != null; edit = edit.next) {
            if (edit.setsLevel(slot) && isSeen(edit, update, snapshot)) {
                found = edit.levels;
                break;
            }
        }
        return found == null ? 0 : found.get(slot);
    }

    int slotCount(@Nullable SourceDraft update) {
        Snapshot snapshot = snapshot(update);
        int count = 0;
        for (Edit edit = edits; edit != null; edit = edit.next) {
            if (isSeen(edit, update, snapshot)) {
                count = Math.max(count, countOf(edit.levels));
                if (edit.replacesLevels) {
                    return count;
                }
            }
        }
        return Math.max(count, countOf(snapshot != null ? snapshot.before.levels : levels));
    }

    UniverseOptions options(@Nullable SourceDraft update) {
        UniverseOptions result = options;
        for (Edit edit : seenEdits(update)) {
            result = optionsAfter(result, edit);
        }
        return result;
    }

    SourceSettings settings(@Nullable SourceDraft update) {
        SourceSettings result = source.settings();
        for (Edit edit : seenEdits(update)) {
            result = settingsAfter(result, edit);
        }
        return result;
    }

    /** Makes an empty edit set every value as it has been committed. */
    void copyTo(Edit target) {
        target.setHandle(handle);
        allOptions = allOptions != null ? allOptions : Assignments.ofEveryField(options);
        target.options = allOptions;
        if (number == 0) {
            SourceSettings settings = source.settings();
            target.settings = new Assignments<>(Assignments.EVERY_FIELD, before -> settings.toBuilder());
        }
        target.replacesLevels = true;
        target.levels = source.pool.copy(levels, null);
        target.replacesPriorities = true;
        target.priorities = source.pool.copy(priorities, null);
    }

    /** Tells whether a renderer other than the caller's has removed it in the call under way. It may have added it again. */
    boolean isRemovedByARenderer(@Nullable SourceDraft own) {
        return editsSetHandle && renderersEdits().stream().anyMatch(edit -> edit.setsHandle && edit.draft != own);
    }

    /** Returns the edits that wait in renderers' drafts, oldest first. */
    Collection<Edit> renderersEdits() {
        return seenEdits(null);
    }

    /** Applies an edit to the committed values, and tells the sender. It takes the edit's buffers if it needs them. */
    void commit(Edit edit, ChangeBatch batch) {
        if (edit.action != null) {
            source.outbox.post(batch, edit.action);
        }
        if (edit.settings != null) {
            SourceSettings next = settingsAfter(source.settings(), edit);
            entry(batch).settings = next;
            source.setSettings(next);
        }
        LocalUniverse nextHandle = edit.setsHandle ? edit.handle : handle;
        if (handle != null && nextHandle == null) {
            source.outbox.post(batch, output -> output.remove(number));
            forgetSlots();
            options = source.defaults;
            allOptions = null;
        } else if (handle != null && (edit.stops || (edit.replacesLevels && edit.levels == null && levels != null))) {
            source.outbox.post(batch, output -> output.universe(number).stopLevels());
            forgetSlots();
        }
        if (nextHandle != null) {
            commitOptions(batch, optionsAfter(options, edit));
            commitPriorities(batch, edit);
            commitLevels(batch, edit);
        }
        if (nextHandle != handle) {
            source.countUniverses((nextHandle == null ? 0 : 1) - (handle == null ? 0 : 1));
            handle = nextHandle;
            // Universes are sent in the order of their changes, which must not depend on whether the sender has seen
            // this yet.
            placeInBatch = -1;
        }
    }

    /** The sender adds a universe when it first gets its options. */
    private void commitOptions(ChangeBatch batch, UniverseOptions next) {
        if (handle == null || !next.equals(options)) {
            entry(batch).options = next;
            options = next;
            allOptions = null;
        }
    }

    private void commitPriorities(ChangeBatch batch, Edit edit) {
        SlotPool.Buffer before = priorities;
        if (edit.replacesPriorities && (edit.priorities == null ? before != null : isChange(before, edit.priorities))) {
            ChangeBatch.Entry entry = entry(batch);
            boolean seenBySender = entry.priorities == null;
            entry.priorities = edit.priorities;
            entry.stopsPriorities = edit.priorities == null;
            priorities = edit.priorities;
            edit.priorities = null;
            source.pool.release(before, seenBySender);
        }
    }

    /** No call comes between the writes that hand the buffer over, so a stack overflow cannot leave it with two owners. */
    private void commitLevels(ChangeBatch batch, Edit edit) {
        edit.completeLevels(levels);
        SlotPool.Buffer before = levels;
        if (edit.levels != null && isChange(before, edit.levels)) {
            ChangeBatch.Entry entry = entry(batch);
            boolean seenBySender = entry.levels == null;
            entry.levels = edit.levels;
            levels = edit.levels;
            edit.levels = null;
            source.pool.release(before, seenBySender);
        } else if (edit.levels != null && source.settings().repeatUnchanged()) {
            entry(batch).repeatsLevels = true;
        }
    }

    /** An independent source passes on another's keep-alives, and each of those must stay one packet. */
    private boolean isChange(@Nullable Slots before, Slots next) {
        return before == null
                || (source.settings().repeatUnchanged() && !source.independent)
                || !before.hasValuesOf(next);
    }

    private void forgetSlots() {
        source.pool.release(levels, true);
        levels = null;
        source.pool.release(priorities, true);
        priorities = null;
    }

    private ChangeBatch.Entry entry(ChangeBatch batch) {
        placeInBatch = batch.placeOf(number, placeInBatch);
        return batch.entry(placeInBatch);
    }

    /** Returns the edits through which a thread sees the committed values, oldest first. */
    private Collection<Edit> seenEdits(@Nullable SourceDraft update) {
        Snapshot snapshot = snapshot(update);
        if (edits == null && snapshot == null) {
            return Collections.emptyList();
        }
        Deque<Edit> oldestFirst = new ArrayDeque<>();
        for (Edit edit = edits; edit != null; edit = edit.next) {
            if (isSeen(edit, update, snapshot)) {
                oldestFirst.push(edit);
            }
        }
        if (snapshot != null) {
            oldestFirst.push(snapshot.before);
        }
        return oldestFirst;
    }

    private static int countOf(@Nullable Slots slots) {
        return slots == null ? 0 : slots.count();
    }

    /** A snapshot already has the renderers' edits from before the update, and must hide those that came after. */
    private static boolean isSeen(Edit edit, @Nullable SourceDraft update, @Nullable Snapshot snapshot) {
        return edit.draft == update || (snapshot == null && edit.draft != null && !edit.draft.isUpdate());
    }

    private static UniverseOptions optionsAfter(UniverseOptions before, Edit edit) {
        return edit.options == null ? before : edit.options.applyTo(before);
    }

    /** Each thread's settings were valid by themselves. If they do not fit together, those that are already in force stay. */
    private static SourceSettings settingsAfter(SourceSettings before, Edit edit) {
        if (edit.settings == null) {
            return before;
        }
        try {
            return edit.settings.applyTo(before.toBuilder()).build();
        } catch (IllegalArgumentException doNotFitTogether) {
            return edit.settings.fold(before, (valid, assignment) -> {
                try {
                    return assignment.apply(valid.toBuilder()).build();
                } catch (IllegalArgumentException doesNotFit) {
                    return valid;
                }
            });
        }
    }
}
