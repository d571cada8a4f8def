package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.SacnException.Code;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.ReceiverEvent.SourceFound;
import io.sacn4j.protocol.ReceiverEvent.SourceLost;
import io.sacn4j.protocol.UniverseSet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Listeners that take time on the virtual clock, against a desk that numbers its frames in slots 1 and 2. */
class SlowListenerTest extends OnVirtualNetwork {
    enum Kind {
        LEVELS,
        SYNC,
        PACKET,
        DATAGRAM
    }

    private final List<Integer> numbers = new ArrayList<>();
    private int drawn;
    private long callMillis;

    @Test
    void aListenerThatTakesMostOfEachPeriodGetsEveryFrame() {
        wall(1).onLevels(frame -> take(frame, 20));
        chase(1, 0);
        advance(5000);
        assertEveryFrameCame(numbers, 215);
    }

    @Test
    void aHiccupThatTheBufferAbsorbsSkipsNothing() {
        wall(1).onLevels(frame -> take(frame, numbers.size() == 50 ? 700 : 2));
        chase(1, 0);
        advance(5000);
        assertEveryFrameCame(numbers, 215);
    }

    @Test
    void twoQuickFramesOfManyUniversesAreBothDelivered() {
        wall(4096).onLevels(frame -> {
            numbers.add(frame.level(1));
            rigHost.stall(Duration.ofNanos(25_000));
        });
        for (int frame = 0; frame < 2; frame++) {
            for (int universe = 1; universe <= 4096; universe++) {
                deskHost.send(levels(CID, frame, frame).setUniverse(universe).toBytes(), rigHost.address());
            }
        }
        advance(1000);
        assertThat(numbers).hasSize(2 * 4096).isSorted();
    }

    @Test
    void aSlowListenerGetsThePresentAndTheRestIsCountedAndReportedOnce() {
        List<Integer> ages = new ArrayList<>();
        wall(1).onLevels(frame -> {
            ages.add(drawn - frame.level16(1));
            take(frame, 30);
        });
        Source chase = chase(1, 0);
        advance(10_000);
        chase.close();
        advance(1000);

        assertThat(ages).allMatch(age -> age <= 4);
        assertThat(ages.subList(20, ages.size())).containsOnly(0);
        assertThat(numbers).isSorted().doesNotHaveDuplicates().endsWith(drawn);
        assertThat(rig.skipped().frames()).isEqualTo(drawn + 1 - numbers.size());
        assertThat(takeError(Code.FRAMES_SKIPPED)).hasMessageContaining("onLevels");
    }

    @Test
    void everyUniverseHasItsTurn() {
        List<Integer> universes = new ArrayList<>();
        List<Integer> ages = new ArrayList<>();
        wall(200).onLevels(frame -> {
            universes.add(frame.universe());
            ages.add(drawn - frame.level16(1));
            take(frame, 1);
        });
        chase(200, 0);
        advance(2000);

        assertThat(universes.subList(1000, 1200)).doesNotHaveDuplicates().isEqualTo(universes.subList(1200, 1400));
        assertThat(ages.subList(1000, 1400)).allMatch(age -> age <= 1);
        takeError(Code.FRAMES_SKIPPED);
    }

    @Test
    void quickListenersBesideASlowOneGetEverything() {
        List<Integer> quick = new ArrayList<>();
        List<Integer> packets = new ArrayList<>();
        wall(1).onLevels(frame -> take(frame, 50))
                .onLevels(frame -> quick.add(frame.level16(1)))
                .onPacket((source, packet) -> packets.add(packet.slot(1) << 8 | packet.slot(2)));
        chase(1, 0);
        advance(5000);

        assertEveryFrameCame(quick, 210);
        assertEveryFrameCame(packets, 210);
        assertThat(numbers).hasSizeLessThan(105);
        takeError(Code.FRAMES_SKIPPED);
    }

    @Test
    void aListenerThatHasBecomeQuickGetsEveryChangeAgain() {
        callMillis = 60;
        wall(1).onLevels(frame -> take(frame, callMillis));
        Source chase = chase(1, 0);
        advance(2000);
        callMillis = 0;
        advance(1500);
        chase.close();
        advance(1000);
        numbers.clear();

        IntStream.range(0, 3).forEach(i -> deskHost.send(levels(CID, i, 0, i).toBytes(), rigHost.address()));
        advance(0);
        assertThat(numbers).containsExactly(0, 1, 2);
        takeError(Code.FRAMES_SKIPPED);
    }

    @ParameterizedTest
    @EnumSource(names = {"LEVELS", "SYNC"})
    void syncGroupsComeWholeWithOnSyncAfterThem(Kind slow) {
        Map<Integer, Integer> shown = new HashMap<>();
        List<Set<Integer>> atSync = new ArrayList<>();
        List<Integer> ages = new ArrayList<>();
        wall(20).onLevels(frame -> {
                    shown.put(frame.universe(), frame.level16(1));
                    take(frame, slow == Kind.LEVELS ? 5 : 0);
                })
                .onSync(address -> {
                    atSync.add(new HashSet<>(shown.values()));
                    ages.add(drawn - shown.get(1));
                    rigHost.stall(Duration.ofMillis(slow == Kind.SYNC ? 100 : 0));
                });
        chase(20, 900);
        advance(5000);

        assertThat(atSync).hasSizeBetween(45, 55).allMatch(frames -> frames.size() == 1);
        assertThat(ages.subList(10, ages.size())).allMatch(age -> age <= 5);
        assertThat(numbers).isSorted();
        assertThat(rig.skipped().frames()).isGreaterThan(150);
        takeError(Code.FRAMES_SKIPPED);
    }

    @ParameterizedTest
    @EnumSource
    void timersAndChangesAreServedOnTimeBesideASlowListener(Kind slow) {
        Receiver busy = wall(3);
        Runnable call = () -> rigHost.stall(Duration.ofMillis(30));
        switch (slow) {
            case LEVELS -> busy.onLevels(frame -> call.run());
            case SYNC -> busy.onSync(address -> call.run());
            case PACKET -> busy.onPacket((source, packet) -> call.run());
            case DATAGRAM -> rig.onDatagram(datagram -> call.run());
        }
        chase(3, 900);
        advance(5000);

        List<Duration> lost = new ArrayList<>();
        listen(9).onEvent(SourceLost.class, event -> lost.add(network.clock().elapsed()));
        Duration sent = network.clock().elapsed();
        inject(levels(CID, 0, 1).setUniverse(9));
        advance(3000);
        assertThat(lost).hasSize(1);
        assertThat(lost.get(0).minus(sent)).isBetween(Duration.ofMillis(2500), Duration.ofMillis(2600));
        takeError(Code.FRAMES_SKIPPED);
    }

    @Test
    void aSlowPacketListenerGetsTheNewestOfEachUniverseInTurn() {
        List<Integer> universes = new ArrayList<>();
        wall(50).onPacket((source, packet) -> {
            universes.add(packet.universe());
            numbers.add(drawn - (packet.slot(1) << 8 | packet.slot(2)));
            rigHost.stall(Duration.ofMillis(5));
        });
        chase(50, 0);
        advance(3000);

        assertThat(universes.subList(400, 450)).doesNotHaveDuplicates();
        assertThat(numbers.subList(400, 450)).allMatch(age -> age <= 1);
        assertThat(rig.skipped().packets()).isGreaterThan(5000);
        assertThat(takeError(Code.FRAMES_SKIPPED)).hasMessageContaining("onPacket");
    }

    @Test
    void aSlowEventListenerMissesNothingAndNoFrameOvertakesItsEvents() {
        List<ReceiverEvent> events = new ArrayList<>();
        Set<Integer> found = new HashSet<>();
        List<Boolean> foundFirst = new ArrayList<>();
        Receiver receiver = wall(40).onEvent(event -> {
                    events.add(event);
                    found.add(event.universe());
                    rigHost.stall(Duration.ofMillis(100));
                })
                .onLevels(frame -> foundFirst.add(found.contains(frame.universe())));
        Source chase = chase(40, 0);
        advance(2000);
        assertThat(receiver.frame(40).orElseThrow().level16(1)).isGreaterThan(drawn - 6);
        chase.close();
        advance(8000);

        assertThat(events.subList(0, 40)).hasOnlyElementsOfType(SourceFound.class);
        assertThat(events.subList(40, events.size())).hasSize(40).hasOnlyElementsOfType(SourceLost.class);
        assertThat(foundFirst).hasSizeGreaterThan(40).containsOnly(true);
        assertThat(takeError(Code.FRAMES_SKIPPED)).hasMessageContaining("onEvent");
    }

    private Receiver wall(int universes) {
        return rig.receiver(ReceiverSettings.builder(UniverseSet.range(1, universes))
                .sampling(Duration.ZERO)
                .build());
    }

    private Source chase(int universes, int syncAddress) {
        Source source = desk.source(SourceSettings.builder("Chase")
                .universeDefaults(
                        UniverseSettings.builder().syncAddress(syncAddress).build())
                .build());
        drawn = -1;
        source.onFrame((frame, nanos) -> {
            drawn++;
            IntStream.rangeClosed(1, universes)
                    .forEach(number -> source.universe(number).setLevels(drawn >> 8, drawn & 255));
        });
        return source;
    }

    private void take(Frame frame, long millis) {
        numbers.add(frame.level16(1));
        rigHost.stall(Duration.ofMillis(millis));
    }

    private static void assertEveryFrameCame(List<Integer> seen, int atLeast) {
        assertThat(seen)
                .hasSizeGreaterThan(atLeast)
                .isEqualTo(IntStream.range(0, seen.size()).boxed().toList());
    }
}
