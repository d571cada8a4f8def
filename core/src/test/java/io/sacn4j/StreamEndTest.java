package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.packet.Packet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A stream ends with all that was set on it, and leaves nothing behind. */
class StreamEndTest extends OnVirtualNetwork {
    private final Source source =
            desk.source(SourceSettings.builder("Panel").cid(CID).frameRate(50).build());
    private final Universe one = source.universe(1);
    private final List<String> shown = new ArrayList<>();

    @Test
    void aPacketSentAtOnceDoesNotPutTheEndBeforeTheLastSyncPacket() {
        one.setSyncAddress(900);
        one.setLevels(255);
        settle();

        one.setLevels(0);
        one.stopLevels();
        one.sendNow(0x17, new byte[1]);
        advance(0);

        assertThat(sent)
                .extracting(datagram -> datagram.packet().kind() == Packet.Kind.SYNC
                        ? "sync"
                        : datagram.packet().isTerminated() ? "end" : "data")
                .containsExactly("data", "sync", "end", "end", "end", "data");
    }

    /** Some of the delays fall inside the paced last frame, and some between it and its sync packet. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 5, 8, 9, 12, 25})
    void aBlackoutSurvivesAPacketSentAtOnceAndAResetAtAnyMoment(int delayMillis) {
        Receiver receiver = listen(1);
        source.setPacing(Duration.ofMillis(15));
        for (Universe universe : List.of(one, source.universe(2))) {
            universe.setMulticast(false);
            universe.addDestination(rigHost.address());
            universe.setSyncAddress(900);
            universe.setLevels(255);
        }
        advance(300);

        one.setLevels(0);
        one.stopLevels();
        source.universe(2).setLevels(0);
        advance(delayMillis);
        one.sendNow(0x17, new byte[1]);
        desk.resetNetworking();
        advance(200);

        assertThat(level(receiver, 1)).isZero();
        assertThat(source.statistics().unsent()).isZero();
    }

    @Test
    void aSuccessorGivesAnUpdateOnTheClosedSourceItsTime() {
        Receiver receiver = listen(1, 2);
        one.setLevels(255);
        settle();

        source.update(() -> {
            one.setLevels(0);
            onAnotherThread(source::close);
            Source next = desk.source(SourceSettings.builder("Next").cid(CID).build());
            onAnotherThread(() -> next.universe(2).sendNow(0x17, new byte[1]));
            next.universe(2).setLevels(2);
            assertThat(catchThrowable(() ->
                            assertThat(next.closeAndWait(Duration.ofSeconds(1))).isFalse()))
                    .isNull();
        });
        advance(0);

        assertThat(List.of(level(receiver, 1), level(receiver, 2))).containsExactly(0, 2);
    }

    @Test
    void aLowerPriorityJustAfterPrioritiesStoppedTakesEffectWithItsLevels() {
        besideADesk();
        one.stopAddressPriorities();
        advance(200);
        source.update(() -> {
            one.setPriority(40);
            one.setLevels(255);
        });
        advance(4000);

        assertThat(shown).containsExactly("20@200", "10@100");
    }

    @Test
    void multicastThatIsTurnedOffBeforeTheFirstFrameSendsNothing() {
        one.setLevels(255);
        one.addDestination(rigHost.address());
        one.setMulticast(false);
        advance(200);

        assertThat(dataTo(group(1))).isEmpty();
        assertThat(dataTo(rigHost.address())).hasSize(4);
    }

    @Test
    void aRestartIsNotRankedByTheOldStreamsPriorities() {
        Receiver receiver = besideADesk();
        one.stopLevels();
        one.setLevels(255);
        advance(100);

        assertThat(receiver.sources(1))
                .extracting(SourceStatus::hasAddressPriorities)
                .containsExactly(false, false);
        advance(4000);
        assertThat(shown).containsExactly("20@200", "10@100");
    }

    @Test
    void aRestartWithPrioritiesTakesItsOldStreamsPlaceWithoutAStepBetween() {
        besideADesk();
        one.stopLevels();
        one.setLevels(new byte[] {30}, new byte[] {(byte) 150});
        advance(4000);

        assertThat(shown).containsExactly("20@200", "30@150");
    }

    @Test
    void aRestartThatSendsItsLevelsFirstWaitsForItsPriorities() {
        listen(1).onLevels(frame -> shown.add(frame.level(1) + "@" + frame.priority(1)));
        inject(levels(CID, 0, 20));
        inject(levels(CID, 1, 200).setStartCode(0xDD));
        inject(levels(OTHER_CID, 0, 10));
        inject(levels(OTHER_CID, 1, 100).setStartCode(0xDD));
        shown.clear();

        inject(levels(CID, 2, 20).setTerminated(true));
        inject(levels(CID, 3, 0).setPriority(150));
        inject(levels(CID, 4, 0).setStartCode(0xDD));

        assertThat(shown).containsExactly("10@100");
    }

    @Test
    void aRestartIsHeardAtTheSourceLimit() {
        Receiver receiver = rig.receiver(atOnce(1)
                .maxSourcesPerUniverse(1)
                .lossDelay(Duration.ofMinutes(1))
                .build());
        one.setLevels(1);
        advance(100);
        one.stopLevels();
        one.setLevels(2);
        advance(100);

        assertThat(level(receiver, 1)).isEqualTo(2);
    }

    @Test
    void aManualSourceInTheMiddleOfAPacedFrameTakesAnyNumberOfStops() {
        source.setPacing(Duration.ofMillis(15));
        IntStream.rangeClosed(1, 1100).forEach(number -> source.universe(number).setLevels(1));
        advance(1);

        IntStream.rangeClosed(1, 1100).forEach(number -> source.universe(number).stopLevels());
        advance(200);

        assertThat(data()).filteredOn(Packet::isTerminated).hasSize(3300);
    }

    /** The desk's next keep-alive is far off, so the panel's old stream stays in the merge until then. */
    private Receiver besideADesk() {
        Receiver receiver = listen(1);
        desk.source("Desk").universe(1).setLevels(10);
        one.setPriority(50);
        one.setLevels(new byte[] {20}, new byte[] {(byte) 200});
        advance(1800);
        return receiver.onLevels(frame -> shown.add(frame.level(1) + "@" + frame.priority(1)));
    }
}
