package io.sacn4j.internal.source;

import io.sacn4j.internal.send.ChangeBatch;
import io.sacn4j.internal.send.SourceOutput;
import io.sacn4j.internal.send.UniverseOptions;
import io.sacn4j.protocol.source.Slots;
import java.util.BitSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Changes to one universe that only their own thread sees until they are committed. Guarded by the source's lock.
 *
 * <p>Other threads do not wait for an update. What they set meanwhile on a universe that it has touched counts as set after
 * it, as if they had waited, so a read-modify-write in the update overwrites nothing.
 */
final class UniverseDraft extends DraftChange {
    /** What follows the draft's values. Nothing more can be added to a draft that has one. */
    enum Ending {
        NONE,
        STOP_PRIORITIES,
        STOP_LEVELS,
        REMOVE
    }

    /** The next in the universe's list of drafts, or in a list of spare ones. */
    @Nullable
    UniverseDraft next;
    /** The update's drafts that this one belongs to; null for a single call. */
    @Nullable
    SourceDraft owner;
    /** The same update's draft of this universe before this one. */
    @Nullable
    UniverseDraft earlier;
    /** The universe that the update has added in place of this one. */
    @Nullable
    LocalUniverse replacement;

    UniverseState universe;

    private UniverseOptions baseOptions;
    private UniverseOptions options;
    /** Null until they are read or set. */
    private SlotPool.@Nullable Buffer levels;

    private SlotPool.@Nullable Buffer priorities;
    private Ending ending = Ending.NONE;
    // What this draft has set: every level, or some.
    private boolean replacesLevels;
    private final BitSet slotsSet = new BitSet(0);
    // What other threads have set since the update first touched the universe.
    private boolean levelsReplacedByOthers;
    private boolean prioritiesReplacedByOthers;
    private final BitSet slotsSetByOthers = new BitSet(0);

    UniverseDraft(UniverseState universe) {
        this.universe = universe;
        this.baseOptions = universe.options;
        this.options = universe.options;
    }

    /** Makes it an empty draft. */
    void start(UniverseState of, @Nullable UniverseDraft before) {
        universe = of;
        earlier = before;
        baseOptions = before == null ? of.options : before.options;
        options = baseOptions;
        replacement = before == null ? null : before.replacement;
        ending = before != null && before.ending == Ending.REMOVE ? Ending.REMOVE : Ending.NONE;
        levels = null;
        priorities = null;
        slotsSet.clear();
        replacesLevels = false;
        levelsReplacedByOthers = before != null && before.levelsReplacedByOthers;
        prioritiesReplacedByOthers = before != null && before.prioritiesReplacedByOthers;
        slotsSetByOthers.clear();
        if (before != null) {
            slotsSetByOthers.or(before.slotsSetByOthers);
        }
    }

    boolean removesUniverse() {
        return ending == Ending.REMOVE;
    }

    UniverseOptions options() {
        return options;
    }

    void setOptions(UniverseOptions changed) {
        options = changed;
    }

    /** Returns the levels as this draft has them, which nothing but the draft changes from now on. */
    Slots readLevels() {
        if (levels == null) {
            Slots before = levelsBefore();
            SlotPool.Buffer copy = universe.source.pool.take();
            if (before != null) {
                copy.copyFrom(before);
            }
            levels = copy;
        }
        return levels;
    }

    /** Returns the levels, for the caller to set a run of them. */
    Slots changeLevels(int first, int count) {
        Slots slots = readLevels();
        slotsSet.set(first, first + count);
        return slots;
    }

    void setLevels(byte[] values, int offset, int count) {
        SlotPool.Buffer buffer = levels != null ? levels : universe.source.pool.take();
        buffer.replace(values, offset, count);
        levels = buffer;
        replacesLevels = true;
    }

    void setPriorities(byte[] values) {
        SlotPool.Buffer buffer = priorities != null ? priorities : universe.source.pool.take();
        buffer.replace(values, 0, values.length);
        priorities = buffer;
    }

    void end(Ending how) {
        ending = how;
        if (owner != null) {
            owner.closeDrafts();
        }
    }

    /** Takes over what the next draft of the same universe has, which must have no ending. */
    void absorb(UniverseDraft later) {
        SlotPool pool = universe.source.pool;
        options = later.options;
        replacesLevels |= later.replacesLevels;
        slotsSet.or(later.slotsSet);
        if (later.levels != null) {
            pool.giveBack(levels);
            levels = later.levels;
        }
        if (later.priorities != null) {
            pool.giveBack(priorities);
            priorities = later.priorities;
        }
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // The same object means that nothing has set them.
    void commit(ChangeBatch batch) {
        if (universe.removed) {
            discard();
            return;
        }
        if (options != baseOptions) {
            universe.commitOptions(batch, options.mergedWith(baseOptions, universe.options));
        }
        for (UniverseDraft other = universe.drafts; other != null; other = other.next) {
            if (other.owner != owner) {
                other.overtakenBy(this);
            }
        }
        if (priorities != null && !prioritiesReplacedByOthers) {
            universe.commitPriorities(batch, priorities);
            priorities = null;
        }
        if (levels != null && (replacesLevels || !slotsSet.isEmpty()) && !levelsReplacedByOthers) {
            for (int slot = slotsSetByOthers.nextSetBit(0);
                    slot >= 0 && universe.levels != null;
                    slot = slotsSetByOthers.nextSetBit(slot + 1)) {
                levels.set(slot, universe.levels.get(slot));
            }
            universe.commitLevels(batch, levels);
            levels = null;
        }
        discard();
        if (ending != Ending.NONE) {
            commitEnding(batch);
        }
    }

    @Override
    void discard() {
        universe.source.pool.giveBack(levels);
        universe.source.pool.giveBack(priorities);
        levels = null;
        priorities = null;
    }

    private void commitEnding(ChangeBatch batch) {
        universe.source.post(batch, new Stop(universe.number, ending));
        universe.forgetPriorities();
        if (ending != Ending.STOP_PRIORITIES) {
            universe.forgetLevels();
        }
        if (ending == Ending.REMOVE) {
            universe.source.universes.remove(universe);
        }
    }

    private void overtakenBy(UniverseDraft other) {
        prioritiesReplacedByOthers |= other.priorities != null || other.ending != Ending.NONE;
        levelsReplacedByOthers |= other.replacesLevels || other.ending == Ending.STOP_LEVELS;
        slotsSetByOthers.or(other.slotsSet);
    }

    private @Nullable Slots levelsBefore() {
        for (UniverseDraft draft = earlier; draft != null; draft = draft.earlier) {
            if (draft.ending == Ending.STOP_LEVELS) {
                return null;
            }
            if (draft.levels != null) {
                return draft.levels;
            }
        }
        return universe.levels;
    }

    private record Stop(int number, Ending ending) implements Consumer<SourceOutput> {
        @Override
        public void accept(SourceOutput output) {
            if (ending == Ending.REMOVE) {
                output.remove(number);
            } else if (ending == Ending.STOP_LEVELS) {
                output.universe(number).stopLevels();
            } else {
                output.universe(number).stopAddressPriorities();
            }
        }
    }
}
