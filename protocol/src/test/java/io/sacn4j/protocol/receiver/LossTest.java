package io.sacn4j.protocol.receiver;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.protocol.OnLoss;
import io.sacn4j.protocol.Wire;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class LossTest {
    private final Stage stage = new Stage();

    @Test
    void aSourceIsLostAfterExactlyTwoAndAHalfSeconds() {
        stage.desk("Desk").send(2000, 1).send(4499, 1);

        assertThat(stage.run(9000).events("lost")).containsExactly("6999:lost Desk TIMEOUT");
    }

    @Test
    void lossIsOfOneUniverseAndOnlyLevelsPreventIt() {
        stage.desk("Desk").send(2000, 1).priorities(2010, 9000, 100).packet(4000, 0x17, 0);
        stage.desk("Desk").universe(2).stream(2000, 9000, 1);
        stage.raw(4000, Wire.sync("Desk", 1, 0));
        stage.raw(4000, Wire.discovery("Desk", 0, 0, 1));

        assertThat(stage.run(9000).events("lost")).containsExactly("4500:lost Desk TIMEOUT");
        assertThat(stage.events("found")).hasSize(2);
    }

    @Test
    void theFirstTerminatedPacketEndsASourceAndItsSlotsAreIgnored() {
        stage.desk("Main", 200).stream(0, 3000, 255).terminate(3050);
        stage.desk("Backup").stream(0, 4000, 10);

        assertThat(stage.run(4000).frames()).containsExactly("1500:255", "3100:10");
        assertThat(stage.events("Main")).containsExactly("0:found Main", "3050:lost Main TERMINATED");
    }

    @Test
    void aTerminatedPacketCountsOnAnyStartCodeAndAsPreview() {
        stage.desk("A").send(2000, 1).packet(2100, 0xDD, Wire.TERMINATED);
        stage.desk("B").universe(2).send(2000, 1).options(Wire.PREVIEW).terminate(2200);
        stage.desk("Stranger").terminate(2300);

        assertThat(stage.run(9000).events("lost")).containsExactly("2100:lost A TERMINATED", "2200:lost B TERMINATED");
    }

    @Test
    void aSourceThatTurnsToPreviewTimesOut() {
        stage.desk("Main", 200).stream(0, 3000, 5).options(Wire.PREVIEW).stream(3100, 9000, 255);
        stage.desk("Backup").stream(50, 9000, 10);

        assertThat(stage.run(9000).frames()).containsExactly("1500:5", "5550:10");
    }

    @Test
    void aHandoverWaitsForEveryOtherSource() {
        stage.desk("Main", 200).stream(0, 3000, 255);
        stage.desk("Quick").stream(50, 9000, 10);
        stage.desk("Slow", 1).stream(0, 5000, 1).send(5800, 1);

        assertThat(stage.run(7000).frames()).containsExactly("1500:255", "5800:10");
    }

    @Test
    void aPulledCableShowsNoneOfThreeSourcesLostInTurn() {
        stage.desk("First", 200).stream(0, 3000, 5);
        stage.desk("Second", 150).stream(0, 3300, 100);
        stage.desk("Third").stream(0, 3600, 255);

        assertThat(stage.run(9000).frames()).containsExactly("1500:5");
        assertThat(stage.events("lost"))
                .containsExactly("5500:lost First TIMEOUT", "5800:lost Second TIMEOUT", "6100:lost Third TIMEOUT");
        assertThat(stage.subscription.frame(1).owner(1).name()).isEqualTo("First");
        assertThat(stage.machine.nextDeadline()).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void twoSourcesLostInTurnLeaveTogetherForTheThird() {
        stage.desk("First", 200).stream(0, 3000, 5);
        stage.desk("Second", 150).stream(0, 3300, 100);
        stage.desk("Third").stream(50, 9000, 255);

        assertThat(stage.run(9000).frames()).containsExactly("1500:5", "5850:255");
    }

    @Test
    void aPulledCableDoesNotShowANewcomerThatWasStillWaiting() {
        stage.desk("Main", 200).stream(0, 3000, 5);
        stage.desk("Backup").stream(4200, 4400, 255);

        assertThat(stage.run(9000).frames()).containsExactly("1500:5");
    }

    @Test
    void aSourceThatReturnsBeforeItLeftTheMergeDoesNotWait() {
        stage.desk("Main", 200).stream(0, 3000, 5).numbered(5600, 20, 6).stream(5700, 9000, 6);
        stage.desk("Backup").stream(0, 3500, 255).stream(5650, 9000, 255);

        assertThat(stage.run(9000).frames()).containsExactly("1500:5", "5600:6");
        assertThat(stage.events("Main")).containsExactly("0:found Main", "5500:lost Main TIMEOUT", "5600:found Main");
    }

    @Test
    void aLossDelayPostponesTheHandoverButNotTheEvent() {
        stage.lossDelayMillis = 730;
        stage.desk("Main", 200).stream(0, 3000, 255).terminate(3050);
        stage.desk("Backup").stream(0, 5000, 10);

        assertThat(stage.run(5000).frames()).containsExactly("1500:255", "3780:10");
        assertThat(stage.events("lost")).containsExactly("3050:lost Main TERMINATED");
    }

    @Test
    void blackoutIsOneFrameOfZerosOwnedByNobody() {
        stage.onLoss = OnLoss.BLACKOUT;
        stage.desk("Desk").send(2000, 9, 9);

        assertThat(stage.run(9000).frames()).containsExactly("2000:9,9", "4500:0");
        assertThat(stage.subscription.frame(1).owner(1)).isNull();
    }

    @Test
    void aFadeIsAStraightLineThatEndsOnTime() {
        stage.onLoss = OnLoss.fade(Duration.ofMillis(110));
        stage.desk("Desk").send(2000, 220).terminate(3000);

        assertThat(stage.run(9000).frames())
                .containsExactly("2000:220", "3000:220", "3025:170", "3050:120", "3075:70", "3100:20", "3110:0");
        assertThat(stage.machine.nextDeadline()).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void aSourceTakesOverFromAFadeAtOnce() {
        stage.onLoss = OnLoss.fade(Duration.ofMillis(100));
        stage.desk("Desk").send(2000, 200).terminate(3000);
        stage.desk("Next").send(3030, 9);

        assertThat(stage.run(5000).frames()).containsExactly("2000:200", "3000:200", "3025:150", "3030:9");
    }
}
