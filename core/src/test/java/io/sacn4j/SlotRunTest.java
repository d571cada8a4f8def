package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.protocol.packet.Packet;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Setting part of a universe, and filling it up. */
class SlotRunTest extends OnVirtualNetwork {
    private final Universe universe = desk.source("Desk").universe(1);

    @Test
    void aRunChangesItsOwnSlotsAndGrowsTheFrameWithZeros() {
        universe.setLevels(9, 9, 9, 9, 9, 9, 9, 9, 9);
        universe.setLevels(1, 2, 3);
        universe.setLevelsAt(2, 20);
        universe.setLevelsAt(5, new byte[] {0, 50, 60, 0}, 1, 2);
        universe.setLevel16(8, 0x12FE);
        universe.setLevelsAt(100);
        advance(1);

        assertThat(data())
                .singleElement()
                .satisfies(packet -> assertThat(packet.slots()).containsExactly(1, 20, 3, 0, 50, 60, 0, 0x12, 0xFE));
    }

    @Test
    void aRunThatDoesNotFitChangesNothing() {
        assertInvalid("2 slots from address 512 run past address 512", () -> universe.setLevel16(512, 1));
        assertInvalid("level 65536 at address 1 is outside 0 to 65535", () -> universe.setLevel16(1, 65_536));
        assertInvalid("3 slots from address 511", () -> universe.setLevelsAt(511, 1, 2, 3));
        assertInvalid("level 256 at address 11", () -> universe.setLevelsAt(10, 1, 256));
        assertInvalid("address 0", () -> universe.setLevelsAt(0, 1));
        assertInvalid("do not fit in an array of 2", () -> universe.setLevelsAt(1, new byte[2], 1, 2));

        assertThat(universe.slotCount()).isZero();
    }

    @Test
    void aReceivedFrameIsCopiedToTheAddressesOfItsFootprint() {
        Source proxy = rig.source("Proxy");
        proxy.universe(3).setLevels(9, 9, 9, 9);
        listen(1).onLevels(proxy.universe(2)::setLevelsFrom);
        rig.receiver(atOnce(1).footprint(2, 2).build()).onLevels(proxy.universe(3)::setLevelsFrom);
        universe.setLevels(1, 2, 3, 4);
        advance(100);

        assertThat(dataOf(2))
                .last()
                .satisfies(packet -> assertThat(packet.slots()).hasSize(512).startsWith(1, 2, 3, 4, 0));
        assertThat(dataOf(3))
                .last()
                .satisfies(packet -> assertThat(packet.slots()).containsExactly(9, 2, 3, 9));
    }

    @Test
    void paddingFillsLevelsAndPrioritiesButNoOtherStartCode() {
        Source padded =
                desk.source(SourceSettings.builder("Padded").padTo512(true).build());
        padded.universe(2).setLevels(IntStream.generate(() -> 9).limit(512).toArray());
        padded.universe(3).setLevels(new byte[] {1, 2}, new byte[] {3, 3});
        advance(1);
        padded.universe(3).sendNow(0x17, new byte[] {4});
        advance(1);

        assertThat(dataOf(3))
                .extracting(Packet::slots)
                .containsExactly(
                        Arrays.copyOf(new byte[] {3, 3}, 512), Arrays.copyOf(new byte[] {1, 2}, 512), new byte[] {4});
        assertThat(padded.universe(3).slotCount()).isEqualTo(2);
    }
}
