package io.sacn4j.internal.send;

import io.sacn4j.SourceSettings;
import io.sacn4j.protocol.source.Slots;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Committed changes to one source, in order, on their way to the sender. A universe that changes again keeps its entry, so
 * a batch does not grow with the number of calls. An action ends that, as later changes must come after it.
 */
public final class ChangeBatch {
    /** An action, or else new values for one universe, null where there is none. Universe 0 stands for the source. */
    public static final class Entry {
        public @Nullable SourceSettings settings;
        public @Nullable UniverseOptions options;
        public @Nullable Slots levels;
        public @Nullable Slots priorities;
        public boolean stopsPriorities;
        public boolean repeatsLevels;

        int universe;

        @Nullable
        Consumer<SourceOutput> action;

        private void clear() {
            settings = null;
            options = null;
            levels = null;
            priorities = null;
            stopsPriorities = false;
            repeatsLevels = false;
            action = null;
        }
    }

    /** Reused, so that a steady stream of changes allocates nothing. */
    private Entry[] entries = {};

    private int size;
    private int firstAfterActions;
    private int actions;
    private int applied;

    /** Makes room for more entries, so that adding them cannot run out of memory half-way. */
    public void reserve(int more) {
        if (size + more > entries.length) {
            Entry[] grown = Arrays.copyOf(entries, Math.max(size + more, entries.length + entries.length / 4));
            for (int i = entries.length; i < grown.length; i++) {
                grown[i] = new Entry();
            }
            entries = grown;
        }
    }

    /** Returns the place of a universe's entry: {@code last}, if that is one of this batch and can still be changed. */
    public int placeOf(int universe, int last) {
        if (last >= firstAfterActions && last < size && entries[last].universe == universe) {
            return last;
        }
        reserve(1);
        entries[size].universe = universe;
        return size++;
    }

    public Entry entry(int place) {
        return entries[place];
    }

    /** Adds something for the sender to do. It must be the library's own code. */
    public void add(Consumer<SourceOutput> action) {
        reserve(1);
        entries[size].action = action;
        firstAfterActions = ++size;
        actions++;
    }

    public int actions() {
        return actions;
    }

    public int size() {
        return size;
    }

    /** Applies the changes and leaves the batch empty. After an {@link Error}, such as want of memory, it can go on where it stopped. */
    void applyTo(SourceOutput output) {
        for (; applied < size; applied++) {
            Entry entry = entries[applied];
            try {
                output.apply(entry);
            } catch (RuntimeException willNeverWork) {
                entry.clear();
                throw willNeverWork;
            }
            entry.clear();
        }
        size = 0;
        actions = 0;
        applied = 0;
        firstAfterActions = 0;
    }
}
