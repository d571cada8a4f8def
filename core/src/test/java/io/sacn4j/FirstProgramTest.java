package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.testkit.VirtualNetwork;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FirstProgramTest {
    @Test
    void levelsReachAReceiverAfterSamplingAndTheStreamEndsCleanly() {
        VirtualNetwork network = new VirtualNetwork();
        List<Integer> levels = new ArrayList<>();
        List<String> events = new ArrayList<>();
        Receiver dimmer = network.open().receiver(1).onLevels(frame -> levels.add(frame.level(2)));
        dimmer.onEvent(ReceiverEvent.class, event -> events.add(event.getClass().getSimpleName()));

        try (Sacn desk = network.open()) {
            desk.source("Front of house").universe(1).setLevels(255, 128, 0);
            network.advance(Duration.ofMillis(1499));
            assertThat(levels).isEmpty();
            network.advance(Duration.ofSeconds(30));
        }
        network.advance(Duration.ZERO);

        assertThat(levels).containsExactly(128);
        assertThat(events).containsExactly("SamplingStarted", "SourceFound", "SamplingEnded", "SourceLost");
    }
}
