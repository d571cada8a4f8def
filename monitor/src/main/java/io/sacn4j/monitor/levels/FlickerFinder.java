package io.sacn4j.monitor.levels;

import io.sacn4j.Receiver;
import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.UniverseSet;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.ToIntFunction;

/** Compares every frame of some universes with the look that they had at its start. All pages share it. Thread-safe. */
public final class FlickerFinder {
    public static final int MAX_UNIVERSES = 2048;
    public static final int MAX_REPORTED = 200;

    /**
     * A slot that has moved.
     *
     * @param seconds the time of its last spike, or else of its last change
     * @param tag the number of the source that caused that spike or change, or -1 if none did
     * @param source that source's name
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
            int tag,
            String source) {}

    /**
     * The state of the last search, which has no universes if there was none. Slots with spikes come first.
     *
     * @param until when it was stopped, unless it is running
     */
    public record Report(
            boolean running,
            int universes,
            double since,
            double until,
            int changedSlots,
            int spikedSlots,
            List<Slot> slots) {}

    private final LevelStore store;
    private final Receiver receiver;
    private final ToIntFunction<UUID> sourceNumbers;
    private final Clock time;
    private List<UniverseLevels> watched = List.of();
    private long sinceNanos;
    private Report stopped = new Report(false, 0, 0, 0, 0, 0, List.of());

    public FlickerFinder(LevelStore store, Receiver receiver, Clock time, ToIntFunction<UUID> sourceNumbers) {
        this.receiver = receiver;
        this.sourceNumbers = sourceNumbers;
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
        sinceNanos = time.nanoTime();
        watched = chosen;
        watched.forEach(universe -> receiver.frame(universe.number).ifPresent(universe::startFlicker));
    }

    /** Ends the search, and keeps what it has found. */
    public synchronized void stop() {
        if (!watched.isEmpty()) {
            stopped = collect(false);
        }
        watched.forEach(UniverseLevels::stopFlicker);
        watched = List.of();
    }

    public synchronized Report report() {
        return watched.isEmpty() ? stopped : collect(true);
    }

    private Report collect(boolean running) {
        List<Slot> spiked = new ArrayList<>();
        List<Slot> changed = new ArrayList<>();
        int[] totals = new int[2];
        for (UniverseLevels universe : watched) {
            universe.readFlicker(flicker -> {
                totals[0] += flicker.changedSlots;
                totals[1] += flicker.spikedSlots;
                if (flicker.spikedSlots > 0) {
                    flicker.report(universe.number, true, spiked, sourceNumbers);
                }
                if (flicker.changedSlots > flicker.spikedSlots) {
                    flicker.report(universe.number, false, changed, sourceNumbers);
                }
            });
        }
        spiked.addAll(changed.subList(0, Math.min(changed.size(), MAX_REPORTED - spiked.size())));
        return new Report(
                running,
                watched.size(),
                Seconds.of(sinceNanos),
                running ? 0 : Seconds.of(time.nanoTime()),
                totals[0],
                totals[1],
                spiked);
    }
}
