package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import io.sacn4j.SacnException.Code;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.ReceiverEvent.SamplingEnded;
import io.sacn4j.protocol.ReceiverEvent.SamplingStarted;
import io.sacn4j.protocol.ReceiverEvent.SourceFound;
import io.sacn4j.protocol.ReceiverEvent.SourceLost;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.Packet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReceiverTest extends OnVirtualNetwork {
    private final List<Frame> frames = new ArrayList<>();

    @Test
    void mergedFramesNameOwnersAndWinningPriorities() {
        Receiver receiver = record(atOnce(1));
        desk.source("Main").universe(1).setLevels(10, 10);
        desk.source("Spot").universe(1).setLevels(new byte[] {5, 5, 5}, new byte[] {(byte) 150, 50, 0});
        advance(100);
        Frame frame = receiver.frame(1).orElseThrow();
        assertThat(frame.levels()).startsWith(5, 10, 0);
        assertThat(IntStream.of(1, 2).mapToObj(address -> frame.owner(address).name()))
                .containsExactly("Spot", "Main");
        assertThat(IntStream.of(1, 2, 3).map(frame::priority)).containsExactly(150, 100, -1);
        assertThat(receiver.sources(1)).extracting(status -> status.level(2)).containsExactly(10, 5);
    }

    @Test
    void onlyAChangeOfLevelOwnerOrPriorityIsDelivered() {
        record(atOnce(1).addressPriorities(false));
        inject(levels(CID, 0, 1));
        inject(levels(CID, 1, 1));
        inject(levels(CID, 2, 1).setPriority(101));
        inject(levels(OTHER_CID, 0, 1).setPriority(102));
        assertThat(frames).extracting(frame -> frame.priority(1)).containsExactly(100, 101, 102);
    }

    @Test
    void packetsOfAnyStartCodeComeWholeAndBeforeSampling() {
        List<Packet> packets = new ArrayList<>();
        record(ReceiverSettings.builder(1).footprint(2, 1)).onPacket((source, packet) -> packets.add(packet.copy()));
        inject(levels(CID, 5, 1, 2, 3));
        inject(levels(CID, 4, 9));
        inject(levels(CID, 6, 7).setStartCode(0x17));
        inject(levels(CID, 7, 9).setPreview(true));
        inject(levels(CID, 8, 9).setTerminated(true));
        assertThat(packets).extracting(Packet::sequence).containsExactly(5, 6);
        assertThat(packets.get(0).slots()).containsExactly(1, 2, 3);
        assertThat(frames).isEmpty();
    }

    @Test
    void aFootprintReportsOnlyItsAddresses() {
        record(atOnce(1).footprint(2, 2));
        inject(levels(CID, 0, 1, 2, 3, 4));
        inject(levels(CID, 1, 9, 2, 3, 9));
        assertThat(frames)
                .singleElement()
                .satisfies(frame -> assertThat(frame.levels()).containsExactly(2, 3));
        assertInvalid("address 1 is outside 2 to 3", () -> frames.get(0).level(1));
    }

    @Test
    void changingUniversesSamplesTheNewAndForgetsTheOld() {
        List<ReceiverEvent> events = new ArrayList<>();
        Receiver receiver = record(ReceiverSettings.builder(1, 2)).onEvent(events::add);
        Source source = desk.source("Desk");
        IntStream.of(1, 2, 3).forEach(number -> source.universe(number).setLevels(number));
        advance(2000);
        events.clear();
        frames.clear();

        receiver.setUniverses(UniverseSet.of(2, 3));
        assertThat(receiver.frame(1)).isEmpty();
        assertThat(receiver.sources(1)).isEmpty();
        assertThat(receiver.activeUniverses()).containsExactly(2);
        advance(5000);
        assertThat(receiver.universes()).containsExactly(2, 3);
        assertThat(frames).extracting(Frame::universe).containsExactly(3);
        assertThat(events)
                .allMatch(event -> event.universe() == 3)
                .hasExactlyElementsOfTypes(SamplingStarted.class, SourceFound.class, SamplingEnded.class);
        assertThat(IntStream.of(1, 2, 3).filter(rigHost.eth0()::hasJoined)).containsExactly(2, 3);
    }

    @Test
    void aUniverseDroppedInACallbackIsNotHeardAgain() {
        Receiver receiver = record(atOnce(1, 2));
        receiver.onLevels(frame -> receiver.setUniverses(UniverseSet.of(1)));
        Source source = desk.source("Desk");
        source.universe(1).setLevels(1);
        source.universe(2).setLevels(2);
        advance(200);
        assertThat(frames).extracting(Frame::universe).containsExactly(1);
    }

    @Test
    void aLateListenerCatchesUp() {
        Receiver receiver = rig.receiver(1);
        desk.source("Desk").universe(1).setLevels(7);
        advance(2000);
        receiver.setUniverses(UniverseSet.of(1, 2));
        List<ReceiverEvent> events = new ArrayList<>();
        receiver.onLevels(frame -> frames.add(frame.copy())).onEvent(events::add);
        advance(0);
        assertThat(frames).extracting(frame -> frame.level(1)).containsExactly(7);
        assertThat(events).hasExactlyElementsOfTypes(SourceFound.class, SamplingStarted.class);
    }

    @Test
    void anyUniverseTakesUpWhatArrivesWithoutJoining() {
        Receiver receiver = record(atOnce().anyUniverse(true));
        inject(levels(CID, 0, 4).setUniverse(77));
        assertThat(receiver.activeUniverses()).containsExactly(77);
        assertThat(level(receiver, 77)).isEqualTo(4);
        assertThat(rigHost.eth0().hasJoined(77)).isFalse();
    }

    @Test
    void aUnicastOnlyReceiverOrABoundAddressJoinsNothing() {
        Receiver receiver = record(atOnce(1).unicastOnly(true));
        Receiver bound = rigHost.open(
                        SacnSettings.builder().bind(rigHost.address()).build())
                .receiver(atOnce(1).build());
        inject(levels(CID, 0, 4));
        assertThat(List.of(level(receiver, 1), level(bound, 1))).containsExactly(4, 4);
        assertThat(rigHost.eth0().hasJoined(1)).isFalse();
        assertThat(receiver.interfaces()).isEmpty();
    }

    @Test
    void previewStrictnessAndStuckSequencesAreEachReceiversChoice() {
        Receiver plain = listen(1, 2, 3);
        Receiver special = record(atOnce(1, 2, 3).preview(true).strict(true).stuckSequences(true));
        inject(levels(CID, 0, 1).setPreview(true));
        inject(levels(new UUID(0, 0), 0, 1).setUniverse(2));
        inject(levels(CID, 0, 1).setUniverse(3));
        inject(levels(CID, 0, 2).setUniverse(3));
        assertThat(plain.activeUniverses()).containsExactly(2, 3);
        assertThat(special.activeUniverses()).containsExactly(1, 3);
        assertThat(List.of(level(plain, 3), level(special, 3))).containsExactly(1, 2);
    }

    @Test
    void statisticsAreKeptForEachSourceAndTheEngine() {
        Receiver receiver = listen(1);
        IntStream.of(1, 1, 4, 3).forEach(sequence -> inject(levels(CID, sequence, 1)));
        inject(levels(CID, 0, 1).setUniverse(2));
        deskHost.send(new byte[3], rigHost.address());
        advance(300);
        SourceStatus status = receiver.sources(1).get(0);
        assertThat(List.of(status.packets(), status.duplicates(), status.outOfOrder(), status.missed()))
                .containsExactly(2L, 1L, 1L, 2L);
        assertThat(status.silence()).hasMillis(300);
        rig.close();
        ReceiveStatistics statistics = rig.statistics();
        assertThat(List.of(statistics.received(), statistics.accepted(), statistics.dropped(DropReason.STRICT)))
                .containsExactly(6L, 2L, 0L);
        assertThat(statistics.dropped())
                .isEqualTo(Map.of(
                        DropReason.DUPLICATE,
                        1L,
                        DropReason.OUT_OF_ORDER,
                        1L,
                        DropReason.OTHER_UNIVERSE,
                        1L,
                        DropReason.TOO_SHORT,
                        1L));
    }

    @Test
    void closingLeavesTheGroupsStopsTheCallbacksAndFindsNothing() {
        Receiver receiver = listen(1);
        receiver.onLevels(frame -> receiver.close()).onLevels(frames::add);
        inject(levels(CID, 0, 1));
        receiver.close();
        assertThat(frames).isEmpty();
        assertThat(rigHost.eth0().hasJoined(1)).isFalse();
        assertThat(rig.localAddress()).isEmpty();
        assertThat(receiver.frame(1)).isEmpty();
        assertThat(receiver.sources(1)).isEmpty();
        assertThat(receiver.activeUniverses()).isEmpty();
        assertThat(receiver.interfaces()).isEmpty();
        assertRefused(Code.CLOSED, "receiver", () -> receiver.setUniverses(UniverseSet.of(2)));
        assertRefused(Code.CLOSED, "receiver", () -> receiver.onLevels(frames::add));
    }

    @Test
    void aSharedGroupIsLeftByTheLastReceiver() {
        Receiver other = listen(1);
        listen(1).close();
        assertThat(rigHost.eth0().hasJoined(1)).isTrue();
        other.close();
        assertThat(rigHost.eth0().hasJoined(1)).isFalse();
    }

    @Test
    void badArgumentsAreRefusedAtTheCall() {
        assertInvalid("at least one universe", () -> rig.receiver());
        assertInvalid("universe 64000", () -> rig.receiver(64_000));
        assertInvalid("universe 0", () -> listen(1).frame(0));
        assertThatNullPointerException().isThrownBy(() -> listen(1).onEvent(SourceLost.class, null));
    }

    private Receiver record(ReceiverSettings.Builder settings) {
        return rig.receiver(settings.build()).onLevels(frame -> frames.add(frame.copy()));
    }
}
