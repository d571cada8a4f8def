package io.sacn4j.simulation;

import io.sacn4j.testkit.VirtualClock;
import java.time.Duration;

/**
 * Runs shows for a range of seeds. {@code -Dsimulation.seeds=FIRST-LAST} chooses them, and
 * {@code -Dsimulation.length=P7D} makes each last that long. Every show's clock wraps halfway through.
 */
public final class Simulation {
    private static final Duration ONE_EPISODE = Duration.ofSeconds(10);

    private Simulation() {}

    public static void main(String[] arguments) {
        System.out.println(runAsConfigured());
    }

    static Tally runAsConfigured() {
        String[] seeds = System.getProperty("simulation.seeds", "0-299").split("-", 2);
        Duration length = Duration.parse(System.getProperty("simulation.length", ONE_EPISODE.toString()));
        Tally tally = new Tally();
        for (long seed = Long.parseLong(seeds[0]); seed <= Long.parseLong(seeds[seeds.length - 1]); seed++) {
            run(seed, length, tally);
        }
        return tally;
    }

    /** Runs whole episodes until the time is up, and returns the clock. */
    static VirtualClock run(long seed, Duration length, Tally tally) {
        VirtualClock clock = new VirtualClock(Long.MAX_VALUE - length.toNanos() / 2);
        try {
            Show show = new Show(seed, clock, tally);
            while (clock.elapsed().compareTo(length) < 0) {
                show.runEpisode();
            }
        } catch (AssertionError | RuntimeException failure) {
            throw new AssertionError(
                    "-Dsimulation.seeds=" + seed + " -Dsimulation.length=" + length + " fails by " + clock.elapsed()
                            + ": " + failure.getMessage(),
                    failure);
        }
        return clock;
    }
}
