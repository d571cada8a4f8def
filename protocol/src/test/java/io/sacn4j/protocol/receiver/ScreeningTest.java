package io.sacn4j.protocol.receiver;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.protocol.OnLoss;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.Wire;
import io.sacn4j.protocol.packet.DropReason;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ScreeningTest {
    private final Stage stage = new Stage();

    @Test
    void eachDropIsCountedByItsReason() {
        stage.desk("Desk").send(2000, 5);
        stage.desk("Astray").universe(3).send(2000, 99);
        stage.desk("Elsewhere").path(Stage.UNCHOSEN_INTERFACE).send(2000, 99);
        stage.raw(2000, new byte[3]);

        assertThat(stage.run(4000).frames()).containsExactly("2000:5");
        assertThat(stage.machine.received()).isEqualTo(4);
        assertThat(stage.machine.accepted()).isEqualTo(1);
        assertThat(stage.machine.drops())
                .isEqualTo(Map.of(
                        DropReason.OTHER_UNIVERSE, 1L, DropReason.OTHER_INTERFACE, 1L, DropReason.TOO_SHORT, 1L));
    }

    @Test
    void onlyAStrictReceiverDropsWhatIsFlagged() {
        Stage strict = new Stage();
        strict.strict = true;
        List.of(stage, strict).forEach(each -> each.desk("Loud", 201).send(2000, 5));

        assertThat(stage.run(3000).frames()).containsExactly("2000:5");
        assertThat(strict.run(3000).frames()).isEmpty();
        assertThat(strict.machine.drops()).isEqualTo(Map.of(DropReason.STRICT, 1L));
    }

    @Test
    void aSourcePastTheLimitIsIgnoredUntilThereIsRoom() {
        stage.maxSourcesPerUniverse = 2;
        stage.desk("A").stream(0, 9000, 1);
        stage.desk("B").stream(0, 3000, 2).terminate(3050);
        stage.desk("C", 200).stream(10, 9000, 3);

        assertThat(stage.run(9000).frames()).containsExactly("1500:2", "3100:1", "4610:3");
        assertThat(stage.events("Limit")).containsExactly("10:SourceLimitReached[universe=1, limit=2]");
    }

    @Test
    void theOverallLimitSpansUniversesAndBoundsThoseTakenUp() {
        stage.unlisted = true;
        stage.maxSources = 4;
        for (int universe = 1; universe <= 100; universe++) {
            stage.desk("Desk").universe(universe).send(2000, 1);
        }

        assertThat(stage.run(3000).subscription.activeUniverses()).containsExactly(1, 2, 3, 4);
        assertThat(stage.machine.drops()).isEqualTo(Map.of(DropReason.SOURCE_LIMIT, 96L));
    }

    @Test
    void aFloodOfRandomCidsNeitherWinsNorDelaysAHandoverNorStays() {
        stage.desk("Main", 150).stream(0, 6000, 5).terminate(6050);
        stage.desk("Backup").stream(0, 20_000, 6);
        for (int i = 0; i < 20_000; i++) {
            stage.desk("Flood " + i, 200).send(2000 + i / 2, 255);
        }

        assertThat(stage.run(11_000).subscription.streamCount()).isEqualTo(128);
        assertThat(stage.run(20_000).frames()).containsExactly("1500:5", "6100:6");
        assertThat(stage.events("Limit")).hasSize(1);
        assertThat(stage.subscription.streamCount()).isEqualTo(1);
    }

    @Test
    void damagedPacketsNeverThrowAndLeaveNothingBehind() {
        stage.unlisted = true;
        stage.firstAddress = 2;
        stage.slotCount = 4;
        stage.onLoss = OnLoss.fade(Duration.ofMillis(100));
        SplittableRandom random = new SplittableRandom(1);
        for (int millis = 0; millis < 9000; millis++) {
            Wire.Data data = new Wire.Data("Desk " + random.nextInt(3));
            data.sequence = random.nextInt(256);
            data.options = random.nextInt(8) == 0 ? random.nextInt(256) : 0;
            data.sync = random.nextInt(3);
            data.startCode = random.nextInt(4) == 0 ? 0xDD : 0;
            int[] slots = random.ints(random.nextInt(8), 0, 256).toArray();
            List<byte[]> kinds =
                    List.of(data.with(slots), data.draftWith(slots), Wire.sync(data.name, data.sync, data.sequence));
            stage.raw(millis, Wire.damaged(kinds.get(millis % 3), random));
        }

        assertThat(stage.run(20_000).machine.accepted()).isGreaterThan(1500);
        assertThat(stage.subscription.streamCount()).isZero();
        assertThat(stage.events("join group")).hasSameSizeAs(stage.events("leave group"));
        assertThat(stage.machine.nextDeadline()).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void twoSubscriptionsToAUniverseAreIndependent() {
        Stage other = new Stage();
        other.samplingMillis = 0;
        Subscription second = new Subscription(stage.machine, other.rules(), other);
        stage.desk("Desk").send(100, 1).send(2000, 2);
        stage.at(0, () -> second.open(UniverseSet.of(1), 0));
        stage.at(1000, second::close);

        assertThat(stage.run(9000).frames()).containsExactly("1500:1", "2000:2");
        assertThat(other.frames()).hasSize(1);
        assertThat(other.events("lost")).isEmpty();
    }
}
