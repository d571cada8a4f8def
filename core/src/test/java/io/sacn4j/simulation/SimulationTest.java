package io.sacn4j.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class SimulationTest {
    @Test
    void randomShowsMatchTheModelAndKeepTheInvariants() {
        Tally tally = Simulation.runAsConfigured();

        // One seed that is being replayed need not meet every case.
        if (System.getProperty("simulation.seeds") == null) {
            assertThat(tally.neverSeen()).isEmpty();
        }
    }

    @Test
    void aLongShowRunsAcrossTheWrapOfTheClock() {
        assertThat(Simulation.run(1, Duration.ofMinutes(10), new Tally()).nanoTime())
                .isNegative();
    }

    @Test
    void aSeedGivesTheSameShowEachTime() {
        Tally first = new Tally();
        Tally second = new Tally();
        Simulation.run(7, Duration.ofMinutes(1), first);
        Simulation.run(7, Duration.ofMinutes(1), second);

        assertThat(second).hasToString(first.toString());
    }
}
