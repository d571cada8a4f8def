package io.sacn4j.protocol.source;

import static io.sacn4j.protocol.source.Bench.MS;
import static io.sacn4j.protocol.source.Bench.prioritize;
import static io.sacn4j.protocol.source.Bench.set;
import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.UniverseSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CadenceTest {
    private final Bench bench = new Bench();

    @Test
    void aChangeIsSentFourTimesAndThenKeptAlive() {
        bench.add(1, 0, 9);

        assertThat(bench.run(1700).group.since(0)).containsExactly("0:9", "25:9", "50:9", "75:9", "875:9", "1675:9");
    }

    @Test
    void aUniverseIsSilentUntilItHasLevels() {
        OutgoingUniverse universe = bench.machine.add(1);
        universe.setRoutes(List.of(bench.group), true);
        prioritize(universe, 100);
        bench.run(5000);
        bench.machine.close();

        assertThat(bench.run(6000).group.sent).isEmpty();
    }

    @Test
    void changesWithinAFrameBecomeOneAndAChangeAtRestGoesAtOnce() {
        OutgoingUniverse universe = bench.add(1, 0, 1);
        bench.run(1);
        set(universe, 2);
        bench.run(24);
        set(universe, 3);
        bench.run(333);
        set(universe, 4);

        assertThat(bench.run(360).group.since(0))
                .containsExactly("0:1", "25:3", "50:3", "75:3", "100:3", "333:4", "358:4");
    }

    @Test
    void lateTurnsCauseNoDrift() {
        OutgoingUniverse universe = bench.add(1, 0, 0);
        SplittableRandom random = new SplittableRandom(1);
        bench.poll(0);
        for (int frame = 1; frame <= 10_000; frame++) {
            set(universe, frame % 256);
            assertThat(bench.isFrameDue(frame * 25L * MS - 1)).isFalse();
            assertThat(bench.isFrameDue(frame * 25L * MS)).isTrue();
            bench.poll(frame * 25L * MS + random.nextLong(10 * MS));
        }

        assertThat(bench.group.sent).hasSize(10_001);
    }

    @Test
    void aStallIsNotMadeUpInABurst() {
        bench.add(1, 0, 9);
        bench.run(0).now = 510 * MS;

        assertThat(bench.run(600).group.since(0)).containsExactly("0:9", "510:9", "535:9", "560:9");
    }

    @Test
    void aFrameThatIsNearlyAPeriodLateIsNotFollowedAtOnce() {
        bench.add(1, 0, 9);
        bench.run(0).now = 49 * MS;

        assertThat(bench.run(600).group.since(0)).containsExactly("0:9", "49:9", "61.5:9", "75:9");
    }

    @Test
    void prioritiesHaveTheirOwnInterval() {
        prioritize(bench.add(1, 0, 9), 50);

        assertThat(bench.run(1800).group.since(50))
                .containsExactly("50:p50", "50:9", "75:p50", "75:9", "875:9", "975:p50", "1675:9");
    }

    @Test
    void aNewNamePriorityOptionOrDestinationRestartsTheFourSends() {
        OutgoingUniverse universe = bench.add(1, 0, 9);
        prioritize(universe, 50);
        List<Runnable> changes = List.of(
                () -> bench.machine.setName("Other"),
                () -> universe.setHeader(new UniverseHeader(7, 0, false, OnSyncLoss.HOLD)),
                () -> universe.setHeader(new UniverseHeader(7, 0, true, OnSyncLoss.HOLD)),
                () -> universe.setRoutes(List.of(bench.group, bench.host), true));
        long millis = 200;
        for (Runnable change : changes) {
            bench.run(millis);
            change.run();
            assertThat(bench.run(millis + 200).group.since(millis)).hasSize(8);
            millis += 200;
        }
    }

    @Test
    void discoveryComesEveryTenSecondsWithSyncAddressesAndWithoutUnicastOnes() {
        bench.add(7, 900, 1);
        OutgoingUniverse ending = bench.add(3, 0, 1);
        bench.add(5, 901, 1).setRoutes(List.of(bench.host), true);
        bench.run(11_000);
        ending.stopLevels();

        assertThat(bench.run(30_000).group.announced)
                .extracting(sent -> sent.millis() + ":" + sent.packet().listedUniverses() + " to " + sent.group())
                .containsExactly(
                        "250:3,7,900 to 64214",
                        "10250:3,7,900 to 64214",
                        "11250:7,900 to 64214",
                        "21250:7,900 to 64214");
        assertThat(bench.host.announced).isEmpty();
    }

    @Test
    void aSourceThatGetsItsLevelsLateAnnouncesNoEmptyListFirst() {
        OutgoingUniverse universe = bench.machine.add(1);
        universe.setRoutes(List.of(bench.group), true);
        bench.run(3000);
        set(universe, 1);

        assertThat(announcements(12_000)).containsExactly("3250:1");
    }

    @Test
    void aListThatKeepsChangingIsAnnouncedWithinASecondAndNoOftenerThanEvery900Ms() {
        for (int number = 1; number <= 30; number++) {
            bench.add(number, 0, 1);
            bench.run(100L * number);
        }

        assertThat(announcements(5000)).containsExactly("900:1-9", "1800:1-18", "2700:1-27", "3600:1-30");
    }

    @Test
    void aChangeThatLeavesTheListAsItWasIsNotAnnounced() {
        OutgoingUniverse universe = bench.add(1, 0, 1);
        bench.run(2000);
        universe.setRoutes(List.of(bench.group, bench.host), true);

        assertThat(announcements(10_000)).containsExactly("250:1");
    }

    @Test
    void anAddressOfSyncPacketsSentByHandIsAnnouncedWhileItIsInUse() {
        bench.add(1, 0, 1);
        for (int second = 2; second <= 15; second++) {
            bench.run(1000L * second).machine.sendSync(700);
        }

        assertThat(announcements(45_000))
                .containsExactly("250:1", "2250:1,700", "12250:1,700", "22250:1,700", "32250:1", "42250:1");
    }

    @Test
    void anImmediateSourceSpreadsItsKeepAlivesThoughItsFramesAreClose() {
        Bench relay = new Bench(new SourceRules(25 * MS, 800 * MS, 800 * MS, 0, false, true));
        relay.machine.spreadKeepAlives(64);
        IntStream.rangeClosed(1, 400).forEach(number -> relay.add(number, 0, 1));

        assertThat(relay.run(1200).group.sent.stream()
                        .skip(4 * 400)
                        .collect(Collectors.groupingBy(sent -> sent.nanos() / (4 * MS), Collectors.counting())))
                .hasSizeGreaterThan(6)
                .allSatisfy((step, packets) -> assertThat(packets).isLessThanOrEqualTo(64));
    }

    @Test
    void theKeepAlivesOfALargeStillLookAreSpreadAndStayWithin800To1000Ms() {
        bench.machine.spreadKeepAlives(64);
        IntStream.rangeClosed(1, 400).forEach(number -> bench.add(number, 0, 1));

        List<Bench.Sent> kept =
                bench.run(6000).group.sent.stream().skip(3 * 400).toList();

        assertThat(kept.stream()
                        .skip(400)
                        .collect(Collectors.groupingBy(Bench.Sent::nanos, Collectors.counting()))
                        .values())
                .allMatch(packets -> packets <= 64);
        assertThat(kept.stream()
                        .collect(Collectors.groupingBy(Bench.Sent::group))
                        .values())
                .hasSize(400)
                .allSatisfy(own -> {
                    assertThat(own).hasSizeGreaterThan(6);
                    for (int i = 1; i < own.size(); i++) {
                        assertThat(own.get(i).nanos() - own.get(i - 1).nanos()).isBetween(800 * MS, 1000 * MS);
                    }
                });
    }

    private List<String> announcements(long untilMillis) {
        return bench.run(untilMillis).group.announced.stream()
                .map(sent -> sent.millis() + ":" + sent.packet().listedUniverses())
                .toList();
    }

    @Test
    void aLongListIsAnnouncedInPages() {
        IntStream.rangeClosed(1, 513).forEach(number -> bench.add(514 - number, 0, 1));

        assertThat(bench.run(250).group.announced)
                .extracting(sent -> sent.packet().listedUniverses())
                .containsExactly(UniverseSet.range(1, 512), UniverseSet.of(513));
    }
}
