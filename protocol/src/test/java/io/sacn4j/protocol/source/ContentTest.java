package io.sacn4j.protocol.source;

import static io.sacn4j.protocol.source.Bench.MS;
import static io.sacn4j.protocol.source.Bench.prioritize;
import static io.sacn4j.protocol.source.Bench.set;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.Wire;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.source.Bench.Sent;
import io.sacn4j.protocol.wire.Require;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ContentTest {
    private final Bench bench = new Bench();

    @Test
    void aPacketCarriesEverySettingAndAKeepAliveOnlyANewNumber() {
        bench.add(300, 0, 1, 255).setHeader(new UniverseHeader(200, 900, true, OnSyncLoss.GO_LIVE));
        Wire.Data expected = new Wire.Data("Desk");
        expected.universe = 300;
        expected.priority = 200;
        expected.sync = 900;
        expected.options = Wire.PREVIEW | Wire.FORCE_SYNC;

        for (Sent sent : bench.run(2000).group.sent) {
            if (sent.group() == 300) {
                assertThat(sent.packet().toBytes()).isEqualTo(expected.with(1, 255));
                expected.sequence++;
            }
        }
        assertThat(expected.sequence).isEqualTo(6);
    }

    @Test
    void everyRouteGetsTheSameBytes() {
        bench.add(1, 900, 9).setRoutes(List.of(bench.group, bench.host), true);

        assertThat(bench.run(1000).host.sent)
                .isNotEmpty()
                .zipSatisfy(
                        bench.group.sent,
                        (one, other) -> assertThat(one.packet().toBytes())
                                .isEqualTo(other.packet().toBytes()));
    }

    @Test
    void thePriorityIs100UnlessSetAndNeverAbove200() {
        OutgoingUniverse universe = bench.machine.add(1);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> universe.setHeader(new UniverseHeader(201, 0, false, OnSyncLoss.HOLD)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> universe.setHeader(new UniverseHeader(-1, 0, false, OnSyncLoss.HOLD)));
        assertThat(universe.header().priority()).isEqualTo(100);
    }

    @Test
    void reservedUniversesAndMoreThan512SlotsAreRefused() {
        for (int number : new int[] {0, 64000, 64214}) {
            assertThatIllegalArgumentException().isThrownBy(() -> bench.machine.add(number));
            assertThatIllegalArgumentException().isThrownBy(() -> bench.machine.sendSync(number));
        }
        assertThatIllegalArgumentException().isThrownBy(() -> Require.slots(new byte[513], 0, 513));
    }

    @Test
    void oneSequenceRunsThroughEveryStartCodeTerminationAndTheWrap() {
        OutgoingUniverse universe = bench.add(1, 0, 0);
        for (int step = 1; step <= 400; step++) {
            switch (step % 10) {
                case 1 -> prioritize(universe, step % 200);
                case 3 -> universe.sendNow(0x17, Bench.slots(0));
                case 7 -> universe.stopLevels();
                default -> set(universe, step % 256);
            }
            bench.run(step * 30L);
        }

        assertThat(bench.group.sequences())
                .hasSizeGreaterThan(512)
                .isEqualTo(IntStream.range(0, bench.group.sent.size())
                        .mapToObj(count -> count % 256)
                        .toList());
    }

    @Test
    void terminatedPacketsCarryTheLastLevelsThatWereSentAtOnce() {
        OutgoingUniverse universe = bench.machine.add(1);
        universe.setRoutes(List.of(bench.host), true);
        universe.sendNow(0, Bench.slots(7, 8));
        universe.sendNow(0x17, Bench.slots(9));
        universe.stopLevels();

        assertThat(bench.run(100).host.sent.stream().map(Sent::packet).filter(Packet::isTerminated))
                .hasSize(3)
                .allSatisfy(packet -> assertThat(packet.slots()).containsExactly(7, 8));
    }

    @Test
    void aSlotWithoutAPriorityIsSentAtZeroUntilItHasOne() {
        OutgoingUniverse universe = bench.add(1, 0, 7, 8, 9);
        prioritize(universe, 0, 50);
        bench.run(0);
        prioritize(universe, 50, 50);
        bench.run(25);
        universe.stopAddressPriorities();

        assertThat(bench.run(50).group.since(0))
                .containsExactly("0:p0,50", "0:0,8,0", "25:7,8,0", "25:p50,50", "50:7,8,9");
    }

    @Test
    void oneSyncPacketFollowsAllTheDataOfAFrameAndOfAKeepAlive() {
        bench.add(1, 900, 1);
        bench.add(2, 900, 2);

        assertThat(bench.run(900).group.since(75))
                .containsExactly("75:1", "75:2", "77:sync", "875:1", "875:2", "877:sync");
        assertThat(bench.group.sent)
                .filteredOn(sent -> sent.packet().kind() == Packet.Kind.SYNC)
                .allMatch(sent -> sent.group() == 900 && sent.packet().syncAddress() == 900)
                .extracting(sent -> sent.packet().sequence())
                .containsExactly(0, 1, 2, 3, 4);
    }

    @Test
    void theSyncDelayCountsFromWhenTheDataLeft() {
        bench.add(1, 900, 1);
        bench.run(0).machine.frameLeft(10 * MS);

        assertThat(bench.run(20).group.since(0)).containsExactly("0:1", "12:sync");
    }

    @Test
    void aFrameGetsItsSyncPacketEvenIfTheAddressChangesMeanwhile() {
        OutgoingUniverse universe = bench.add(1, 900, 1);
        bench.run(1);
        universe.setHeader(UniverseHeader.DEFAULT);

        assertThat(bench.run(25).group.since(0)).containsExactly("0:1", "2:sync", "25:1");
    }

    @Test
    void syncGoesOnlyWhereItsUniversesGo() {
        bench.add(1, 900, 1).setRoutes(List.of(bench.host), true);
        bench.add(2, 0, 2);

        assertThat(bench.run(20).host.since(0)).containsExactly("0:1", "2:sync");
        assertThat(bench.group.since(0)).containsExactly("0:2");
    }
}
