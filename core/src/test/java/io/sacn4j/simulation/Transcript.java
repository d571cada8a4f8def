package io.sacn4j.simulation;

import io.sacn4j.simulation.Tally.Count;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the engine, or the model, said about each universe: every change and event, with its exact time. */
final class Transcript {
    private record Entry(long nanos, long datagrams, Object what) {}

    private final Map<Integer, List<Entry>> frames = new TreeMap<>();
    private final Map<Integer, List<Entry>> events = new TreeMap<>();
    private final Map<Integer, Look> shown = new TreeMap<>();
    private long datagrams;

    void nextDatagram() {
        datagrams++;
    }

    void frame(long now, int universe, Look look) {
        if (!look.equals(shown.put(universe, look))) {
            add(frames, now, universe, look);
        }
    }

    void event(long now, int universe, int desk, String what) {
        add(events, now, universe, what + " " + desk);
    }

    Look shown(int universe) {
        return shown.get(universe);
    }

    /** Fails unless the model said the same, and then forgets both. */
    void requireSameAs(Transcript model, Tally tally) {
        compare(events, model.events, tally, Count.EVENTS_COMPARED);
        compare(frames, model.frames, tally, Count.FRAMES_COMPARED);
    }

    private void add(Map<Integer, List<Entry>> log, long now, int universe, Object what) {
        log.computeIfAbsent(universe, first -> new ArrayList<>()).add(new Entry(now, datagrams, what));
    }

    private static void compare(
            Map<Integer, List<Entry>> engine, Map<Integer, List<Entry>> model, Tally tally, Count count) {
        if (!engine.equals(model)) {
            throw new AssertionError("the engine and the model differ\nengine: " + engine + "\nmodel:  " + model);
        }
        engine.values().forEach(entries -> entries.forEach(entry -> tally.add(count)));
        engine.clear();
        model.clear();
    }
}
