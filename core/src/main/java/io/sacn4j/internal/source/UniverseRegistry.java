package io.sacn4j.internal.source;

import io.sacn4j.SacnException;
import io.sacn4j.SacnException.Code;
import io.sacn4j.internal.send.UniverseOptions;
import io.sacn4j.protocol.wire.UniverseTable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds, adds and removes a source's universes, as the calling thread sees them. Guarded by the source's lock. */
final class UniverseRegistry {
    private final SourceState source;
    private final UniverseTable<UniverseState> states = new UniverseTable<>();

    UniverseRegistry(SourceState source) {
        this.source = source;
    }

    @Nullable
    LocalUniverse find(int number) {
        UniverseState state = states.get(number);
        return state == null || source.isClosedToCaller() ? null : state.handle(source.updateDraft());
    }

    /**
     * Finds a universe for a caller that would add it if it were missing. That is a change as far as another thread's update
     * is concerned: if that removes the universe, this call comes after it and adds it again.
     */
    @Nullable
    LocalUniverse findToKeep(int number) {
        SourceDraft update = source.requireUsable(null);
        UniverseState state = states.get(number);
        LocalUniverse found = state == null ? null : state.handle(update);
        if (found != null && update == null) {
            source.forOtherUpdates((draft, kept) -> draft.snapshotOf(kept.state).noteKept(kept), found);
        }
        return found;
    }

    List<LocalUniverse> all() {
        List<LocalUniverse> all = new ArrayList<>(source.universeCount());
        states.forEach(state -> {
            LocalUniverse universe = find(state.number);
            if (universe != null) {
                all.add(universe);
            }
        });
        return all;
    }

    /**
     * Adds a universe that {@link #find} does not have. If it can, it does so at once, even inside an update, so that every
     * thread gets the same handle and none is left holding one that was undone. That sends nothing.
     *
     * @param options null for the source's defaults
     */
    LocalUniverse add(int number, @Nullable UniverseOptions options) {
        int limit = source.settings().maxUniverses();
        if (source.universeCount() >= limit && all().size() >= limit) {
            throw new SacnException(
                    Code.LIMIT_REACHED, "cannot add universe " + number + ": the source's limit is " + limit);
        }
        UniverseState state = states.get(number);
        if (state == null) {
            state = new UniverseState(source, number);
            states.put(number, state);
        }
        Snapshot snapshot = state.snapshot(source.updateDraft());
        LocalUniverse addedLater = snapshot != null && snapshot.before.handle == null ? state.handle(null) : null;
        LocalUniverse added = addedLater != null && state.edits == null ? addedLater : new LocalUniverse(state);
        Edit edit = source.pool.takeEdit(state);
        edit.setHandle(added);
        edit.options = options == null ? null : Assignments.ofEveryField(options);
        if (snapshot != null || state.handle(null) != null) {
            // It is missing only for the caller's update.
            source.submit(edit);
        } else if (state.committedHandle() != null) {
            // A renderer has removed it, and the sender has yet to hear of that.
            source.share(edit, null);
        } else {
            source.share(edit, null, null);
        }
        return added;
    }

    /** Returns its handle, which no longer works. */
    LocalUniverse remove(int number) {
        source.requireUsable(null);
        LocalUniverse universe = find(number);
        if (universe == null) {
            throw new SacnException(Code.NOT_FOUND, "the source has no universe " + number);
        }
        Edit edit = source.newEdit(universe);
        edit.stop();
        edit.setHandle(null);
        edit.options = Assignments.ofEveryField(source.defaults);
        source.submit(edit);
        return universe;
    }
}
