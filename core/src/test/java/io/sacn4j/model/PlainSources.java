package io.sacn4j.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The model of an engine's two sources: maps and no threads. Source 0 has the universes 1 and 2, and source 1 has 3 and 4. */
final class PlainSources {
    /** One universe as it arrives in one place. */
    record Stream(int universe, int place) {}

    final Map<Integer, PlainUniverse> universes = new TreeMap<>();
    /** By source and name of the setting. */
    final Map<List<Object>, Object> settings = new HashMap<>();

    final Set<Integer> closed = new HashSet<>();
    /** What each stream had when it last ended, which a receiver then holds. */
    final Map<Stream, PlainUniverse> lastLooks = new HashMap<>();

    /** Set by each call that would end a stream. */
    boolean hasEnded;
    /** Set by each call that ends it in one place. */
    boolean hasDroppedRoute;

    static int sourceOf(int universe) {
        return (universe - 1) / 2;
    }

    PlainSources copy() {
        PlainSources copy = new PlainSources();
        universes.forEach((number, universe) -> copy.universes.put(number, universe.copy()));
        copy.settings.putAll(settings);
        copy.closed.addAll(closed);
        copy.lastLooks.putAll(lastLooks);
        return copy;
    }

    PlainUniverse universe(int number) {
        return universes.computeIfAbsent(number, first -> new PlainUniverse());
    }

    void stopAt(int number, int place) {
        hasEnded = true;
        PlainUniverse universe = universe(number);
        if (universe.places.contains(place) && universe.levels != null) {
            lastLooks.put(new Stream(number, place), universe.copy());
        }
    }

    void stop(int number) {
        PlainUniverse universe = universe(number);
        universe.places.forEach(place -> stopAt(number, place));
        hasEnded = true;
        universe.levels = null;
        universe.priorities = null;
    }

    void remove(int number) {
        stop(number);
        universes.remove(number);
    }

    /** Ends a closed source's streams, which comes after any update that counts as earlier. */
    void terminate(int source) {
        remove(2 * source + 1);
        remove(2 * source + 2);
    }
}
