package io.sacn4j.tools.cue;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sacn4j.Source;
import io.sacn4j.testkit.VirtualNetwork;
import io.sacn4j.tools.look.Look;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ShowTest {
    private final VirtualNetwork network = new VirtualNetwork();
    private final Source desk = network.open().source("Desk");
    private final Show show = Show.open(network.clock());

    @AfterEach
    void close() {
        show.close();
    }

    @Test
    void aFadeIsAStraightLineThatLeavesOtherAddressesAlone() throws InterruptedException {
        desk.universe(1).setLevels(0, 200, 77);
        show.start("fade", () -> show.fade(desk, 1, "1@200 2@0", ofSeconds(4)));

        show.runFor(ofSeconds(1));
        assertThat(levels()).containsExactly(50, 150, 77);

        show.run();
        assertThat(levels()).containsExactly(200, 0, 77);
        assertThat(network.clock().elapsed()).isEqualTo(ofSeconds(4));
    }

    @Test
    void followOnsDoNotDrift() throws InterruptedException {
        show.start("chase", () -> {
            for (int step = 0; step < 20; step++) {
                show.fade(desk, 1, "1@" + step, ofMillis(33));
                show.pause(ofMillis(17));
            }
            show.fade(desk, 1, "2@9", Duration.ZERO);
        });
        show.run();

        assertThat(network.clock().elapsed()).isEqualTo(ofSeconds(1));
        assertThat(levels()).containsExactly(19, 9, 0);
    }

    @Test
    void aLookFadesAllItsUniversesInStep() throws InterruptedException {
        Map<Duration, Set<Integer>> byFrame = new HashMap<>();
        network.tap(sent -> {
            if (sent.bytes().length == 127) {
                byFrame.computeIfAbsent(sent.time(), time -> new HashSet<>()).add(sent.bytes()[126] & 0xFF);
            }
        });
        Look look = Look.builder().set(1, 1, 255).set(2, 1, 255).build();
        show.start("both", () -> show.fade(desk, look, ofSeconds(1)));
        show.run();

        assertThat(desk.universe(2).level(1)).isEqualTo(255);
        assertThat(byFrame.values()).hasSizeGreaterThan(40).allMatch(levels -> levels.size() == 1);
    }

    @Test
    void aLaterFadeTakesOverTheAddressesItSharesForGood() throws InterruptedException {
        show.start("slow", () -> show.fade(desk, 1, "1-2@200", ofSeconds(10)));
        show.start("cut in", () -> {
            show.pause(ofSeconds(5));
            show.fade(desk, 1, "2@0", ofSeconds(2));
        });

        show.runFor(ofSeconds(6));
        assertThat(levels()).containsExactly(120, 50, 0);
        show.run();
        assertThat(levels()).containsExactly(200, 0, 0);
    }

    @Test
    void cuesTogetherTakeAsLongAsTheLongest() throws InterruptedException {
        show.start(
                "split",
                () -> show.together(
                        () -> show.fade(desk, 1, "1@10", ofSeconds(3)),
                        () -> show.fade(desk, 1, "2@20", ofSeconds(1))));
        show.run();

        assertThat(network.clock().elapsed()).isEqualTo(ofSeconds(3));
        assertThat(levels()).containsExactly(10, 20, 0);
    }

    @Test
    void cancellingStopsACueAndItsPartsWhereTheyAre() throws InterruptedException {
        var cue = show.start(
                "split",
                () -> show.together(
                        () -> show.fade(desk, 1, "1@100", ofSeconds(10)),
                        () -> show.fade(desk, 1, "2@200", ofSeconds(10))));
        show.runFor(ofSeconds(5));
        cue.cancel();
        show.run();

        assertThat(levels()).containsExactly(50, 100, 0);
        assertThat(network.clock().elapsed()).isEqualTo(ofSeconds(5));
    }

    @Test
    void aPartThatThrowsLetsTheOthersFinishAndReachesTheCaller() {
        var cue = show.start(
                "split",
                () -> show.together(
                        () -> show.fade(desk, 1, "600@1", ofSeconds(1)),
                        () -> show.fade(desk, 1, "1@9", ofSeconds(1))));

        assertThatThrownBy(cue::join)
                .isInstanceOf(CompletionException.class)
                .rootCause()
                .hasMessageContaining("512");
        assertThat(levels()).containsExactly(9, 0, 0);
    }

    @Test
    void aGoReleasesOnlyCuesThatAreStandingBy() throws InterruptedException {
        show.start("two cues", () -> {
            for (int level = 1; level <= 2; level++) {
                show.awaitGo();
                show.fade(desk, 1, "1@" + level, Duration.ZERO);
            }
        });
        assertThat(show.go()).isFalse();
        show.runFor(ofSeconds(1));
        assertThat(levels()[0]).isZero();

        assertThat(show.go()).isTrue();
        assertThat(show.go()).isFalse();
        assertThat(show.runFor(ofSeconds(1))).isFalse();
        assertThat(levels()[0]).isEqualTo(1);
    }

    @Test
    void runWaitsForAGoFromAnotherThread() throws InterruptedException {
        show.start("standby", () -> {
            show.awaitGo();
            show.fade(desk, 1, "1@5", ofSeconds(1));
        });
        show.runFor(Duration.ZERO);
        Thread operator = new Thread(show::go);
        operator.start();
        show.run();
        operator.join();

        assertThat(levels()[0]).isEqualTo(5);
    }

    @Test
    void aCancelledCueNoLongerStandsBy() throws InterruptedException {
        var cue = show.start("standby", show::awaitGo);
        show.runFor(ofSeconds(1));
        cue.cancel();
        show.run();

        assertThat(show.go()).isFalse();
    }

    @Test
    void misuseIsRefusedBeforeAnyLevelChanges() {
        assertThatThrownBy(() -> show.fade(desk, 1, "1@9", Duration.ZERO))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("show.start");
        assertThatThrownBy(() -> show.fade(desk, 1, "1@9", ofSeconds(-1))).hasMessageContaining("-1000 ms");
        assertThat(desk.universes()).isEmpty();
    }

    private int[] levels() {
        return IntStream.of(1, 2, 3).map(desk.universe(1)::level).toArray();
    }
}
