package io.sacn4j.monitor.levels;

import io.sacn4j.protocol.UniverseSet;
import java.util.ArrayList;
import java.util.List;

/** Compares every frame of some universes with the look that they had at its start. All pages share it. Thread-safe. */
public final class FlickerFinder {
    public static final int MAX_UNIVERSES = 2048;
    public static final int MAX_REPORTED = 200;

    /**
     * A slot that has moved.
     *
     * @param seconds the time of its last spike, or else of its last change
     * @param source who owned it during its last spike, or else at its first change or last jump; empty for nobody
     */
    public record Slot(
            int universe,
            int address,
            int start,
            int lowest,
            int highest,
            int changes,
            int spikes,
            double seconds,
            String source) {}

    /** The state of the search, which is off if it has no universes. Slots with spikes come first. */
    public record Report(int universes, double since, int changedSlots, int spikedSlots, List<Slot> slots) {}

    private final LevelStore store;
    private final Stopwatch time;
    private List<UniverseLevels> watched = List.of();
    private long sinceNanos;

    public FlickerFinder(LevelStore store, Stopwatch time) {
        this.store = store;
        this.time = time;
    }

    /** Forgets any earlier search and starts one on those of these universes that have output. */
    public synchronized void start(UniverseSet universes) {
        List<UniverseLevels> chosen = store.withOutput(universes);
        if (chosen.isEmpty()) {
            throw new IllegalArgumentException("no such universe has levels yet, so there is no look to compare with");
        }
        if (chosen.size() > MAX_UNIVERSES) {
            throw new IllegalArgumentException(
                    chosen.size() + " universes are over the limit of " + MAX_UNIVERSES + "; name fewer, as in 1-64");
        }
        stop();
        sinceNanos = time.nanos();
        watched = chosen;
        watched.forEach(UniverseLevels::startFlicker);
    }

    public synchronized void stop() {
        watched.forEach(UniverseLevels::stopFlicker);
        watched = List.of();
    }

    public synchronized Report report() {
        List<Slot> spiked = new ArrayList<>();
        List<Slot> changed = new ArrayList<>();
        int[] totals = new int[2];
        for (UniverseLevels universe : watched) {
            universe.readFlicker(flicker -> {
                totals[0] += flicker.changedSlots;
                totals[1] += flicker.spikedSlots;
                if (flicker.spikedSlots > 0) {
                    flicker.report(universe.number, true, spiked, MAX_REPORTED);
                }
                if (flicker.changedSlots > flicker.spikedSlots) {
                    flicker.report(universe.number, false, changed, MAX_REPORTED);
                }
            });
        }
        spiked.addAll(changed.subList(0, Math.min(changed.size(), MAX_REPORTED - spiked.size())));
        return new Report(watched.size(), Stopwatch.seconds(sinceNanos), totals[0], totals[1], spiked);
    }
}
