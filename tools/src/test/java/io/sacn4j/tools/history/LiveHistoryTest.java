package io.sacn4j.tools.history;

import static io.sacn4j.tools.history.ReadCapture.ALL;
import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.Source;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualNetwork;
import io.sacn4j.tools.doctor.DoctorSettings;
import io.sacn4j.tools.event.Blindness;
import io.sacn4j.tools.event.ObservedEvent;
import io.sacn4j.tools.observer.Observer;
import io.sacn4j.tools.receive.LevelsEvent;
import java.io.IOException;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LiveHistoryTest {
    private static final long SECOND = 1_000_000_000;

    private final VirtualNetwork network = new VirtualNetwork();
    private final VirtualHost laptop = network.addHost();
    private final Sacn sacn = laptop.open();
    private final ReceiverSettings settings =
            ReceiverSettings.builder(1, 2, 3, 4).build();
    private final Receiver receiver = sacn.receiver(settings);
    private final Source desk = network.open().source("Desk");

    @AfterEach
    void close() {
        network.close();
    }

    @Test
    void stillLooksReachTheFullTenMinutesInLittleMemory() throws IOException {
        try (Observer observer = open(HistoryLimits.DEFAULT)) {
            History history = observer.history();
            for (int minute = 0; minute < 15; minute++) {
                for (int universe = 1; universe <= 4; universe++) {
                    desk.universe(universe)
                            .setLevels(new Random(minute).ints(512, 0, 256).toArray());
                }
                network.advance(Duration.ofMinutes(1));
            }
            KeptSpan span = history.span();
            assertThat(span.toNanos()).isEqualTo(900 * SECOND);
            assertThat(span.fromNanos()).isEqualTo(300 * SECOND);
            assertThat(span.bytes()).isLessThan(512 << 10);
            assertThat(observer.events(ALL, 0, Long.MAX_VALUE)).isEmpty();
            Replay replay = history.replay();
            assertThat(replay.moveTo(299 * SECOND)).isFalse();
            assertThat(replay.moveTo(330 * SECOND)).isTrue();
            assertThat(replay.receiver().frame(4).orElseThrow().levels())
                    .isEqualTo(new Random(5).ints(512, 0, 256).toArray());
        }
    }

    @Test
    void movingLevelsStayWithinTheBytesAndTheEventsOutlastThem() throws IOException {
        try (Observer observer = open(new HistoryLimits(Duration.ofMinutes(10), 1 << 20))) {
            History history = observer.history();
            Random random = new Random(1);
            for (int frame = 0; frame < 4000; frame++) {
                desk.universe(1).setLevels(random.ints(512, 0, 256).toArray());
                network.advance(Duration.ofMillis(25));
                assertThat(history.span().bytes()).isLessThan(1 << 20);
            }
            KeptSpan span = history.span();
            assertThat(span.toNanos() - span.fromNanos()).isBetween(30 * SECOND, 50 * SECOND);
            assertThat(observer.events(ALL, 0, Long.MAX_VALUE))
                    .singleElement()
                    .matches(found -> found.nanos() < SECOND);
            Replay replay = history.replay();
            replay.moveTo(span.toNanos());
            assertThat(new LevelsEvent(replay.receiver().frame(1).orElseThrow()))
                    .isEqualTo(new LevelsEvent(receiver.frame(1).orElseThrow()));
        }
    }

    @Test
    void sourcesOfAUniverseThatIsJoinedLaterAreSampledAndTakeNothing() throws IOException {
        try (Observer observer = open(HistoryLimits.DEFAULT)) {
            History history = observer.history();
            desk.universe(70).setPriority(50);
            desk.universe(70).setLevels(1);
            network.advance(Duration.ofMillis(300));
            network.open().source("Main").universe(70).setLevels(2);
            network.advance(Duration.ofMillis(4900));
            receiver.setUniverses(UniverseSet.of(70));
            network.advance(Duration.ofSeconds(5));
            assertThat(observer.events(ALL, 0, Long.MAX_VALUE))
                    .hasSize(2)
                    .allMatch(ObservedEvent.Received.class::isInstance);
            Replay replay = history.replay();
            replay.moveTo(10 * SECOND);
            assertThat(replay.receiver().frame(70).orElseThrow().level(1)).isEqualTo(2);
        }
    }

    @Test
    void aPauseOfTheProcessIsAGapAndLosesNoSource() throws IOException {
        try (Observer observer = open(HistoryLimits.DEFAULT)) {
            VirtualHost stage = network.addHost();
            stage.open().source("Stage").universe(1).setLevels(7);
            network.advance(Duration.ofSeconds(2));
            laptop.stall(Duration.ofSeconds(20));
            network.advance(Duration.ofSeconds(2));

            assertThat(observer.events(ALL, 2 * SECOND, Long.MAX_VALUE))
                    .containsExactly(new ObservedEvent.Gap(2 * SECOND, Blindness.Cause.PAUSED, ""));
            Replay replay = observer.history().replay();
            assertThat(replay.moveTo(15 * SECOND)).isTrue();
            assertThat(replay.receiver().sources(1)).hasSize(1);

            stage.crash();
            network.advance(Duration.ofSeconds(3));
            assertThat(observer.events(ALL, 3 * SECOND, Long.MAX_VALUE))
                    .singleElement()
                    .matches(lost -> lost.nanos() > 25_500_000_000L && lost.nanos() <= 26_500_000_000L);
        }
    }

    @Test
    void noDurationKeepsNothing() throws IOException {
        try (Observer observer = open(new HistoryLimits(Duration.ZERO, 1 << 20))) {
            History history = observer.history();
            desk.universe(1).setLevels(1);
            network.advance(Duration.ofSeconds(3));
            assertThat(history.keepsTraffic()).isFalse();
            assertThat(observer.nanos()).isEqualTo(3 * SECOND);
            assertThat(history.replay().moveTo(0)).isFalse();
            assertThat(history.frameAfter(ALL, 0)).isEmpty();
        }
    }

    private Observer open(HistoryLimits limits) throws IOException {
        return Observer.live(sacn, DoctorSettings.builder().build(), receiver, settings, limits);
    }
}
