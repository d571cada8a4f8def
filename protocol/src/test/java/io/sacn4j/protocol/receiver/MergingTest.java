package io.sacn4j.protocol.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.Wire;
import java.util.List;
import org.junit.jupiter.api.Test;

class MergingTest {
    private final Stage stage = new Stage();

    @Test
    void theHighestPriorityWinsThenTheHighestLevelThenTheOldestSource() {
        stage.desk("Low", 99).stream(0, 2000, 255, 255, 255, 7);
        stage.desk("A").stream(0, 2000, 200, 0, 5);
        stage.desk("B").stream(0, 2000, 100, 50, 5);

        Frame frame = stage.run(2000).subscription.frame(1).copy();

        assertThat(stage.frames()).containsExactly("1500:200,50,5,7");
        assertThat(List.of(1, 2, 3, 4).stream().map(frame::owner).map(RemoteSource::name))
                .containsExactly("A", "B", "A", "Low");
        assertThat(frame.priority(4)).isEqualTo(99);
        assertThat(frame.owner(5)).isNull();
        assertThat(frame.priority(5)).isEqualTo(-1);
    }

    @Test
    void aSourceOwnsOnlyTheSlotsOfItsLatestFrame() {
        stage.desk("Short", 150).stream(0, 2000, 1, 1).send(2100, 1).send(2200);
        stage.desk("Long").stream(0, 3000, 9, 9, 9);

        assertThat(stage.run(3000).frames()).containsExactly("1500:1,1,9", "2100:1,9,9", "2200:9,9,9");
    }

    @Test
    void priorityZeroOwnsSlotsAndRanksBelowOne() {
        stage.desk("Zero", 0).stream(0, 2000, 42, 42);
        stage.desk("One", 20).stream(0, 2000, 1, 1).priorities(0, 2000, 1, 0);

        assertThat(stage.run(2000).frames()).containsExactly("1500:1,42");
    }

    @Test
    void aPriorityAbove200TiesWith200() {
        stage.desk("Loud", 255).stream(0, 2000, 1, 9);
        stage.desk("Proper", 200).stream(0, 2000, 9, 1);

        assertThat(stage.run(2000).frames()).containsExactly("1500:9,9");
    }

    @Test
    void perAddressPriorityDecidesEachSlotAndIsNeverALevel() {
        stage.desk("A").stream(0, 2000, 50, 50, 50, 50, 50);
        stage.desk("B", 200).stream(0, 2000, 90, 10, 90, 90, 90, 90).priorities(0, 2000, 0, 200, 100, 99);

        assertThat(stage.run(2000).frames()).containsExactly("1500:50,10,90,50,50");
    }

    @Test
    void thePacketsPriorityAppliesAgainAfterTwoAndAHalfSeconds() {
        stage.desk("A").stream(0, 9000, 50);
        stage.desk("B", 20).stream(0, 9000, 7).priorities(10, 510, 200).priorities(3009, 3009, 200);

        assertThat(stage.run(9000).frames()).containsExactly("1500:7", "5509:50");
        assertThat(stage.events("no priorities")).containsExactly("5509:no priorities from B");
    }

    @Test
    void prioritiesThatStopWithTheLevelsStayUntilTheSourceIsLost() {
        stage.desk("Backup").stream(0, 3300, 255);
        stage.desk("Main", 20).stream(0, 3200, 7).priorities(10, 2510, 200);

        assertThat(stage.run(9000).frames()).containsExactly("1500:7");
    }

    @Test
    void overduePrioritiesExpireWithTheNextLevelsUnlessNewOnesAreRightBehind() {
        stage.desk("Slow").priorities(0, 0, 200).send(1000, 7).send(3000, 7);
        stage.desk("Stalled")
                .universe(2)
                .priorities(0, 0, 200)
                .send(1000, 7)
                .send(3000, 7)
                .priorities(3000, 3000, 200);

        assertThat(stage.run(4000).events("no priorities")).containsExactly("3000:no priorities from Slow");
    }

    @Test
    void otherStartCodesReachTheApplicationAndNotTheOutput() {
        stage.desk("Desk").send(2000, 1).packet(2010, 0x17, 0, 65, 66);

        assertThat(stage.run(3000).frames()).containsExactly("2000:1");
        assertThat(stage.packets).containsExactly("Desk 0 [1]", "Desk 23 [65, 66]");
    }

    @Test
    void previewDataNeverReachesLiveOutput() {
        Stage.Desk live = stage.desk("Live").stream(0, 3000, 10);
        live.options(Wire.PREVIEW).priorities(2050, 2050, 0).send(2150, 255);
        stage.desk("Blind", 200).options(Wire.PREVIEW).stream(0, 3000, 255).terminate(3050);

        assertThat(stage.run(4000).frames()).containsExactly("1500:10");
        assertThat(stage.packets).containsOnly("Live 0 [10]");
        assertThat(stage.events("Blind")).isEmpty();
    }

    @Test
    void aVisualiserCanAskForPreviewData() {
        stage.preview = true;
        stage.desk("Blind").options(Wire.PREVIEW).stream(0, 2000, 255);

        assertThat(stage.run(2000).frames()).containsExactly("1500:255");
    }

    @Test
    void aFootprintKeepsItsAddresses() {
        stage.firstAddress = 3;
        stage.slotCount = 2;
        stage.desk("Short", 200).stream(0, 2000, 9);
        stage.desk("Desk").stream(0, 2000, 1, 2, 3, 4, 5)
                .priorities(0, 2000, 0, 0, 1, 1)
                .send(2100, 0, 0, 3, 4, 0);

        Frame frame = stage.run(2200).subscription.frame(1);

        assertThat(stage.frames()).containsExactly("1500:3,4");
        assertThat(frame.level16(3)).isEqualTo(0x0304);
        assertThatIllegalArgumentException().isThrownBy(() -> frame.level(2)).withMessageContaining("3 to 4");
    }

    @Test
    void aSourceIsItsCidWhateverItsNameOrPriority() {
        stage.desk("Desk")
                .send(2000, 1)
                .change(2100, next -> {
                    next.name = "Renamed";
                    next.priority = 7;
                })
                .send(2100, 1);

        assertThat(stage.run(2200).subscription.frame(1).owner(1))
                .returns("Renamed", RemoteSource::name)
                .returns(7, RemoteSource::priority);
        assertThat(stage.events("found")).hasSize(1);
    }

    @Test
    void draftPacketsAreMergedLikeAnyOthers() {
        Wire.Data old = new Wire.Data("Old");
        old.priority = 0;
        stage.raw(0, old.draftWith(5, 1));
        stage.desk("New").send(0, 1, 5);

        assertThat(stage.run(2000).frames()).containsExactly("1500:5,5");
    }
}
