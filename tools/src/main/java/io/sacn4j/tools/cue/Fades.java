package io.sacn4j.tools.cue;

import io.sacn4j.Source;
import io.sacn4j.Universe;
import io.sacn4j.platform.coroutine.Scheduler;
import io.sacn4j.tools.look.Levels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The fades that are running in a show. The latest to begin on an address has it. Only cues may call this. */
final class Fades {
    /** Under half a frame at 44 a second, so that the two rates do not beat and every frame has a fresh level. */
    private static final long STEP_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    private final Scheduler scheduler;
    private final Map<Universe, List<UniverseFade>> running = new HashMap<>();

    Fades(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    void fade(Source source, Map<Integer, Levels> targets, long nanos) {
        long start = scheduler.clock().nanoTime();

        List<UniverseFade> faders = new ArrayList<>();
        targets.forEach((number, levels) -> faders.add(new UniverseFade(source.universe(number), levels)));
        faders.forEach(this::begin);
        try {
            while (true) {
                long elapsed = scheduler.clock().nanoTime() - start;
                double fraction = elapsed >= nanos ? 1 : (double) elapsed / nanos;
                source.update(() -> faders.forEach(fader -> fader.moveTo(fraction)));
                if (elapsed >= nanos) {
                    return;
                }
                scheduler.sleepUntil(start + Math.min(nanos, (elapsed / STEP_NANOS + 1) * STEP_NANOS));
            }
        } finally {
            faders.forEach(this::end);
        }
    }

    private void begin(UniverseFade fader) {
        List<UniverseFade> earlier = running.computeIfAbsent(fader.universe(), unused -> new ArrayList<>());
        earlier.forEach(other -> other.yieldTo(fader));
        earlier.add(fader);
    }

    private void end(UniverseFade fader) {
        running.computeIfPresent(fader.universe(), (unused, faders) -> {
            faders.remove(fader);
            return faders.isEmpty() ? null : faders;
        });
    }
}
