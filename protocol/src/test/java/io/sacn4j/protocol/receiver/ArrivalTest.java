package io.sacn4j.protocol.receiver;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.protocol.OnLoss;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.Wire;
import org.junit.jupiter.api.Test;

class ArrivalTest {
    private final Stage stage = new Stage();

    @Test
    void samplingHidesTheLowPrioritySourceThatSpokeFirst() {
        stage.desk("Backup", 50).stream(0, 3000, 255);
        stage.desk("Main", 150).stream(1499, 3000, 10);

        assertThat(stage.run(3000).frames()).containsExactly("1500:10");
        assertThat(stage.events("found")).containsExactly("0:found Backup", "1499:found Main");
        assertThat(stage.events("[universe=1]"))
                .containsExactly("0:SamplingStarted[universe=1]", "1500:SamplingEnded[universe=1]");
    }

    @Test
    void withoutSamplingTheFirstPacketIsOutput() {
        stage.samplingMillis = 0;
        stage.desk("Desk").send(0, 9);

        assertThat(stage.run(1).frames()).containsExactly("0:9");
    }

    @Test
    void aSourceThatEndsDuringSamplingIsNeverShown() {
        stage.onLoss = OnLoss.BLACKOUT;
        stage.desk("Desk").stream(0, 1000, 9).terminate(1050);

        assertThat(stage.run(5000).frames()).isEmpty();
        assertThat(stage.events("lost")).containsExactly("1050:lost Desk TERMINATED");
    }

    @Test
    void aUniverseAddedLaterSamplesWithoutDisturbingTheOthers() {
        stage.desk("Desk").stream(0, 5000, 1);
        stage.desk("Desk").universe(2).stream(0, 5000, 2);
        stage.desk("Desk").universe(3).stream(0, 5000, 3);
        stage.at(2000, () -> stage.subscription.setUniverses(UniverseSet.of(1, 3), stage.now));

        assertThat(stage.run(9000).frames(3)).containsExactly("3500:3");
        assertThat(stage.frames(1)).containsExactly("1500:1");
        assertThat(stage.subscription.activeUniverses()).containsExactly(1, 3);
        assertThat(stage.events("lost")).hasSize(2);
    }

    @Test
    void aLoneNewcomerIsLiveAtOnceEvenBesidePreviewData() {
        stage.desk("Blind").options(Wire.PREVIEW).stream(0, 5000, 255);
        stage.desk("Desk").stream(4000, 5000, 60);

        assertThat(stage.run(5000).frames()).containsExactly("4000:60");
    }

    @Test
    void aNewcomerBesideOthersWaitsOneAndAHalfSeconds() {
        stage.desk("Main").stream(0, 6000, 10);
        stage.desk("Late", 200).send(3001, 20);

        assertThat(stage.run(5000).frames()).containsExactly("1500:10", "4501:20");
        assertThat(stage.events("found")).contains("3001:found Late");
    }

    @Test
    void itsPrioritiesEndTheWait() {
        stage.desk("Main").stream(0, 6000, 10, 10);
        stage.desk("Panel", 200).stream(3000, 6000, 255, 99).priorities(4499, 6000, 0, 200);

        assertThat(stage.run(6000).frames()).containsExactly("1500:10,10", "4499:10,99");
    }

    @Test
    void prioritiesThatComeBeforeLevelsCount() {
        stage.desk("Main").stream(0, 6000, 10, 10);
        stage.desk("Panel", 200).priorities(2000, 6000, 0, 200).stream(5010, 6000, 255, 99);

        assertThat(stage.run(6000).frames()).containsExactly("1500:10,10", "5010:10,99");
        assertThat(stage.events("Panel")).containsExactly("5010:found Panel");
    }

    @Test
    void prioritiesThatExpiredBeforeTheLevelsCameDoNotCount() {
        stage.desk("Main").stream(0, 7000, 10);
        stage.desk("Panel", 200).priorities(2000, 2000, 1).packet(3000, 0x17, 0).stream(5000, 7000, 99);

        assertThat(stage.run(7000).frames()).containsExactly("1500:10", "6500:99");
        assertThat(stage.events("no priorities")).isEmpty();
    }

    @Test
    void withPerAddressPriorityOffThereIsNoWaitAndNoSuchPriority() {
        stage.addressPriorities = false;
        stage.desk("Main").stream(0, 6000, 10);
        stage.desk("Panel", 200).stream(3000, 6000, 5).priorities(3010, 6000, 0);

        assertThat(stage.run(6000).frames()).containsExactly("1500:10", "3000:5");
    }
}
