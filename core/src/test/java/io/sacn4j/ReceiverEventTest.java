package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.protocol.LossReason;
import io.sacn4j.protocol.OnLoss;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.ReceiverEvent.AddressPrioritiesLost;
import io.sacn4j.protocol.ReceiverEvent.SamplingEnded;
import io.sacn4j.protocol.ReceiverEvent.SamplingStarted;
import io.sacn4j.protocol.ReceiverEvent.SourceFound;
import io.sacn4j.protocol.ReceiverEvent.SourceLimitReached;
import io.sacn4j.protocol.ReceiverEvent.SourceLost;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReceiverEventTest extends OnVirtualNetwork {
    private final List<ReceiverEvent> events = new ArrayList<>();
    private final List<Integer> levels = new ArrayList<>();

    @Test
    void outputWaitsForTheSamplingPeriod() {
        record(ReceiverSettings.builder(1).sampling(Duration.ofMillis(400)));
        inject(levels(CID, 0, 9));
        advance(399);
        assertThat(levels).isEmpty();
        advance(1);
        assertThat(levels).containsExactly(9);
        assertThat(events).hasExactlyElementsOfTypes(SamplingStarted.class, SourceFound.class, SamplingEnded.class);
    }

    @Test
    void aSourceIsLostByTerminationOrSilence() {
        record(atOnce(1, 2));
        inject(levels(CID, 0, 9));
        inject(levels(CID, 0, 9).setUniverse(2));
        events.clear();
        inject(levels(CID, 1, 9).setUniverse(2).setTerminated(true));
        advance(2499);
        assertThat(events).hasSize(1);
        advance(1);
        assertThat(events)
                .extracting(event -> ((SourceLost) event).reason())
                .containsExactly(LossReason.TERMINATED, LossReason.TIMEOUT);
    }

    @Test
    void lostAddressPrioritiesGiveWayToThePacketsPriority() {
        Receiver receiver = record(atOnce(1));
        Universe universe = desk.source("Desk").universe(1);
        universe.setLevels(new byte[] {9}, new byte[] {7});
        advance(100);
        universe.stopAddressPriorities();
        advance(2400);
        assertThat(receiver.frame(1).orElseThrow().priority(1)).isEqualTo(7);
        advance(100);
        assertThat(receiver.frame(1).orElseThrow().priority(1)).isEqualTo(100);
        assertThat(events).hasExactlyElementsOfTypes(SourceFound.class, AddressPrioritiesLost.class);
    }

    @Test
    void eachSourceLimitIsAnEventAndKeepsTheOutput() {
        record(atOnce(1).maxSourcesPerUniverse(1));
        record(atOnce(1, 2).maxSources(1));
        inject(levels(CID, 0, 9));
        events.clear();
        inject(levels(OTHER_CID, 0, 200).setUniverse(2));
        inject(levels(OTHER_CID, 0, 200));
        inject(levels(OTHER_CID, 1, 200));
        assertThat(events).containsExactly(new SourceLimitReached(2, 1), new SourceLimitReached(1, 1));
        assertThat(levels).containsOnly(9);
    }

    @Test
    void theLastLookIsHeldByDefault() {
        Receiver receiver = lose(atOnce(1));
        advance(60_000);
        assertThat(levels).containsExactly(200);
        assertThat(receiver.activeUniverses()).containsExactly(1);
        assertThat(receiver.sources(1)).isEmpty();
    }

    @Test
    void aBlackoutComesAfterTheLossDelay() {
        lose(atOnce(1).onLoss(OnLoss.BLACKOUT).lossDelay(Duration.ofSeconds(1)));
        advance(999);
        assertThat(levels).containsExactly(200);
        advance(1);
        assertThat(levels).containsExactly(200, 0);
    }

    @Test
    void aFadeRunsInAStraightLine() {
        Receiver receiver = lose(atOnce(1).onLoss(OnLoss.fade(Duration.ofSeconds(1))));
        advance(500);
        assertThat(level(receiver, 1)).isEqualTo(100);
        advance(500);
        assertThat(levels).isSortedAccordingTo(Collections.reverseOrder()).endsWith(10, 5, 0);
    }

    private Receiver lose(ReceiverSettings.Builder settings) {
        Receiver receiver = record(settings);
        inject(levels(CID, 0, 200));
        advance(2500);
        return receiver;
    }

    private Receiver record(ReceiverSettings.Builder settings) {
        return rig.receiver(settings.build()).onEvent(events::add).onLevels(frame -> levels.add(frame.level(1)));
    }
}
