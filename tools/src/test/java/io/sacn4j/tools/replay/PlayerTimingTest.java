package io.sacn4j.tools.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.tools.capture.Tape;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlayerTimingTest {
    private final Tape tape = new Tape();
    private final Stage stage = new Stage();

    @TempDir
    Path folder;

    @Test
    void packetsKeepTheirSpacingAndSilenceAtTheEndsIsLeftOut() throws Exception {
        tape.otherTraffic(0);
        tape.levels(5000, 1, 1, 1);
        tape.levels(5013, 1, 1, 2);
        tape.levels(6700, 1, 1, 3);
        tape.otherTraffic(9000);

        Player player = play(PlayerSettings.builder());

        assertThat(stage.levels()).containsExactly("0:1", "13:2", "1700:3");
        assertThat(player.length().toMillis()).isEqualTo(1722);
        assertThat(player.progress().position()).isEqualTo(player.length());
        assertThat(stage.packets(Packet::isTerminated)).hasSize(3);
    }

    @Test
    void aThousandLoopsAtAnOddSpeedDoNotDriftAndCountOnWithoutAGap() throws Exception {
        ramp(4);
        tape.terminate(100, 1, 1);

        play(PlayerSettings.builder().passes(1000).speed(3));

        assertThat(stage.levels()).hasSize(4000).endsWith(3999 * 25 / 3 + ":4");
        assertThat(stage.packets(packet -> packet.kind() == Packet.Kind.DATA).stream()
                        .map(Packet::sequence))
                .isEqualTo(IntStream.range(0, 4003).mapToObj(n -> n % 256).toList());
        assertThat(stage.losses).hasSize(1);
    }

    @Test
    void aStallMovesTheRestBackInsteadOfCausingABurst() throws Exception {
        ramp(5);
        PlayerClock playerClock =
                new PlayerClock(new StallingClock(stage.network.clock(), 30_000_000), new CountDownLatch(1));
        PlayerSettings settings = PlayerSettings.builder().build();
        Path file = tape.save(folder);
        try (ValidPackets packets = new ValidPackets(file, settings);
                PlayerSources playerSources = new PlayerSources(stage.sacn, settings);
                PlayerRun playerRun = new PlayerRun(
                        file, settings, new PassPlan(packets, settings), playerSources, playerClock, now -> {})) {
            playerRun.run();
        }

        assertThat(stage.levels()).containsExactly("0:1", "25:2", "1050:3", "1075:4", "1100:5");
    }

    @Test
    void anAbsurdGapIsShortenedAndTheSilentSourceTimesOutAsItDid() throws Exception {
        tape.levels(0, 1, 1, 1);
        tape.levels(86_400_000, 1, 1, 2);

        Player player = play(PlayerSettings.builder());

        assertThat(stage.levels()).containsExactly("0:1", "10000:2");
        assertThat(stage.losses).startsWith("2500:TIMEOUT");
        assertThat(player.warnings()).containsExactly("gaps longer than 10 s are shortened, by 86390 s in all");
    }

    @Test
    void atAFastSpeedASourceThatVanishedIsLostInProportion() throws Exception {
        tape.levels(0, 1, 1, 1);
        tape.levels(9000, 1, 1, 2);

        play(PlayerSettings.builder().speed(10));

        assertThat(stage.shown).startsWith("0:1", "500:0", "900:2");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.1, 0.3, 0.9})
    void atASlowSpeedNothingTimesOut(double speed) throws Exception {
        for (int millis = 0; millis <= 3000; millis += 1000) {
            tape.synced(millis, 1, 1, 4, 50);
            tape.data(millis, 1, 1, 0xDD, 120);
            tape.sync(millis + 2, 1, 4);
        }

        play(PlayerSettings.builder().speed(speed));

        assertThat(stage.losses).singleElement().asString().endsWith("TERMINATED");
    }

    @Test
    void theStartOpensWithTheLookThatStoodThenAndTheEndCutsOff() throws Exception {
        tape.levels(0, 2, 2, 99);
        tape.levels(3000, 3, 3, 98);
        tape.terminate(3100, 3, 3);
        tape.levels(3000, 1, 1, 10);
        tape.levels(3500, 1, 1, 20);
        tape.data(3600, 1, 1, 0xDD, 150);
        tape.levels(4300, 1, 1, 30);
        tape.levels(5000, 1, 1, 40);

        Player player =
                play(PlayerSettings.builder().start(Duration.ofSeconds(4)).end(Duration.ofSeconds(5)));

        assertThat(stage.sent.get(0).packet().startCode()).isEqualTo(0xDD);
        assertThat(stage.sent.get(0).packet().slot(1)).isEqualTo(150);
        assertThat(stage.levels()).containsExactly("0:20", "300:30");
        assertThat(stage.losses).containsExactly("1000:TERMINATED");
        assertThat(player.universes()).containsExactly(1);
    }

    @Test
    void aLoopOfAPartReopensWithItsLook() throws Exception {
        for (int i = 0; i < 2000; i++) {
            tape.levels(i, 1, 1, 1);
        }
        tape.levels(2200, 1, 1, 2);
        tape.levels(3000, 1, 1, 3);

        play(PlayerSettings.builder()
                .start(Duration.ofMillis(2100))
                .end(Duration.ofMillis(2500))
                .passes(2));

        assertThat(stage.shown).containsExactly("0:1", "100:2", "400:1", "500:2", "800:0");
    }

    @Test
    void theBackupDoesNotFlashAtTheSeamThoughTheDeskSpeaksLaterAndStopsFirst() throws Exception {
        for (int millis = 0; millis <= 4000; millis += 800) {
            tape.levels(millis, 2, 1, 20)[Layout.PRIORITY] = 50;
        }
        for (int millis = 700; millis <= 3100; millis += 800) {
            tape.levels(millis, 1, 1, 200);
        }
        tape.terminate(3850, 1, 1);
        tape.terminate(4100, 2, 1);

        play(PlayerSettings.builder().passes(3));

        List<String> levels = stage.shown.stream().map(s -> s.split(":", -1)[1]).toList();
        assertThat(levels).containsExactly("20", "200", "20", "0");
        assertThat(stage.losses).hasSize(2);
    }

    @Test
    void aSourceThatTakesOverLateLetsGoAtTheSeam() throws Exception {
        ramp(80);
        for (int millis = 1000; millis < 2000; millis += 25) {
            tape.levels(millis, 2, 2, 255);
        }

        play(PlayerSettings.builder().passes(2));

        assertThat(stage.losses).hasSize(3).startsWith("2000:TERMINATED");
    }

    @Test
    void stoppingAnEndlessLoopTerminatesItsStreams() throws Exception {
        ramp(4);
        Player player = Player.load(
                tape.save(folder),
                PlayerSettings.builder().passes(PlayerSettings.FOREVER).build());
        stage.network.tap(datagram -> {
            if (stage.millis() >= 1000) {
                player.stop();
            }
        });

        player.play(stage.sacn);
        stage.network.advance(Duration.ofSeconds(1));

        assertThat(stage.levels()).hasSize(41);
        assertThat(stage.packets(Packet::isTerminated)).hasSize(3);
    }

    private void ramp(int frames) {
        for (int frame = 0; frame < frames; frame++) {
            tape.levels(25L * frame, 1, 1, frame + 1);
        }
    }

    private Player play(PlayerSettings.Builder settings) throws IOException, InterruptedException {
        return stage.play(tape.save(folder), settings);
    }

    /** Oversleeps by a second in the sleep that spans a moment. */
    private record StallingClock(Clock clock, long atNanos) implements Clock {
        @Override
        public long nanoTime() {
            return clock.nanoTime();
        }

        @Override
        public boolean skip(long nanos) {
            boolean stalls = nanoTime() < atNanos && nanoTime() + nanos >= atNanos;
            return clock.skip(stalls ? nanos + 1_000_000_000 : nanos);
        }
    }
}
