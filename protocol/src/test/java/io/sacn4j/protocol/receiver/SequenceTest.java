package io.sacn4j.protocol.receiver;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.Wire;
import io.sacn4j.protocol.packet.DropReason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SequenceTest {
    private final Stage stage = new Stage();

    @Test
    void ofAll65536PairsOnlyTheSameNumberAndThe19BeforeItAreDropped() {
        stage.samplingMillis = 0;
        stage.slotCount = 1;
        stage.run(0);
        Wire.Data desk = new Wire.Data("Desk");
        List<String> wrong = new ArrayList<>();
        for (int first = 0; first < 256; first++) {
            for (int second = 0; second < 256; second++) {
                send(desk, first, 0, 1);
                send(desk, second, 0, 2);
                boolean late = Math.floorMod(first - second, 256) < 20;
                if (stage.subscription.frame(1).level(1) != (late ? 1 : 2)) {
                    wrong.add(first + " then " + second);
                }
                send(desk, (late ? first : second) + 1, Wire.TERMINATED, 0);
            }
        }

        assertThat(wrong).isEmpty();
        assertThat(stage.machine.drops())
                .isEqualTo(Map.of(DropReason.DUPLICATE, 256L, DropReason.OUT_OF_ORDER, 256L * 19));
    }

    @Test
    void eachSourceUniverseAndPacketTypeHasItsOwnSequence() {
        stage.desk("A").sync(1).numbered(0, 10, 1, 0).numbered(2100, 11, 4, 0);
        stage.desk("B").numbered(1, 9, 0, 2);
        stage.desk("A").universe(2).numbered(2, 8, 3);
        stage.raw(2000, Wire.sync("A", 1, 5));
        stage.raw(2200, Wire.sync("A", 1, 6));

        assertThat(stage.run(2400).frames()).containsExactly("1500:1,2", "2200:4,2");
        assertThat(stage.frames(2)).containsExactly("1500:3");
        assertThat(stage.machine.drops()).isEmpty();
    }

    @Test
    void aLateTerminatedPacketIsDroppedAndALatePacketKeepsNothingAlive() {
        Stage.Desk desk = stage.desk("Desk").numbered(2000, 10, 1).numbered(3000, 9, 2);
        desk.options(Wire.TERMINATED).numbered(3100, 8);

        assertThat(stage.run(5000).events("lost")).containsExactly("4500:lost Desk TIMEOUT");
    }

    @Test
    void aRestartIsHeardAtOnceWhateverItsNumberOrAddress() {
        Stage.Desk desk = stage.desk("Desk").numbered(2000, 10, 1).terminate(2100);
        desk.path(3).numbered(2110, 5, 2).numbered(4611, 0, 3);

        assertThat(stage.run(5000).frames()).containsExactly("2000:1", "2110:2", "4611:3");
        assertThat(stage.events("found")).hasSize(3);
    }

    @Test
    void aSlowerPathDoesNotBringBackSourcesThatHaveEnded() {
        for (int lag : new int[] {0, 150}) {
            stage.desk("Backup", 50).path(2 + lag).stream(lag, 2000 + lag, 255).terminate(2040 + lag);
            stage.desk("Main").path(2 + lag).stream(lag, 2000 + lag, 5).terminate(2050 + lag);
        }

        assertThat(stage.run(5000).frames()).containsExactly("1500:5");
        assertThat(stage.events("found")).hasSize(2);
    }

    @Test
    void aSenderThatNeverCountsIsHeardOnlyByChoice() {
        Stage tolerant = new Stage();
        tolerant.stuckSequences = true;
        for (Stage each : List.of(stage, tolerant)) {
            each.desk("Stuck").numbered(2000, 7, 1).numbered(2100, 7, 2).numbered(2200, 6, 3);
        }

        assertThat(stage.run(3000).frames()).containsExactly("2000:1");
        assertThat(tolerant.run(3000).frames()).containsExactly("2000:1", "2100:2");
    }

    @Test
    void theStatusCountsWhatWentWrong() {
        stage.desk("Desk").stream(0, 2000, 1)
                .numbered(2010, 20, 1)
                .numbered(2020, 24, 6)
                .numbered(2030, 23, 1);

        SourceStatus status = stage.run(2100).subscription.sources(1, stage.now).get(0);

        assertThat(status)
                .returns(22L, SourceStatus::packets)
                .returns(1L, SourceStatus::duplicates)
                .returns(1L, SourceStatus::outOfOrder)
                .returns(3L, SourceStatus::missed)
                .returns(10.0, SourceStatus::framesPerSecond)
                .returns(Duration.ofMillis(80), SourceStatus::silence);
        assertThat(status.level(1)).isEqualTo(6);
    }

    private void send(Wire.Data desk, int sequence, int options, int level) {
        desk.sequence = sequence;
        desk.options = options;
        stage.machine.handle(0, Wire.datagram(desk.with(level), 2));
    }
}
