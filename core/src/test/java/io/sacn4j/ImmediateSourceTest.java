package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.protocol.packet.Packet;
import java.util.List;
import org.junit.jupiter.api.Test;

class ImmediateSourceTest extends OnVirtualNetwork {
    private final Source source = desk.source(
            SourceSettings.builder("Relay").frameRate(50).immediate(true).build());

    @Test
    void repeatsComeTwoAndAHalfFramesApart() {
        source.universe(1).setLevels(1);
        advance(1000);
        assertThat(times()).containsExactly(0L, 50L, 100L, 150L, 950L);
    }

    @Test
    void aChangeWaitsForNeitherARepeatNorAnotherUniverse() {
        source.universe(1).setLevels(1);
        advance(3);
        source.universe(2).setLevels(1);
        advance(48);
        source.universe(1).setLevels(2);
        advance(1);
        assertThat(times()).containsExactly(0L, 3L, 50L, 51L);
    }

    @Test
    void aSteadyStreamHasNoRepeats() {
        for (int level = 0; level < 30; level++) {
            source.universe(1).setLevels(level);
            advance(40);
        }
        assertThat(data()).hasSize(30);
    }

    @Test
    void aSlotThatIsGivenBackStillGoesToZero() {
        Universe universe = source.universe(1);
        universe.setLevels(new byte[] {9, 9}, new byte[] {1, 1});
        advance(500);
        universe.setAddressPriorities(1, 0);
        advance(500);
        List<Packet> levels = data(datagram -> datagram.packet().startCode() == 0);
        assertThat(levels.get(levels.size() - 1).slot(2)).isZero();
    }

    @Test
    void aRendererKeepsTheFrameRate() {
        source.onFrame((frame, nanos) -> source.universe(1).setLevels((int) frame));
        advance(990);
        assertThat(data()).hasSize(50);
    }

    private List<Long> times() {
        return datagrams(Packet.Kind.DATA).stream()
                .map(datagram -> datagram.time().toMillis())
                .toList();
    }
}
