package io.sacn4j.examples;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Receiver;
import io.sacn4j.testkit.VirtualNetwork;
import io.sacn4j.tools.cue.Show;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CueListTest {
    @Test
    void theSceneFollowsTheOperatorsGos() throws InterruptedException {
        VirtualNetwork network = new VirtualNetwork();
        Receiver lights = network.open().receiver(1);
        List<String> prompts = new ArrayList<>();
        try (Show show = Show.open(network.clock())) {
            CueList.load(show, network.open().source("Desk"), prompts::add);

            show.runFor(ofSeconds(30));
            assertThat(levels(lights)).containsExactly(255, 0, 0);

            assertThat(show.go()).isTrue();
            show.runFor(ofMillis(4500));
            assertThat(levels(lights)).containsExactly(0, 204, 204);
            show.runFor(ofMillis(900));
            assertThat(levels(lights)[2]).isBetween(103, 203);

            assertThat(show.go()).isTrue();
            assertThat(show.runFor(ofSeconds(4))).isTrue();
            network.advance(ofMillis(100));
            assertThat(levels(lights)).containsExactly(255, 0, 0);
        }
        assertThat(prompts).hasSize(2);
    }

    /** Returns the house lights, the stage and the fire. */
    private static int[] levels(Receiver lights) {
        return IntStream.of(1, 9, 16).map(lights.frame(1).orElseThrow()::level).toArray();
    }
}
