package io.sacn4j.tools.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sacn4j.Receiver;
import io.sacn4j.SacnException;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.Universe;
import io.sacn4j.protocol.OnLoss;
import io.sacn4j.protocol.merge.MergeInput;
import io.sacn4j.protocol.merge.Merger;
import io.sacn4j.protocol.packet.Packet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RouterTest extends RoutedNetwork {
    private final Receiver stage = rig.receiver(9, 10);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 120, 200})
    void onePriorityTravelsInThePacketAloneAndAnOutputWithoutInputIsSilent(int priority) {
        Router router = route("1-2=9");
        desk(1, priority, 255, 0, 7);
        advance(3000);
        assertThat(packets())
                .allMatch(packet -> packet.universe() == 9 && packet.startCode() == 0 && packet.priority() == priority);
        assertThat(last().slots()).containsExactly(255, 0, 7);
        assertThat(router.status())
                .singleElement()
                .hasToString(
                        "RouteStatus[map=1-2=9-10, liveInputs=1, received=7, liveOutputs=1, heldOutputs=0, changes=1]");
    }

    @Test
    void rangesKeepTheirPrioritiesAndLeaveTheRestToOthers() {
        route("1/2-3=9/5, 2/1=9/1");
        desk(1, 100, 1, 2, 3, 4);
        desk(2, 80, 50, 60);
        advance(100);
        assertThat(offer(stage, 9)).isEqualTo("1=50@80 5=2@100 6=3@100");
        assertThat(last().slotCount()).isEqualTo(6);
    }

    @Test
    void aChosenPriorityReplacesTheWinnersAfterTheMerge() {
        route(RouterSettings.builder("1=9, 2=9").priority(30));
        desk(1, 100, 1);
        desk(2, 80, 50, 60);
        advance(100);
        assertThat(offer(stage, 9)).isEqualTo("1=1@30 2=60@30");
        assertThat(packets()).allMatch(packet -> packet.startCode() == 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void mapsThatMeetMergeAsTheMergerDoes(int seed) {
        route("1=9, 2=9, 3=9");
        SplittableRandom random = new SplittableRandom(seed);
        Merger<Integer> merger = new Merger<>();
        List<MergeInput<Integer>> inputs =
                IntStream.range(0, 3).mapToObj(merger::add).toList();
        List<Universe> universes =
                IntStream.range(1, 4).mapToObj(number -> desk(number, 100, 0)).toList();
        inputs.forEach(input -> input.setLevels(0));
        for (int step = 0; step < 40; step++) {
            int which = random.nextInt(3);
            int[] levels = random.ints(random.nextInt(1, 9), 0, 256).toArray();
            int priority = random.nextInt(99, 102);
            universes.get(which).setLevels(levels);
            universes.get(which).setPriority(priority);
            inputs.get(which).setLevels(levels);
            inputs.get(which).setPriority(priority);
            if (which == 2) {
                int[] priorities = random.ints(8, 0, 3).map(value -> value * 50).toArray();
                universes.get(which).setAddressPriorities(priorities);
                inputs.get(which).setAddressPriorities(priorities);
            }
            advance(100 + 1000 * random.nextInt(3));
            assertThat(offer(stage, 9))
                    .isEqualTo(IntStream.rangeClosed(1, 8)
                            .filter(address -> merger.priority(address) >= 0)
                            .mapToObj(address -> address + "=" + merger.level(address) + "@" + merger.priority(address))
                            .collect(Collectors.joining(" ")));
        }
    }

    @Test
    void perAddressPrioritiesComeAndGoWithoutAFlashOfAnotherSourcesSlots() {
        route("1=9, 2/1=9/3");
        desk(9, 50, 70, 70, 70);
        desk(1, 100, 1);
        advance(2000);
        List<String> looks = new ArrayList<>();
        stage.onLevels(frame -> looks.add(offer(frame)));
        Universe panel = desk(2, 200, 3);
        advance(2000);
        panel.stopLevels();
        advance(2500);
        sent.clear();
        advance(5000);
        assertThat(looks)
                .containsExactly("1=1@100 2=70@50 3=70@50", "1=1@100 2=70@50 3=3@200", "1=1@100 2=70@50 3=70@50");
        assertThat(packets()).isNotEmpty().allMatch(packet -> packet.startCode() == 0);
    }

    @Test
    void aRouterThatStartsDuringAShowNeverShowsTheBackup() {
        desk(1, 50, 1);
        desk(2, 100, 2);
        route("1=9, 2=9");
        assertThat(packets()).isNotEmpty().allMatch(packet -> packet.slot(1) == 2);
    }

    @Test
    void aPulledCableShowsNoBackupAndTheBackupTakesOverFromADeskThatEnds() {
        route("1=9, 2=9");
        Universe main = desk(1, 100, 2);
        desk(2, 50, 1);
        advance(1000);
        main.stopLevels();
        advance(1000);
        assertThat(offer(stage, 9)).isEqualTo("1=1@50");
        main.setLevels(2);
        advance(1300);
        sent.clear();
        deskHost.crash();
        advance(4000);
        assertThat(packets()).allMatch(packet -> packet.slot(1) == 2);
        assertThat(last().isTerminated()).isTrue();
    }

    @Test
    void anOutputEndsWithItsInputAndStartsAgain() {
        route("1=9");
        Universe desk = desk(1, 100, 9);
        advance(100);
        desk.setLevels(0);
        desk.stopLevels();
        advance(2000);
        assertThat(packets())
                .extracting(packet -> packet.isTerminated() ? -1 : packet.slot(1))
                .endsWith(0, -1, -1, -1);
        desk.setLevels(0);
        advance(100);
        assertThat(last().isTerminated()).isFalse();
    }

    @Test
    void aHeldOutputGoesOnUntilItsSlotsAreGivenBack() {
        Router router = route(RouterSettings.builder("1/2=9").onLoss(OnLoss.HOLD));
        Universe desk = desk(1, 120, 1, 200);
        advance(100);
        desk.stopLevels();
        advance(10_000);
        assertThat(stage.sources(9)).hasSize(1);
        assertThat(offer(stage, 9)).isEqualTo("2=200@120");
        assertThat(router.status().get(0).heldOutputs()).isOne();
        desk.setLevels(1, 100);
        advance(100);
        desk.setLevels(1);
        advance(100);
        assertThat(last().isTerminated()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1000})
    void aFadeEndsAtZeroAndGoesOnSendingUntilAnInputTakesOver(int millis) {
        route(RouterSettings.builder("1=9").onLoss(OnLoss.fade(Duration.ofMillis(millis))));
        Universe desk = desk(1, 120, 200);
        advance(200);
        List<Integer> levels = new ArrayList<>();
        stage.onLevels(frame -> levels.add(frame.level(1)));
        desk.stopLevels();
        advance(510);
        assertThat(last().slot(1)).isEqualTo(millis / 10);
        advance(5000);
        assertThat(levels).isSortedAccordingTo(Comparator.reverseOrder()).endsWith(0);
        assertThat(stage.sources(9)).hasSize(1);
        desk.setLevels(200);
        advance(100);
        assertThat(offer(stage, 9)).isEqualTo("1=200@120");
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 25, 30, 40, 44})
    void eachChangeOfEachUniverseLeavesWithinAMillisecond(int rate) {
        route("1-2=9");
        List<Long> delays = new ArrayList<>();
        long[] arrivals = new long[11];
        rig.receiver(1, 2)
                .onLevels(frame ->
                        arrivals[frame.universe() + 8] = network.clock().nanoTime());
        advance(1600);
        stage.onLevels(frame -> delays.add(network.clock().nanoTime() - arrivals[frame.universe()]));
        move(1, rate);
        advance(7);
        move(2, rate);
        advance(3000);
        assertThat(delays).hasSizeGreaterThanOrEqualTo(6 * rate - 1).allMatch(nanos -> nanos < 1_000_000);
        assertThat(sent).hasSizeLessThanOrEqualTo(6 * 44 + 2);
    }

    @Test
    void aFasterInputIsThinnedToTheFrameRateAndItsLastChangeArrives() {
        Router router = route("1=9");
        Source desk = move(1, 200);
        advance(4000);
        assertThat(sent).hasSizeBetween(4 * 44, 4 * 46);
        desk.onFrame((frame, nanos) -> desk.universe(1).setLevels(1, 2));
        advance(7);
        router.close();
        advance(100);
        assertThat(offer(stage, 9)).isEqualTo("1=1@100 2=2@100");
        assertThat(last().isTerminated()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 44, 100})
    void synchronizedInputsLeaveTogetherBeforeTheirSyncPacket(int rate) {
        route("1-2=9");
        Source wall = source(900);
        wall.setFrameRate(rate);
        wall.onFrame((frame, nanos) ->
                IntStream.of(1, 2).forEach(number -> wall.universe(number).setLevels((int) frame % 256)));
        advance(200);
        while (last().kind() != Packet.Kind.SYNC) {
            advance(1);
        }
        sent.clear();
        advance(2000);
        List<Packet> packets = packets();
        assertThat(packets.size() / 3).isBetween(2 * Math.min(rate, 44) - 1, 2 * Math.min(rate, 45) + 1);
        assertThat(packets).allMatch(packet -> packet.syncAddress() == 900);
        for (int i = 0; i + 2 < packets.size(); i += 3) {
            assertThat(packets.get(i).slot(1)).isEqualTo(packets.get(i + 1).slot(1));
            assertThat(packets.get(i + 2).kind()).isEqualTo(Packet.Kind.SYNC);
        }
    }

    @Test
    void aStillLookFollowsItsInputIntoAndOutOfSyncUnderARenumberedAddress() {
        Universe desk = source(2).universe(1);
        desk.setLevels(5);
        route("1-2=9");
        advance(1000);
        assertThat(last().kind()).isEqualTo(Packet.Kind.SYNC);
        assertThat(last().syncAddress()).isEqualTo(10);
        desk.setSyncAddress(0);
        advance(100);
        assertThat(last().syncAddress()).isZero();
        assertThat(offer(stage, 9)).isEqualTo("1=5@100");
    }

    @Test
    void anUnsynchronizedSourceOnASynchronizedUniverseIsNotHeldUp() {
        route("1=9");
        source(900).universe(1).setLevels(5);
        Universe panel = desk(1, 100, 0);
        advance(3300);
        panel.setLevels(200);
        advance(30);
        assertThat(offer(stage, 9)).isEqualTo("1=200@100");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1=1", "1=2, 2=1"})
    void aRouterThatHearsItselfLatchesNothing(String maps) {
        route(maps);
        Universe desk = desk(1, 100, 255);
        advance(3000);
        desk.setLevels(10);
        advance(100);
        assertThat(last().slot(1)).isEqualTo(10);
        desk.stopLevels();
        advance(100);
        assertThat(last().isTerminated()).isTrue();
    }

    @Test
    void aLowerPriorityKeepsTwoRoutersFromLatchingEachOther() {
        Router.open(network.open(), RouterSettings.builder("9=1").priority(99).build());
        route("1=9");
        Universe desk = desk(1, 100, 255);
        advance(3000);
        desk.setLevels(10);
        advance(100);
        assertThat(stage.frame(9).map(frame -> frame.level(1))).contains(10);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 30, 44})
    void aStillInputKeepsItsRateAndCountsAsOneChange(int rate) {
        Router router = route("1=9");
        still(rate, 100);
        advance(1000);
        sent.clear();
        advance(4000);
        assertThat(sent).hasSizeBetween(4 * rate - 1, 4 * rate + 1);
        assertThat(router.status().get(0).changes()).isOne();
    }

    @Test
    void aBackupsFramesDoNotDelayTheMainDesksChanges() {
        route("1=9");
        still(44, 50);
        advance(7);
        long[] arrival = new long[1];
        rig.receiver(1).onLevels(frame -> arrival[0] = network.clock().nanoTime());
        move(1, 40);
        advance(3000);
        List<Long> delays = new ArrayList<>();
        stage.onLevels(frame -> delays.add(network.clock().nanoTime() - arrival[0]));
        advance(1);
        delays.clear();
        sent.clear();
        advance(2000);
        assertThat(delays).hasSizeBetween(79, 81).allMatch(nanos -> nanos < 1_000_000);
        assertThat(sent).hasSizeLessThanOrEqualTo(2 * 45 + 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 200})
    void aSteadyRouterSendsEveryOutputInEveryFrameWhateverTheInputsRate(int rate) {
        route(RouterSettings.builder("1-3=9").steady(true));
        desk(2, 100, 5);
        advance(30);
        move(1, rate);
        advance(1000);
        sent.clear();
        advance(4000);
        assertThat(sent).hasSizeBetween(2 * 175, 2 * 177);
        for (int i = 0; i < sent.size(); i += 2) {
            assertThat(sent.get(i).time()).isEqualTo(sent.get(i + 1).time());
            assertThat(sent.get(i).packet().universe())
                    .isNotEqualTo(sent.get(i + 1).packet().universe());
        }
    }

    @Test
    void aDeadBackupDoesNotShowWhileALivePanelIsAwaited() {
        route("1=9, 2=9, 3/2=9/2");
        Universe main = desk(1, 150, 3);
        Universe backup = desk(2, 100, 2);
        Universe panel = desk(3, 50, 0, 1);
        advance(1000);
        List<Integer> levels = new ArrayList<>();
        stage.onLevels(frame -> levels.add(frame.level(1)));
        main.stopLevels();
        advance(30);
        panel.setLevels(0, 2);
        advance(100);
        backup.stopLevels();
        advance(2000);
        assertThat(levels).startsWith(3).endsWith(0).doesNotContain(2);
    }

    @Test
    void aChangeOfMapsThatTheEngineRefusesLeavesTheOldOnesAndNothingElse() {
        Router router = route(RouterSettings.builder("1=9")
                .source(SourceSettings.builder("Router").maxUniverses(2).build()));
        Universe desk = desk(1, 100, 1);
        advance(100);
        assertThatThrownBy(() -> router.setMaps(RouteMap.parse("1-2=10"))).isInstanceOf(SacnException.class);
        desk.setLevels(2);
        advance(100);
        assertThat(offer(stage, 9)).isEqualTo("1=2@100");
        assertThat(router.source().orElseThrow().universes()).containsExactly(9);
        assertThat(router.receiver().orElseThrow().universes()).containsExactly(1);
    }

    private void still(int rate, int priority) {
        Source desk = desks.source(SourceSettings.builder("Still")
                .frameRate(rate)
                .repeatUnchanged(true)
                .build());
        desk.universe(1).setPriority(priority);
        desk.onFrame((frame, nanos) -> desk.universe(1).setLevels(9));
    }

    private Source move(int universe, int rate) {
        Source desk =
                desks.source(SourceSettings.builder("Desk").frameRate(rate).build());
        desk.onFrame((frame, nanos) -> desk.universe(universe).setLevels((int) frame % 256));
        return desk;
    }
}
