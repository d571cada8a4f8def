package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.SacnException.Code;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.DropReason;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReentryTest extends OnVirtualNetwork {
    enum Inside {
        LEVELS,
        PACKET,
        EVENT,
        SYNC,
        DATAGRAM,
        ERROR,
        DISCOVERY,
        EXPIRY,
        RENDERER,
        UPDATE
    }

    private final Source source = rig.source("Rig");
    private final Receiver receiver = listen(1);
    private final SourceDetector detector = rig.detector();

    @ParameterizedTest
    @EnumSource
    void everyMethodWorksInsideACallback(Inside where) {
        runOnce(where, () -> {
            callSource();
            callReceiver();
            callEngine();
        });
        assertThat(source.name()).isEqualTo("Renamed");
        assertThat(dataOf(5)).last().matches(packet -> packet.slot(1) == 42 && !packet.isTerminated());
        assertThat(receiver.universes()).containsExactly(1, 3);
        assertThat(level(receiver, 1)).isEqualTo(9);
    }

    @ParameterizedTest
    @EnumSource
    void everythingCanBeClosedInsideACallback(Inside where) {
        source.universe(5).setLevels(1);
        advance(0);
        runOnce(where, () -> {
            receiver.close();
            detector.close();
            source.close();
            rig.close();
        });
        assertTerminated(
                dataOf(5).stream().dropWhile(packet -> !packet.isTerminated()).toList());
        assertThat(rigHost.eth0().hasJoined(1)).isFalse();
    }

    private void runOnce(Inside where, Runnable calls) {
        FutureTask<Boolean> once = new FutureTask<>(calls, true);
        switch (where) {
            case LEVELS -> receiver.onLevels(frame -> once.run());
            case PACKET -> receiver.onPacket((from, packet) -> once.run());
            case EVENT -> receiver.onEvent(event -> once.run());
            case SYNC -> receiver.onSync(address -> once.run());
            case DATAGRAM -> rig.onDatagram(datagram -> once.run());
            case DISCOVERY -> detector.onUpdate(found -> once.run());
            case EXPIRY -> detector.onExpired(found -> once.run());
            case RENDERER -> source.onFrame((frame, nanos) -> once.run());
            case UPDATE -> source.update(once);
            case ERROR -> {
                rig.onError(problem -> once.run());
                receiver.onLevels(frame -> frame.level(0));
            }
        }
        desk.source("Desk")
                .addUniverse(1, UniverseSettings.builder().syncAddress(2).build())
                .setLevels(9);
        advance(1000);
        desk.close();
        advance(25_000);
        assertThat(once).succeedsWithin(Duration.ZERO);
        if (where == Inside.ERROR) {
            takeError(Code.CALLBACK_FAILED);
        }
    }

    private void callSource() {
        source.setName("Renamed");
        source.addUniverse(6, UniverseSettings.builder().build()).setLevels(1);
        source.removeUniverse(6);
        Universe universe = source.universe(5);
        universe.setLevels(new byte[] {1}, new byte[] {1});
        universe.setAddressPriorities(2);
        universe.stopAddressPriorities();
        universe.stopLevels();
        universe.sendNow(0x17, new byte[1]);
        universe.setPriority(universe.priority() + 1);
        universe.setPreview(universe.isPreview());
        universe.setSyncAddress(universe.syncAddress());
        universe.setOnSyncLoss(universe.onSyncLoss());
        universe.addDestination(deskHost.address());
        universe.removeDestination(universe.destinations().get(0));
        universe.setMulticast(universe.isMulticast());
        assertThat(universe.setInterfaces(List.of("eth0"))).isEqualTo(universe.interfaces());
        source.update(() -> universe.setLevel(1, 42 + universe.level(1) + universe.slotCount()));
        source.onFrame((frame, nanos) -> {}).close();
        source.sendSync(7);
        assertThat(source.universes()).containsExactly(5);
        assertThat(source.findUniverse(5)).containsSame(universe);
        assertThat(source.statistics().unsent()).isZero();
    }

    private void callReceiver() {
        receiver.onLevels(frame -> {})
                .onPacket((from, packet) -> {})
                .onEvent(event -> {})
                .onSync(address -> {});
        receiver.setUniverses(UniverseSet.of(1, 3));
        assertThat(receiver.activeUniverses()).isSubsetOf(1);
        assertThat(receiver.frame(1).map(frame -> frame.level(1)).orElse(9)).isEqualTo(9);
        assertThat(receiver.sources(1)).hasSizeLessThan(2);
        assertThat(receiver.interfaces()).hasSize(1);
        assertThat(detector.onUpdate(found -> {}).onExpired(found -> {}).sources())
                .hasSizeLessThan(3);
    }

    private void callEngine() {
        rig.source("Brief").close();
        rig.receiver(4).close();
        rig.detector().close();
        rig.onError(problem -> {}).close();
        rig.onDatagram(datagram -> {}).close();
        rig.onClose(() -> {}).close();
        assertThat(rig.adapters()).hasSize(1);
        assertThat(rig.localAddress()).isPresent();
        assertThat(rig.resetNetworking()).isEqualTo(rig.interfaces());
        rig.resetNetworking(List.of("eth0"));
        rig.resetNetworking(List.of(), Map.of(source.universe(5), List.of()));
        assertThat(rig.process()).isPositive();
        assertThat(rig.statistics().dropped(DropReason.TOO_SHORT)).isZero();
    }
}
