package io.sacn4j.internal.source;

import io.sacn4j.SourceSettings;
import io.sacn4j.internal.send.ChangeBatch;
import io.sacn4j.internal.send.UniverseOptions;
import io.sacn4j.protocol.source.Slots;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BiFunction;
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
        return snapshot != null ? snapshot.handle : handle;
    }

    int level(@Nullable SourceDraft update, int slot) {
        Snapshot snapshot = snapshot(update);
        for (Edit edit = edits; edit != null; edit = edit.next) {
            if ((edit.replacesLevels || edit.slotsSet.get(slot)) && isSeen(edit, update, snapshot)) {
                return edit.levels == null ? 0 : edit.levels.get(slot);
            }
        }
        return snapshot != null ? snapshot.levels.get(slot) : levels == null ? 0 : levels.get(slot);
    }

    int slotCount(@Nullable SourceDraft update) {
        Snapshot snapshot = snapshot(update);
        int count = 0;
        for (Edit edit = edits; edit != null; edit = edit.next) {
            if (isSeen(edit, update, snapshot)) {
                count = Math.max(count, edit.levels == null ? 0 : edit.levels.count());
                if (edit.replacesLevels) {
                    return count;
                }
            }
        }
        return Math.max(count, snapshot != null ? snapshot.levels.count() : levels == null ? 0 : levels.count());
    }

    /** Copies the levels as a thread outside any update sees them. */
    void copyLevels(Slots target) {
        if (edits == null && levels != null) {
            target.copyFrom(levels);
            return;
        }
        target.clear();
        for (int slot = slotCount(null) - 1; slot >= 0; slot--) {
            target.set(slot, level(null, slot));
        }
    }

    UniverseOptions options(@Nullable SourceDraft update) {
        Snapshot snapshot = snapshot(update);
        return fold(update, snapshot != null ? snapshot.options : options, UniverseState::optionsAfter);
    }

    SourceSettings settings(@Nullable SourceDraft update) {
        Snapshot snapshot = snapshot(update);
        return fold(update, snapshot != null ? snapshot.settings : source.settings(), UniverseState::settingsAfter);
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
        }
    }

    /** The sender adds a universe when it first gets its options. */
    private void commitOptions(ChangeBatch batch, UniverseOptions next) {
        if (handle == null || !next.equals(options)) {
            entry(batch).options = next;
            options = next;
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

    private <T> T fold(@Nullable SourceDraft update, T start, BiFunction<T, Edit, T> step) {
        if (edits == null) {
            return start;
        }
        Snapshot snapshot = snapshot(update);
        Deque<Edit> oldestFirst = new ArrayDeque<>();
        for (Edit edit = edits; edit != null; edit = edit.next) {
            if ((edit.options != null || edit.settings != null) && isSeen(edit, update, snapshot)) {
                oldestFirst.push(edit);
            }
        }
        T result = start;
        for (Edit edit : oldestFirst) {
            result = step.apply(result, edit);
        }
        return result;
    }

    /** A snapshot already has the renderers' edits from before the update, and must hide those that came after. */
    private static boolean isSeen(Edit edit, @Nullable SourceDraft update, @Nullable Snapshot snapshot) {
        return edit.draft == update || (snapshot == null && edit.draft != null && !edit.draft.isUpdate());
    }

    private static UniverseOptions optionsAfter(UniverseOptions before, Edit edit) {
        return edit.options == null ? before : edit.options.applyTo(before);
    }

    /** Each thread's settings were valid by themselves. If they do not fit together, those that are already in force stay. */
    static SourceSettings settingsAfter(SourceSettings before, Edit edit) {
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
