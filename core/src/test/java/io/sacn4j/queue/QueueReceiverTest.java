package io.sacn4j.queue;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.OnVirtualNetwork;
import io.sacn4j.SacnException.Code;
import io.sacn4j.protocol.packet.DataPacket;
import io.sacn4j.testkit.VirtualInterface;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class QueueReceiverTest extends OnVirtualNetwork {
    private final QueueReceiver receiver = QueueReceiver.open(rig);

    @Test
    void aNewReceiverHasEmptyQueuesAndNoSocket() {
        advance(5000);
        assertThat(receiver.data().tryReceive()).isNull();
        assertThat(problems()).isEmpty();
        assertThat(rig.localAddress()).isEmpty();
    }

    @Test
    void onlyChangedLevelsOfItsUniverseArePassedOn() {
        receiver.receive(1);
        assertThat(passes(levels(CID, 10, 1))).isTrue();
        assertThat(passes(levels(CID, 11, 1))).isFalse();
        assertThat(passes(levels(CID, 12, 1, 0))).isTrue();
        assertThat(passes(levels(CID, 9, 5))).as("late").isFalse();
        assertThat(passes(levels(CID, 13, 5).setStartCode(0xDD))).isFalse();
        assertThat(passes(levels(CID, 14, 5).setPreview(true))).isFalse();
        assertThat(passes(levels(CID, 15, 5).setUniverse(2))).isFalse();
        assertThat(passes(levels(CID, 16, 6).setSyncAddress(3).setSourceName("Renamed")))
                .isTrue();
        assertThat(passes(levels(CID, 17, 7).setSyncAddress(4).setSourceName("Renamed")))
                .isTrue();
        assertThat(rigHost.eth0().hasJoined(1)).isFalse();
    }

    @Test
    void aLowerPriorityIsRemovedUntilTheHigherIsLost() {
        receiver.receive(1);
        assertThat(passes(levels(CID, 0, 1).setPriority(150))).isTrue();
        advance(2000);
        assertThat(passes(levels(OTHER_CID, 0, 2))).isFalse();
        advance(500);
        assertThat(passes(levels(OTHER_CID, 1, 2))).isTrue();
        assertThat(problems()).isEmpty();
    }

    @Test
    void aTieAtTheTopIsOneErrorAndPassesNothing() {
        receiver.receive(1);
        assertThat(passes(levels(CID, 0, 1))).isTrue();
        assertThat(passes(levels(OTHER_CID, 0, 2))).isFalse();
        assertThat(passes(levels(CID, 1, 3))).isFalse();
        assertThat(problems()).containsExactly("universe 1: sources exceeded");
        assertThat(passes(levels(new UUID(3, 3), 0, 4).setPriority(101)))
                .as("above the tie")
                .isTrue();
        assertThat(passes(levels(CID, 2, 5))).isFalse();
        assertThat(problems()).isEmpty();
    }

    @Test
    void silenceIsATimeoutAndTheSameDataThenCountsAsNew() {
        receiver.receive(1);
        receiver.receive(2);
        inject(levels(CID, 0, 1));
        advance(2499);
        assertThat(problems()).isEmpty();
        advance(20_000);
        assertThat(problems()).containsExactlyInAnyOrder("universe 1: timeout", "universe 2: timeout");
        assertThat(receiver.data().tryReceive()).isNotNull();
        assertThat(passes(levels(CID, 1, 1))).isTrue();
        inject(levels(CID, 2, 1).setTerminated(true));
        assertThat(problems()).containsExactly("universe 1: terminated");
    }

    @Test
    void aSlowConsumerGetsTheLatestOfEachUniverseAndACount() {
        receiver.receive(1);
        receiver.receive(2);
        inject(levels(CID, 0, 77).setUniverse(2));
        IntStream.range(0, 100).forEach(i -> inject(levels(CID, i, i)));
        Latest<DataPacket> quiet = receiver.data().tryReceive();
        Latest<DataPacket> busy = receiver.data().tryReceive();
        inject(levels(CID, 100, 100));
        assertThat(List.of(quiet, busy, receiver.data().tryReceive()))
                .extracting(latest -> latest.value().slot(1) + " missed " + latest.missed())
                .containsExactly("77 missed 0", "99 missed 99", "100 missed 0");
    }

    @Test
    void unreadErrorsAreBoundedAndCounted() {
        IntStream.rangeClosed(1, 1030).forEach(receiver::receive);
        advance(2500);
        assertThat(problems()).hasSize(1024);
        assertThat(receiver.missedErrors()).isEqualTo(6);
    }

    @Test
    void multicastIsJoinedOnTheChosenInterface() throws InterruptedException {
        VirtualInterface other = rigHost.addInterface(1);
        assertRefused(Code.NO_INTERFACE, "nope", () -> receiver.receiveMulticast(1, "nope"));
        assertThat(rig.localAddress()).isEmpty();
        receiver.receiveMulticast(1, "eth0");
        assertRefused(Code.EXISTS, "universe 1", () -> receiver.receive(1));
        desk.source("Desk").universe(1).setLevels(5);
        advance(200);
        assertThat(receiver.data().receive().value().slots()).containsExactly(5);
        assertThat(receiver.data().receive(Duration.ofMillis(1))).isNull();
        assertThat(other.hasJoined(1)).isFalse();
    }

    @Test
    void stoppingClosesBothQueuesAndLeavesThemToBeDrained() {
        receiver.receiveMulticast(1);
        inject(levels(CID, 0, 1));
        receiver.stop();
        inject(levels(CID, 1, 2));
        advance(5000);
        List<Integer> levels = new ArrayList<>();
        receiver.data().forEach(latest -> levels.add(latest.value().slot(1)));
        assertThat(levels).containsExactly(1);
        assertThat(receiver.errors().iterator().hasNext()).isFalse();
        assertThat(rigHost.eth0().hasJoined(1)).isFalse();
        assertRefused(Code.CLOSED, "stopped", () -> receiver.receive(2));
    }

    private boolean passes(DataPacket packet) {
        inject(packet);
        Latest<DataPacket> latest = receiver.data().tryReceive();
        if (latest != null) {
            assertThat(latest.value().toBytes()).isEqualTo(packet.toBytes());
        }
        return latest != null;
    }

    private List<String> problems() {
        return Stream.generate(receiver.errors()::tryReceive)
                .limit(receiver.errors().size())
                .map(ReceiveError::toString)
                .toList();
    }
}
