package io.sacn4j.internal.source;

import io.sacn4j.SourceSettings;
import io.sacn4j.internal.send.ChangeBatch;
import io.sacn4j.internal.send.SourceOutput;
import io.sacn4j.internal.send.UniverseOptions;
import io.sacn4j.protocol.source.Slots;
import java.util.BitSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What one call does to one universe, or what a run of calls does. Every call that changes a source is an edit, so the rules
 * of order are written once, here: {@link #append} and {@link #yieldTo}. Guarded by the source's lock.
 *
 * <p>An edit first does its {@link #action} or {@link #stops} the stream, and then sets values. It holds only what was set and
 * never what it found, so it means the same on top of any state.
 */
final class Edit {
    UniverseState universe;

    /** Something for the sender to do, after every earlier edit and before every later one. */
    @Nullable
    Consumer<SourceOutput> action;

    boolean stops;
    /** If it drops a route, what would bring that back. */
    @Nullable
    Assignments<UniverseOptions> droppedRoute;

    /** Whether it adds the universe or, with a null {@link #handle}, removes it. */
    boolean setsHandle;

    @Nullable
    LocalUniverse handle;

    @Nullable
    Assignments<UniverseOptions> options;

    @Nullable
    Assignments<SourceSettings.Builder> settings;

    /** Whether {@link #levels} are all that there are, with null for none. If not, only {@link #slotsSet} count. */
    boolean replacesLevels;

    SlotPool.@Nullable Buffer levels;
    /** Empty unless {@link #setsSlots}, so that an edit of all the levels never has to fetch it from memory. */
    private final BitSet slotsSet = new BitSet(0);

    private boolean setsSlots;

    /** Whether it sets {@link #priorities}, with null for none. */
    boolean replacesPriorities;

    SlotPool.@Nullable Buffer priorities;

    // Its place while it waits in a draft: whose it is, its serial there, and the next older edit of the universe in
    // any draft.
    @Nullable
    SourceDraft draft;

    long serial;
    /** The number of the latest update that another thread was in when it was made, or 0. */
    long madeDuring;

    @Nullable
    Edit next;

    Edit(UniverseState universe) {
        this.universe = universe;
    }

    /** Returns a buffer for the caller to put all the levels in. */
    Slots replaceLevels() {
        replacesLevels = true;
        return levelBuffer();
    }

    /** Returns a buffer for the caller to put a run of levels in. */
    Slots changeLevels(int first, int count) {
        setsSlots = true;
        slotsSet.set(first, first + count);
        return levelBuffer();
    }

    boolean setsLevel(int slot) {
        return replacesLevels || slotsSet.get(slot);
    }

    /** Sets the per-address priorities, or stops them if there are none. */
    void setPriorities(byte @Nullable [] values) {
        replacesPriorities = true;
        if (values != null) {
            priorities = pool().take();
            priorities.replace(values, 0, values.length);
        }
    }

    void stop() {
        stops = true;
        replacesLevels = true;
        replacesPriorities = true;
    }

    void setHandle(@Nullable LocalUniverse next) {
        setsHandle = true;
        handle = next;
    }

    /** For an edit that drops a route, which must get what was set before it and nothing that is set after. */
    void endRoute(@Nullable Assignments<UniverseOptions> undo) {
        droppedRoute = undo;
        // It does nothing, but like any action it keeps the entries around it apart.
        action = output -> {};
    }

    /** Tells whether it ends the stream on any route. */
    boolean endsStream() {
        return stops || droppedRoute != null;
    }

    /** Tells whether it ends the stream on routes that a restart would not bring back. */
    boolean dropsRoutes() {
        return droppedRoute != null || (stops && setsHandle);
    }

    /** Tells whether earlier edits must reach the sender as they are, so that this one cannot be appended to them. */
    boolean mustFollow() {
        return stops || action != null;
    }

    /** Adds the values of a later edit to this one, and leaves that one as it is. */
    void append(Edit later) {
        stops |= later.stops;
        if (later.setsHandle) {
            setHandle(later.handle);
        }
        options = Assignments.join(options, later.options);
        settings = Assignments.join(settings, later.settings);
        appendSlots(later);
    }

    /** Like {@link #append}, for the levels and per-address priorities alone. */
    void appendSlots(Edit later) {
        copyPriorities(later);
        copyLevels(later, true);
    }

    /** Returns another edit with all that this one had, which is left empty. */
    Edit move() {
        Edit moved = pool().takeEdit(universe);
        moved.append(this);
        moved.action = action;
        moved.droppedRoute = droppedRoute;
        moved.madeDuring = madeDuring;
        clear();
        return moved;
    }

    /**
     * Makes this edit safe to apply after one that counts as later. Wherever both set a value, it takes the later one's. So
     * applying {@code later} and then this one gives what this one and then {@code later} would have given.
     */
    void yieldTo(Edit later) {
        yieldExceptSlots(later);
        if (replacesPriorities) {
            copyPriorities(later);
        }
        if (replacesLevels || levels != null) {
            copyLevels(later, replacesLevels);
        }
    }

    void yieldExceptSlots(Edit later) {
        if (later.stops) {
            // The stream has had its end and its last look. It is not ended again, nor started again for one packet.
            stops = false;
            action = later.levels == null ? null : action;
        }
        if (setsHandle && later.setsHandle) {
            if (handle != null && later.handle != null) {
                // Each thread was given a handle for what is now one universe, and both must go on working.
                later.handle.generation = handle.generation;
            } else {
                handle = later.handle;
            }
        }
        options = options == null ? null : Assignments.join(options, later.options);
        settings = settings == null ? null : Assignments.join(settings, later.settings);
    }

    /** Fills in the slots that it does not set, so that {@link #levels} are all that there are. */
    void completeLevels(@Nullable Slots below) {
        if (!replacesLevels && levels != null && below != null) {
            for (int first = slotsSet.nextClearBit(0), end; first < below.count(); first = slotsSet.nextClearBit(end)) {
                int nextSet = slotsSet.nextSetBit(first);
                end = nextSet < 0 ? below.count() : Math.min(nextSet, below.count());
                levels.copyRun(below, first, end - first);
            }
        }
        replacesLevels |= levels != null;
    }

    /** Makes it part of the committed state, which is the end of it. */
    void commit(ChangeBatch batch) {
        universe.commit(this, batch);
        recycle();
    }

    void recycle() {
        clear();
        pool().giveBack(this);
    }

    void clearSlots() {
        pool().giveBack(levels);
        levels = null;
        pool().giveBack(priorities);
        priorities = null;
        if (setsSlots) {
            slotsSet.clear();
            setsSlots = false;
        }
    }

    /** Makes it empty. */
    void clear() {
        clearSlots();
        action = null;
        handle = null;
        options = null;
        settings = null;
        stops = false;
        droppedRoute = null;
        madeDuring = 0;
        setsHandle = false;
        replacesLevels = false;
        replacesPriorities = false;
    }

    private void copyPriorities(Edit from) {
        if (from.replacesPriorities) {
            priorities = pool().copy(from.priorities, priorities);
            replacesPriorities = true;
        }
    }

    private void copyLevels(Edit from, boolean alsoSlotsNotSetHere) {
        if (from.replacesLevels) {
            levels = pool().copy(from.levels, levels);
            replacesLevels = true;
        } else if (from.levels != null) {
            for (int slot = from.slotsSet.nextSetBit(0); slot >= 0; slot = from.slotsSet.nextSetBit(slot + 1)) {
                if (alsoSlotsNotSetHere || slotsSet.get(slot)) {
                    changeLevels(slot, 1).set(slot, from.levels.get(slot));
                }
            }
        }
    }

    private Slots levelBuffer() {
        if (levels == null) {
            levels = pool().take();
        }
        return levels;
    }

    private SlotPool pool() {
        return universe.source.pool;
    }
}
