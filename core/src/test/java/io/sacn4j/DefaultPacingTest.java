package io.sacn4j;

import static io.sacn4j.SteppedNetwork.MS;
import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.protocol.packet.Packet;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Frames at 50 a second from an engine with a sending thread, on a clock that moves only when that thread waits. */
class DefaultPacingTest {
    private final SourceSettings.Builder settings = SteppedNetwork.source("Wall", 9);
    private SteppedNetwork network = new SteppedNetwork(false);

    @AfterEach
    void close() {
        network.closeEngine();
    }

    @Test
    void aLargeFrameTakesThreeQuartersOfAPeriodInShortRunsAndItsSyncFollows() {
        List<SteppedNetwork.Sent> frame = firstFrame(200, 201, MS / 10);

        assertThat(frame.get(199).nanos() - frame.get(0).nanos()).isBetween(14 * MS, 16 * MS);
        assertThat(runs(frame)).allMatch(packets -> packets <= 20);
        assertThat(frame.get(200).packet().kind()).isEqualTo(Packet.Kind.SYNC);
        assertThat(frame.get(200).nanos() - frame.get(199).nanos()).isBetween(2 * MS, 3 * MS);
    }

    @ParameterizedTest
    @CsvSource({"512, 1, 256", "24, 1, 160", "512, 2, 160"})
    void runsAreLongerOnlyWhereOneHostTakesOverAGigabit(int slots, int hosts, int longestRun) {
        Source source = network.sacn.source(settings.build());
        source.update(() -> IntStream.range(0, 4096)
                .forEach(index -> source.addUniverse(
                                1 + index,
                                UniverseSettings.builder()
                                        .destinations(new InetSocketAddress(
                                                InetAddress.getLoopbackAddress(), 1 + index % hosts))
                                        .build())
                        .setLevels(new byte[slots])));
        network.step(0);
        network.stepUntil(MS / 20, () -> network.sent.size() >= 4096);

        assertThat(runs(List.copyOf(network.sent).subList(0, 4096)).stream()
                        .max(Long::compare)
                        .orElseThrow())
                .isBetween(longestRun - 30L, longestRun + 20L);
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 1000})
    void keepAlivesDoNotHoldBackAChangeToAnotherUniverse(int universes) {
        Source source = network.sacn.source(SteppedNetwork.source("Wall", 0).build());
        light(source, universes, 1);
        network.step(0);
        network.stepUntil(MS, () -> data().size() >= 4 * universes);
        source.universe(universes).setLevels(2);
        network.stepUntil(MS, () -> data().size() >= 4 * universes + 4);
        network.sent.clear();
        network.stepUntil(MS, () -> !data().isEmpty());
        long keepAliveNanos = data().get(0).nanos();

        source.universe(universes).setLevels(3);
        network.stepUntil(
                MS / 4,
                () -> data().stream().filter(one -> one.packet().slot(1) == 3).count() >= 2);
        network.stepUntil(MS, () -> data().size() >= universes + 3);

        List<Long> changed = data().stream()
                .filter(one -> one.packet().slot(1) == 3)
                .map(SteppedNetwork.Sent::nanos)
                .toList();
        assertThat(changed.get(0) - keepAliveNanos).isLessThan(2 * MS);
        assertThat(changed.get(1) - changed.get(0)).isBetween(19 * MS, 21 * MS);
        assertThat(data().stream()
                        .filter(one -> one.packet().slot(1) == 1)
                        .map(one -> one.packet().universe()))
                .hasSize(universes - 1)
                .doesNotHaveDuplicates();
    }

    @Test
    void aChangeWakesTheSenderBetweenTwoStepsOfKeepAlives() {
        Source source = network.sacn.source(SteppedNetwork.source("Wall", 0).build());
        light(source, 1000, 1);
        network.step(0);
        network.stepUntil(MS, () -> data().size() >= 4000);
        network.sent.clear();
        network.stepUntil(MS / 4, () -> !data().isEmpty());
        assertThat(data()).hasSizeLessThan(16);

        // The clock stands still, so only the change itself can wake the sender.
        source.universe(1000).setLevels(2);

        network.await(() -> data().stream().anyMatch(one -> one.packet().slot(1) == 2));
    }

    @Test
    void aChangeWaitsAFrameAfterItsOwnUniversesKeepAlive() {
        Source source = network.sacn.source(SteppedNetwork.source("Wall", 0).build());
        light(source, 1, 1);
        network.step(0);
        network.stepUntil(MS, () -> data().size() >= 5);

        light(source, 1, 2);
        network.stepUntil(MS, () -> data().size() >= 6);

        List<SteppedNetwork.Sent> sent = data();
        assertThat(sent.get(5).nanos() - sent.get(4).nanos()).isEqualTo(20 * MS);
    }

    @Test
    void sixtyFourPacketsLeaveTogether() {
        assertThat(runs(firstFrame(64, 64, MS))).containsExactly(64L);
    }

    @Test
    void packetsCountAndNotUniverses() {
        settings.universeDefaults(UniverseSettings.builder()
                .destinations(
                        new InetSocketAddress(InetAddress.getLoopbackAddress(), 9),
                        new InetSocketAddress(InetAddress.getLoopbackAddress(), 10))
                .build());

        assertThat(runs(firstFrame(33, 66, MS))).hasSizeGreaterThan(2);
    }

    @Test
    void eachControllerGetsAnEvenShareInItsOwnOrder() {
        Source source = network.sacn.source(settings.build());
        source.update(() -> IntStream.range(0, 1000)
                .forEach(index -> source.addUniverse(
                                1 + index,
                                UniverseSettings.builder()
                                        .destinations(new InetSocketAddress(
                                                InetAddress.getLoopbackAddress(), 1 + index / 100))
                                        .build())
                        .setLevels(1)));
        network.stepUntil(MS / 4, () -> network.sent.size() >= 1000);

        List<SteppedNetwork.Sent> frame = List.copyOf(network.sent).subList(0, 1000);
        assertThat(frame.stream()
                        .collect(Collectors.groupingBy(one -> (one.packet().universe() - 1) / 100))
                        .values())
                .hasSize(10)
                .allSatisfy(own -> {
                    assertThat(runs(own)).allMatch(packets -> packets <= 6);
                    assertThat(own)
                            .extracting(one -> one.packet().universe())
                            .hasSize(100)
                            .isSorted();
                });
    }

    @Test
    void aChangeDuringAPacedFrameWaitsForTheNext() {
        Source source = network.sacn.source(settings.build());
        light(source, 200, 1);
        network.stepUntil(MS, () -> network.sent.size() >= 50);

        light(source, 200, 2);
        network.stepUntil(MS, () -> network.sent.size() >= 402);

        assertThat(network.data(200)).extracting(packet -> packet.slot(1)).startsWith(1, 2);
    }

    @Test
    void anExplicitZeroIsOneBurst() {
        settings.pacing(Duration.ZERO);

        assertThat(runs(firstFrame(200, 200, MS))).containsExactly(200L);
    }

    @Test
    void aManualEngineSendsOneBurst() {
        network.closeEngine();
        network = new SteppedNetwork(true);
        light(network.sacn.source(settings.build()), 200, 1);

        network.sacn.process();

        assertThat(network.sent).hasSize(200);
    }

    @Test
    void aStepThatComesLateIsNotMadeUpInOneBurst() {
        firstFrame(200, 30, MS / 10);
        network.step(6 * MS);
        network.stepUntil(MS / 10, () -> network.sent.size() >= 200);

        assertThat(runs(network.sent.subList(0, 200))).allMatch(packets -> packets <= 36);
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 15})
    void aTimerThatTicksEvery15MsShrinksThePausesAndCostsNoFrames(int pacingMillis) {
        if (pacingMillis >= 0) {
            settings.pacing(Duration.ofMillis(pacingMillis));
        }
        Source source = network.sacn.source(settings.build());

        AtomicInteger look = new AtomicInteger();
        LongConsumer step = nanos -> {
            light(source, 70, look.incrementAndGet() & 0xFF);
            network.step(nanos);
        };
        long tick = 15_625_000;
        IntStream.range(0, 32).forEach(each -> step.accept(tick));
        int before = network.data(70).size();

        IntStream.range(0, 128).forEach(each -> step.accept(tick));

        assertThat(network.data(70).size() - before).isBetween(99, 101);
        assertThat(network.sent.get(network.sent.size() - 1).packet().kind()).isEqualTo(Packet.Kind.SYNC);

        // Once the timer is fine again, the pauses come back.
        IntStream.range(0, 200).forEach(each -> step.accept(MS / 2));
        network.stepUntil(
                MS / 2, () -> network.sent.get(network.sent.size() - 1).packet().kind() == Packet.Kind.SYNC);
        List<SteppedNetwork.Sent> end = network.sent.subList(network.sent.size() - 2, network.sent.size());
        assertThat(end.get(1).nanos() - end.get(0).nanos()).isGreaterThanOrEqualTo(2 * MS);
    }

    private List<SteppedNetwork.Sent> firstFrame(int universes, int packets, long stepNanos) {
        light(network.sacn.source(settings.build()), universes, 1);
        network.step(0);
        network.stepUntil(stepNanos, () -> network.sent.size() >= packets);
        return List.copyOf(network.sent).subList(0, packets);
    }

    private List<SteppedNetwork.Sent> data() {
        return network.sent.stream()
                .filter(one -> one.packet().kind() == Packet.Kind.DATA)
                .toList();
    }

    private static void light(Source source, int universes, int level) {
        source.update(() -> IntStream.rangeClosed(1, universes)
                .forEach(number -> source.universe(number).setLevels(level)));
    }

    private static List<Long> runs(List<SteppedNetwork.Sent> packets) {
        return List.copyOf(packets.stream()
                .collect(Collectors.groupingBy(SteppedNetwork.Sent::nanos, TreeMap::new, Collectors.counting()))
                .values());
    }
}
