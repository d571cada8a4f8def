package io.sacn4j.internal.source;

import io.sacn4j.SourceSettings;
import io.sacn4j.internal.send.UniverseOptions;
import io.sacn4j.protocol.source.Slots;
import org.jspecify.annotations.Nullable;

/**
 * One universe as it was when an update began, with all that other threads have done to it since. It is taken just before
 * the first such call. The update reads it in place of the universe, and its own edits yield to {@link #later}. Guarded by
 * the source's lock.
 */
final class Snapshot {
    final Slots levels = new Slots();
    /** However many calls it stands for, it takes the same room. */
    final Edit later;

    @Nullable
    LocalUniverse handle;

    UniverseOptions options;
    SourceSettings settings;

    /** The update's draft, and the next snapshot of the same universe or the next spare one. */
    @Nullable
    SourceDraft draft;

    @Nullable
    Snapshot next;

    Snapshot(UniverseState universe) {
        later = new Edit(universe);
        options = universe.options(null);
        settings = universe.source.settings();
    }

    void take(UniverseState universe) {
        later.universe = universe;
        handle = universe.handle(null);
        options = universe.options(null);
        settings = universe.settings(null);
        universe.copyLevels(levels);
    }
}
