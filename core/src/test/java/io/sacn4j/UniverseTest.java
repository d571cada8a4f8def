package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.SacnException.Code;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.testkit.VirtualHost;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class UniverseTest extends OnVirtualNetwork {
    private final Source source = desk.source("Desk");
    private final Universe universe = source.universe(1);

    @Test
    void levelsAreCopiedAndSentExactly() {
        byte[] levels = {9, 1, (byte) 200, 9};
        universe.setLevels(levels, 1, 2);
        levels[1] = 0;
        advance(0);
        assertThat(dataTo(group(1)))
                .singleElement()
                .satisfies(packet -> assertThat(packet.slots()).containsExactly(1, 200));
        assertThat(List.of(universe.slotCount(), universe.level(2), universe.level(3)))
                .containsExactly(2, 200, 0);
    }

    @Test
    void oneLevelGrowsTheFrameWithZeros() {
        assertThat(universe.slotCount()).isZero();
        universe.setLevels(1, 2, 3, 4);
        universe.setLevels(5);
        universe.setLevel(4, 6);
        advance(0);
        assertThat(data().get(0).slots()).containsExactly(5, 0, 0, 6);
    }

    @Test
    void aBadArgumentNamesTheLimitAndChangesNothing() {
        universe.setLevels(1);
        settle();
        assertInvalid("level 256 at address 2 is outside 0 to 255", () -> universe.setLevels(7, 256));
        assertInvalid("513 is outside 0 to 512", () -> universe.setLevels(new byte[513]));
        assertInvalid("do not fit", () -> universe.setLevels(new byte[2], 1, 2));
        assertInvalid("priority 201 at address 1", () -> universe.setLevels(new byte[] {7}, new byte[] {(byte) 201}));
        assertInvalid("513", () -> universe.setLevels(new byte[513], new byte[] {1}));
        assertInvalid("priority 201 at address 2", () -> universe.setAddressPriorities(1, 201));
        assertInvalid("address 0 is outside 1 to 512", () -> universe.setLevel(0, 1));
        assertInvalid("level -1", () -> universe.setLevel(1, -1));
        assertInvalid("address 513", () -> universe.level(513));
        assertInvalid("priority 201 is outside 0 to 200", () -> universe.setPriority(201));
        assertInvalid("64000 is outside 0 to 63999", () -> universe.setSyncAddress(64_000));
        assertInvalid("start code 256", () -> universe.sendNow(256, new byte[1]));
        assertInvalid("513", () -> universe.sendNow(1, new byte[513]));
        assertInvalid("not the address of a host", () -> universe.addDestination(group(1)));
        assertInvalid("no known address", () -> universe.addDestination(InetSocketAddress.createUnresolved("rig", 1)));
        assertInvalid("universe 0", () -> source.sendSync(0));
        advance(1000);
        assertThat(data())
                .singleElement()
                .satisfies(packet -> assertThat(packet.slots()).containsExactly(1));
    }

    @Test
    void priorityPreviewAndSyncAddressAreSentAsChanges() {
        universe.setLevels(1);
        assertSentFourTimes(() -> universe.setPriority(0), packet -> packet.priority() == 0);
        assertSentFourTimes(() -> universe.setPreview(true), Packet::isPreview);
        assertSentFourTimes(() -> universe.setSyncAddress(9), packet -> packet.syncAddress() == 9);
        assertThat(List.<Object>of(universe.priority(), universe.isPreview(), universe.syncAddress()))
                .containsExactly(0, true, 9);
        assertSentFourTimes(() -> universe.setSyncAddress(0), packet -> packet.syncAddress() == 0);
        assertThat(packets(Packet.Kind.SYNC)).isEmpty();
    }

    @Test
    void forceSyncIsSetOnLevelsAndPrioritiesOnlyWithASyncAddress() {
        universe.setOnSyncLoss(OnSyncLoss.GO_LIVE);
        universe.setLevels(new byte[] {1}, new byte[] {1});
        advance(0);
        assertThat(data()).extracting(Packet::onSyncLoss).containsExactly(OnSyncLoss.HOLD, OnSyncLoss.HOLD);
        settle();
        universe.setSyncAddress(9);
        advance(0);
        assertThat(data()).extracting(Packet::onSyncLoss).containsExactly(OnSyncLoss.GO_LIVE, OnSyncLoss.GO_LIVE);
        assertThat(universe.onSyncLoss()).isEqualTo(OnSyncLoss.GO_LIVE);
    }

    @Test
    void aSlotWithoutAPriorityIsSentAtZero() {
        universe.setLevels(new byte[] {1, 2, 3}, new byte[] {0, 50});
        advance(0);
        assertThat(data()).extracting(Packet::startCode).containsExactly(0xDD, 0);
        assertThat(data().get(0).slots()).containsExactly(0, 50);
        assertThat(data().get(1).slots()).containsExactly(0, 2, 0);
        assertThat(universe.level(3)).isEqualTo(3);
    }

    @Test
    void prioritiesWaitForLevelsAndCanStopAlone() {
        universe.setAddressPriorities(0, 50);
        advance(1000);
        assertThat(data()).isEmpty();
        universe.setLevels(1, 2);
        settle();
        universe.stopAddressPriorities();
        advance(3000);
        assertThat(data())
                .isNotEmpty()
                .allSatisfy(packet -> assertThat(packet.slots()).containsExactly(1, 2));
    }

    @Test
    void stoppingLevelsTerminatesButKeepsTheUniverse() {
        universe.setLevels(new byte[] {1}, new byte[] {0});
        settle();
        universe.stopLevels();
        advance(5000);
        assertTerminated(data());
        assertThat(source.universes()).containsExactly(1);
        assertSentFourTimes(() -> universe.setLevels(3), packet -> packet.slot(1) == 3);
    }

    @Test
    void sendNowGoesOutAtOnceInSequenceAndIsNotRepeated() {
        universe.setLevels(1);
        advance(0);
        universe.sendNow(0x17, new byte[] {7, 8});
        assertThat(data()).extracting(Packet::startCode).containsExactly(0, 0x17);
        assertThat(data().get(1).slots()).containsExactly(7, 8);
        advance(200);
        assertThat(data()).extracting(Packet::startCode).containsExactly(0, 0x17, 0, 0, 0);
        assertThat(data()).extracting(Packet::sequence).containsExactly(0, 1, 2, 3, 4);
    }

    @Test
    void aDestinationIsAddedOnceAndSentToAsAChange() {
        universe.setLevels(1);
        settle();
        universe.addDestination(rigHost.eth0().ipv4());
        assertRefused(Code.EXISTS, "10.0.0.2:5568", () -> universe.addDestination(rigHost.address()));
        advance(200);
        assertThat(universe.destinations()).containsExactly(rigHost.address());
        assertThat(dataTo(rigHost.address())).hasSize(4);
        assertThat(dataTo(group(1))).hasSize(4);
    }

    @Test
    void aRemovedDestinationAloneIsTerminated() {
        universe.addDestination(rigHost.address());
        universe.setLevels(1);
        settle();
        universe.removeDestination(rigHost.eth0().ipv4());
        advance(3000);
        assertTerminated(dataTo(rigHost.address()));
        assertThat(dataTo(group(1))).isNotEmpty().noneMatch(Packet::isTerminated);
        assertThat(universe.destinations()).isEmpty();
        assertRefused(Code.NOT_FOUND, "10.0.0.2:5568", () -> universe.removeDestination(rigHost.address()));
    }

    @Test
    void aUnicastOnlyUniverseIsNeitherMulticastNorAnnounced() {
        Universe direct = source.addUniverse(
                2,
                UniverseSettings.builder()
                        .unicastOnly(true)
                        .destinations(rigHost.address())
                        .build());
        direct.setLevels(1);
        universe.setLevels(1);
        advance(1000);
        assertThat(dataOf(2)).isNotEmpty().hasSameSizeAs(dataTo(rigHost.address()));
        assertThat(packets(Packet.Kind.DISCOVERY))
                .extracting(Packet::listedUniverses)
                .containsExactly(UniverseSet.of(1));
        assertThat(direct.isMulticast()).isFalse();
        assertThat(direct.interfaces()).isEmpty();
    }

    @Test
    void multicastIsTerminatedAndStartedAgain() {
        universe.setLevels(1);
        settle();
        universe.setMulticast(false);
        advance(2000);
        assertTerminated(data());
        assertSentFourTimes(() -> universe.setMulticast(true), packet -> !packet.isTerminated());
    }

    @Test
    void aUnicastOnlyEngineNeverMulticastsOrJoins() {
        VirtualHost host = network.addHost();
        source.close();
        Sacn quiet = host.open(SacnSettings.builder().unicastOnly(true).build());
        quiet.receiver(1);
        Universe own = quiet.source("Quiet").universe(1);
        own.setLevels(1);
        assertRefused(Code.NO_INTERFACE, "unicast only", () -> own.setMulticast(true));
        advance(20_000);
        assertThat(sent).isEmpty();
        assertThat(host.eth0().hasJoined(1)).isFalse();
        assertThat(quiet.interfaces()).isEmpty();
    }

    private void assertSentFourTimes(Runnable change, Predicate<Packet> shows) {
        settle();
        change.run();
        advance(200);
        assertThat(data()).hasSize(4).allMatch(shows);
    }
}
