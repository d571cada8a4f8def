package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.SacnException.Code;
import io.sacn4j.protocol.packet.Packet;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WholeFrameTest extends OnVirtualNetwork {
    private final Source source =
            desk.source(SourceSettings.builder("Desk").frameRate(50).build());
    private final Universe one = source.universe(1);
    private final Universe two = source.universe(2);

    @Test
    void nothingIsSentDuringAnUpdate() {
        source.update(() -> {
            one.setLevels(1);
            advance(100);
            assertThat(sent).isEmpty();
            two.setLevels(1);
        });
        advance(1);
        assertThat(data()).extracting(Packet::universe).containsExactly(1, 2);
    }

    @Test
    void anUpdateThatThrowsPutsLevelsAndPrioritiesBack() {
        one.setLevels(1, 2);
        settle();
        assertInvalid(
                "level 300",
                () -> source.update(() -> {
                    one.setLevels(new byte[] {9}, new byte[] {9});
                    source.update(() -> two.setLevels(9));
                    one.setPriority(5);
                    two.setLevels(300);
                }));
        advance(2000);
        assertThat(dataOf(2)).isEmpty();
        assertThat(dataOf(1))
                .isNotEmpty()
                .allSatisfy(packet -> assertThat(packet.slots()).containsExactly(1, 2));
        assertThat(one.priority()).isEqualTo(100);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void closingInsideAnUpdateSendsNoneOfAHalfFrame(boolean engine) {
        one.setLevels(1);
        two.setLevels(1);
        settle();
        assertRefused(
                Code.CLOSED,
                "closed",
                () -> source.update(() -> {
                    one.setLevels(2);
                    close(engine);
                    two.setLevels(2);
                }));
        advance(200);
        assertThat(data()).filteredOn(Packet::isTerminated).hasSize(6);
        assertThat(data()).allMatch(packet -> packet.slot(1) == 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void closingInsideARendererSendsAllOfItsFrame(boolean engine) {
        source.onFrame((frame, nanos) -> {
            one.setLevels(2);
            close(engine);
            two.setLevels(2);
        });
        advance(200);
        assertThat(data())
                .filteredOn(packet -> !packet.isTerminated())
                .extracting(Packet::universe)
                .containsExactly(1, 2);
        assertThat(data()).hasSize(8);
        assertRefused(Code.CLOSED, "closed", () -> one.setLevels(3));
    }

    @Test
    void aRendererDrawsEachFrameUntilItIsReplacedOrRemoved() {
        List<Long> elapsed = new ArrayList<>();
        advance(7);
        Registration first = source.onFrame((frame, nanos) -> {
            elapsed.add(nanos / 1_000_000);
            one.setLevels((int) frame);
        });
        advance(50);
        Registration second = source.onFrame((frame, nanos) -> one.setLevels(100 + (int) frame));
        first.close();
        advance(40);
        second.close();
        advance(200);
        assertThat(elapsed).containsExactly(0L, 20L, 40L);
        assertThat(data()).extracting(packet -> packet.slot(1)).containsExactly(0, 1, 2, 100, 101, 101, 101, 101);
    }

    @Test
    void aRendererThatThrowsIsReportedAndCalledAgain() {
        source.onFrame((frame, nanos) -> one.setLevels((int) frame - 1));
        advance(45);
        assertThat(takeError(Code.CALLBACK_FAILED))
                .hasMessageContaining("onFrame")
                .hasCauseInstanceOf(IllegalArgumentException.class);
        assertThat(data()).extracting(packet -> packet.slot(1)).containsExactly(0, 1);
    }

    private void close(boolean engine) {
        if (engine) {
            desk.close();
        } else {
            source.close();
        }
    }
}
