package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.packet.Packet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Changing a running source's timing, and handing its CID to another. */
class SourceChangeTest extends OnVirtualNetwork {
    private final SourceSettings.Builder settings =
            SourceSettings.builder("Desk").cid(CID).frameRate(50);
    private final Source source = desk.source(settings.build());

    @Test
    void theFrameRateChangesFromTheNextFrame() {
        source.onFrame((frame, nanos) -> source.universe(1).setLevels((int) frame));
        advance(45);
        source.setFrameRate(10);
        advance(200);
        source.setFrameRate(100);
        advance(20);

        assertThat(times()).containsExactly(0L, 20L, 40L, 140L, 240L, 250L, 260L);
        assertThat(source.settings().frameRate()).isEqualTo(100);
    }

    @Test
    void keepAlivesChangeForUniversesThatAreResting() {
        source.universe(1).setLevels(new byte[] {1}, new byte[] {1});
        settle();
        source.setKeepAlive(Duration.ofMillis(200));
        source.setPriorityKeepAlive(Duration.ofMillis(300));
        advance(350);

        assertThat(times()).containsExactly(260L, 360L, 460L);
        assertThat(data()).extracting(Packet::startCode).containsExactly(0, 0xDD, 0);
    }

    @Test
    void pacingChangesFromTheNextFrameAndMustFitInIt() {
        source.update(() ->
                IntStream.of(1, 2).forEach(number -> source.universe(number).setLevels(1)));
        advance(1);
        source.setPacing(Duration.ofMillis(10));
        advance(30);

        assertThat(times()).containsExactly(0L, 0L, 20L, 25L);
        assertInvalid("pacing plus sync delay", () -> source.setFrameRate(200));
        assertInvalid("keep-alive 3000 ms", () -> source.setKeepAlive(Duration.ofSeconds(3)));
        assertThat(source.settings().frameRate()).isEqualTo(50);
    }

    @Test
    void aSourceWithTheCidOfAClosedOneStartsWhenThatHasEndedAndCountsOn() {
        List<ReceiverEvent> events = new ArrayList<>();
        Receiver receiver = listen(1).onEvent(events::add);
        source.universe(1).setLevels(1);
        advance(200);

        source.close();
        desk.source(settings.frameRate(25).build()).universe(1).setLevels(2);
        advance(300);

        assertThat(data())
                .extracting(packet -> packet.isTerminated() ? 0 : packet.slot(1))
                .containsExactly(1, 1, 1, 1, 0, 0, 0, 2, 2, 2, 2);
        assertThat(data())
                .extracting(Packet::sequence)
                .isEqualTo(IntStream.range(0, 11).boxed().toList());
        assertThat(events)
                .filteredOn(ReceiverEvent.SourceLost.class::isInstance)
                .hasSize(1);
        assertThat(level(receiver, 1)).isEqualTo(2);
    }

    @Test
    void aRunOfReopeningsSendsEachLookAndTakesNoLongerThanOne() {
        Source latest = source;
        latest.universe(1).setLevels(0);
        settle();
        for (int level = 1; level <= 100; level++) {
            latest.close();
            latest = desk.source(settings.build());
            latest.universe(1).setLevels(level);
        }
        advance(55);

        assertThat(data())
                .extracting(packet -> packet.isTerminated() ? 0 : packet.slot(1))
                .isEqualTo(IntStream.rangeClosed(1, 100)
                        .flatMap(level -> IntStream.of(0, 0, 0, level))
                        .boxed()
                        .toList());
    }

    @Test
    void closeAndWaitReturnsWhenTheLastPacketHasLeft() throws InterruptedException {
        source.universe(1).setLevels(1);
        settle();

        assertThat(source.closeAndWait(Duration.ofSeconds(1))).isTrue();
        assertThat(source.statistics().sent()).isEqualTo(7);
        advance(0);
        assertTerminated(data());
    }

    private List<Long> times() {
        return datagrams(Packet.Kind.DATA).stream()
                .map(datagram -> datagram.time().toMillis())
                .toList();
    }
}
