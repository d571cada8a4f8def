package io.sacn4j.protocol.source;

import static io.sacn4j.protocol.source.Bench.prioritize;
import static io.sacn4j.protocol.source.Bench.set;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TerminationTest {
    private final Bench bench = new Bench();

    @Test
    void stoppingSendsThreeTerminatedPacketsAndThenNothingOnAnyStartCode() {
        OutgoingUniverse universe = bench.add(1, 900, 9);
        prioritize(universe, 50);
        bench.run(200);
        universe.stopLevels();

        assertThat(bench.run(30_000).group.since(200)).containsExactly("200:end", "225:end", "250:end");
    }

    @Test
    void closingEndsEveryUniverseAndDiscovery() {
        bench.add(1, 0, 1);
        bench.add(2, 0, 2);
        bench.run(500).machine.close();

        assertThat(bench.run(549).machine.isFinished()).isFalse();
        assertThat(bench.run(550).machine.isFinished()).isTrue();
        assertThat(bench.run(30_000).group.since(500)).hasSize(6).allMatch(sent -> sent.endsWith("end"));
        assertThat(bench.group.announced).hasSize(1);
        assertThat(bench.group.isInUse()).isFalse();
    }

    @Test
    void aChangeThatHasNotGoneOutIsSentAndReleasedFirst() {
        OutgoingUniverse universe = bench.add(1, 900, 9);
        bench.run(200);
        set(universe, 0);
        bench.machine.close();

        assertThat(bench.run(900).group.since(200))
                .containsExactly("200:0", "202:sync", "225:end", "250:end", "275:end");
    }

    @Test
    void aFrameThatStillWaitsForItsSyncPacketIsReleasedFirst() {
        bench.add(1, 900, 9);
        bench.run(1).machine.close();

        assertThat(bench.run(900).group.since(0))
                .containsExactly("0:9", "2:sync", "25:9", "27:sync", "50:end", "75:end", "100:end");
    }

    @Test
    void newLevelsWaitForTheTerminatedPackets() {
        OutgoingUniverse universe = bench.add(1, 0, 1);
        bench.run(200).machine.remove(universe);
        bench.add(1, 0, 2);

        assertThat(bench.run(275).group.since(200)).containsExactly("200:end", "225:end", "250:end", "275:2");
        assertThat(bench.group.sequences()).containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
    }

    @Test
    void theLatestLevelsSetAndStoppedDuringTerminationStillGoOut() {
        OutgoingUniverse universe = bench.add(1, 0, 1);
        bench.run(200);
        universe.stopLevels();
        set(universe, 2);
        universe.stopLevels();
        set(universe, 0);
        bench.machine.close();

        assertThat(bench.run(900).group.since(200))
                .containsExactly("200:end", "225:end", "250:end", "275:0", "300:end", "325:end", "350:end");
        assertThat(bench.group.sequences()).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
        assertThat(bench.group.isInUse()).isFalse();
    }

    @Test
    void aDestinationEndsWithoutAGapThereOrElsewhere() {
        OutgoingUniverse universe = bench.add(1, 0, 1);
        universe.setRoutes(List.of(bench.group, bench.host), true);
        bench.run(200);
        universe.setRoutes(List.of(bench.group), true);

        assertThat(bench.run(900).host.since(200)).containsExactly("200:end", "225:end", "250:end");
        assertThat(bench.host.sequences()).containsExactly(0, 1, 2, 3, 4, 5, 6);
        assertThat(bench.group.since(200)).containsExactly("200:1", "225:1", "250:1", "275:1");
        assertThat(bench.group.sequences()).containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
    }

    @Test
    void anOnlyDestinationThatComesBackSeesNoNumberTwice() {
        OutgoingUniverse universe = bench.add(1, 0, 1);
        bench.run(200);
        universe.setRoutes(List.of(), true);
        bench.run(400);
        universe.setRoutes(List.of(bench.group), true);

        assertThat(bench.run(400).group.sequences()).containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
    }
}
