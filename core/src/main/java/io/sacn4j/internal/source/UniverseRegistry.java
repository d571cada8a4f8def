package io.sacn4j.internal.source;

import io.sacn4j.SacnException;
import io.sacn4j.SacnException.Code;
import io.sacn4j.internal.send.ChangeBatch;
import io.sacn4j.internal.send.SourceOutput;
import io.sacn4j.internal.send.UniverseOptions;
import io.sacn4j.protocol.wire.UniverseTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A source's universes by number, as the calling thread sees them. Guarded by the source's lock.
 *
 * <p>Adding takes effect at once, even inside an update, so that every thread gets the same object and none is left
 * holding one that was undone. That sends nothing. Only a universe that replaces one which the update has removed must wait
 * for the commit.
 */
final class UniverseRegistry {
    private final SourceState source;
    private final UniverseTable<LocalUniverse> table = new UniverseTable<>();
    private int count;

    UniverseRegistry(SourceState source) {
        this.source = source;
    }

    @Nullable
    LocalUniverse find(int number) {
        LocalUniverse universe = table.get(number);
        for (UniverseDraft removal = removal(universe); removal != null; removal = removal(universe)) {
            universe = removal.replacement;
        }
        return universe;
    }

    List<LocalUniverse> all() {
        List<LocalUniverse> all = new ArrayList<>(count);
        table.forEach(committed -> {
            LocalUniverse universe = find(committed.number);
            if (universe != null) {
                all.add(universe);
            }
        });
        return all;
    }

    /** Adds a universe that {@link #find} does not have. */
    LocalUniverse add(int number, UniverseOptions options) {
        int limit = source.settings().maxUniverses();
        if (count >= limit && all().size() >= limit) {
            throw new SacnException(
                    Code.LIMIT_REACHED, "cannot add universe " + number + ": the source's limit is " + limit);
        }
        LocalUniverse added = new LocalUniverse(source, number, options);
        LocalUniverse replaced = table.get(number);
        if (replaced == null) {
            source.commit(new Addition(added, options));
            return added;
        }
        for (UniverseDraft removal = removal(replaced);
                removal != null && removal.replacement != null;
                removal = removal(replaced)) {
            replaced = removal.replacement;
        }
        Objects.requireNonNull(source.openDraft()).of(replaced).replacement = added;
        source.submit(new Addition(added, options));
        return added;
    }

    void remove(UniverseState universe) {
        universe.removed = true;
        table.put(universe.number, null);
        count--;
    }

    /** Returns the draft in which the calling thread's update has removed a universe, or null. */
    private @Nullable UniverseDraft removal(@Nullable UniverseState universe) {
        SourceDraft own = universe == null || universe.drafts == null ? null : source.existingDraft();
        UniverseDraft draft = own == null || universe == null ? null : own.latest(universe);
        return draft != null && draft.removesUniverse() ? draft : null;
    }

    private final class Addition extends DraftChange implements Consumer<SourceOutput> {
        private final LocalUniverse universe;
        private final UniverseOptions options;
        private boolean committed;

        Addition(LocalUniverse universe, UniverseOptions options) {
            this.universe = universe;
            this.options = options;
        }

        @Override
        void commit(ChangeBatch batch) {
            // Another thread may have removed and added the number since, which counts as after the update.
            if (table.get(universe.number) == null) {
                source.post(batch, this);
                table.put(universe.number, universe);
                count++;
                committed = true;
            }
            discard();
        }

        @Override
        void discard() {
            universe.removed |= !committed;
        }

        @Override
        public void accept(SourceOutput output) {
            output.add(universe.number, options);
        }
    }
}
