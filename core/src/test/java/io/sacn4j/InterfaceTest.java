package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.SacnException.Code;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.testkit.SentDatagram;
import io.sacn4j.testkit.VirtualInterface;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InterfaceTest extends OnVirtualNetwork {
    private final VirtualInterface deskEth1 = deskHost.addInterface(1);
    private final VirtualInterface rigEth1 = rigHost.addInterface(1);
    private final Source source = desk.source("Desk");

    @Test
    void everyInterfaceIsUsedByDefaultAndTheStreamIsOneSource() {
        List<Integer> frames = new ArrayList<>();
        Receiver receiver = listen(1).onLevels(frame -> frames.add(frame.level(1)));
        source.universe(1).setLevels(5);
        advance(200);
        assertThat(waysOf(1)).containsExactly("eth0", "eth1");
        assertThat(desk.adapters()).extracting(NetworkAdapter::name).containsExactly("eth0", "eth1");
        assertThat(List.of(
                        desk.interfaces(),
                        receiver.interfaces(),
                        source.universe(1).interfaces()))
                .allSatisfy(statuses -> assertThat(statuses).hasToString("[eth0 (IPv4), eth1 (IPv4)]"));
        assertThat(frames).containsExactly(5);
        assertThat(receiver.sources(1))
                .singleElement()
                .matches(status -> status.packets() == 4 && status.duplicates() == 4);
    }

    @Test
    void aUniverseIsAddedIfAnyOfItsInterfacesWorks() {
        deskHost.eth0().setLinkUp(false);
        Universe universe = source.addUniverse(1, on("eth0", deskEth1.ipv4().getHostAddress(), "nope"));
        universe.setLevels(1);
        advance(200);
        assertThat(universe.interfaces())
                .extracting(InterfaceStatus::toString)
                .containsExactlyInAnyOrder(
                        "eth0 (IPv4) is down", "eth1 (IPv4)", "nope (IPv4) does not exist or has no address");
        assertThat(universe.interfaces()).filteredOn(InterfaceStatus::isWorking).hasSize(1);
        assertThat(waysOf(1)).containsExactly("eth1");
    }

    @Test
    void withoutAUsableInterfaceNothingIsAdded() {
        deskHost.eth0().setLinkUp(false);
        assertRefused(
                Code.NO_INTERFACE, "eth0 (IPv4) is down. Usable now: eth1", () -> source.addUniverse(1, on("eth0")));
        assertRefused(
                Code.NO_INTERFACE,
                "nope",
                () -> rig.receiver(atOnce(1).interfaces("nope").build()));
        assertRefused(
                Code.NO_INTERFACE,
                "nope",
                () -> network.open(SacnSettings.builder().interfaces("nope").build())
                        .detector());
        assertThat(source.universes()).isEmpty();
        assertThat(rig.localAddress()).isEmpty();
    }

    @Test
    void aUniverseMovesToOtherInterfacesOrStays() {
        Universe universe = source.addUniverse(1, on("eth0"));
        universe.setLevels(1);
        settle();
        assertThat(universe.setInterfaces(List.of("eth1")))
                .extracting(InterfaceStatus::name)
                .containsExactly("eth1");
        assertRefused(Code.NO_INTERFACE, "nope", () -> universe.setInterfaces(List.of("nope")));
        assertRefused(Code.NO_INTERFACE, "10.0.0.2", () -> universe.addDestination(rigHost.address()));
        advance(200);
        assertThat(waysOf(1)).containsExactly("eth1");
        assertThat(data()).hasSize(4);
    }

    @Test
    void anEngineSendsAndAReceiverHearsOnlyOnTheirOwnInterfaces() {
        Receiver second = rig.receiver(atOnce(1).interfaces("eth1").build());
        Receiver both = listen(1);
        deskHost.open(SacnSettings.builder().interfaces("eth0").build())
                .source("Limited")
                .universe(1)
                .setLevels(5);
        advance(200);
        assertThat(waysOf(1)).containsExactly("eth0");
        assertThat(level(both, 1)).isEqualTo(5);
        assertThat(second.frame(1)).isEmpty();
    }

    @Test
    void aPlainResetKeepsEachChoiceAndSendsEverythingAgain() {
        source.addUniverse(1, on("eth1")).setLevels(1);
        Receiver receiver = listen(1);
        settle();
        assertThat(desk.resetNetworking()).hasSize(2);
        assertThat(rig.resetNetworking()).allMatch(InterfaceStatus::isWorking);
        advance(200);
        assertThat(waysOf(1)).containsExactly("eth1");
        assertThat(receiver.sources(1))
                .singleElement()
                .matches(status -> status.packets() == 8 && status.missed() == 0);
    }

    @Test
    void aResetMovesEveryUniverseAndReceiver() {
        source.addUniverse(1, on("eth0")).setLevels(1);
        desk.receiver(2);
        settle();
        assertThat(desk.resetNetworking(List.of("eth1", "nope")))
                .extracting(InterfaceStatus::isWorking)
                .containsExactly(true, false);
        advance(200);
        assertThat(waysOf(1)).containsExactly("eth1");
        assertThat(data()).hasSize(4);
        assertThat(List.of(deskHost.eth0().hasJoined(2), deskEth1.hasJoined(2))).containsExactly(false, true);
    }

    @Test
    void changingTheEnginesInterfacesKeepsEachUniversesChoice() {
        deskHost.addInterface(2);
        source.addUniverse(1, on("eth0", "eth1")).setLevels(1);
        source.universe(2).setLevels(2);
        settle();

        assertThat(desk.setInterfaces(List.of("eth1", "eth2"))).hasSize(2);
        assertRefused(Code.NO_INTERFACE, "not among", () -> desk.setInterfaces(List.of("eth2")));
        advance(200);
        assertThat(waysOf(1)).containsExactly("eth1");
        assertThat(waysOf(2)).containsExactly("eth1", "eth2");

        sent.clear();
        desk.setInterfaces(List.of());
        advance(200);
        assertThat(waysOf(1)).containsExactly("eth0", "eth1");
    }

    @Test
    void aResetToNoListFreesEveryUniverse() {
        source.universe(1).setLevels(1);
        desk.resetNetworking(List.of("eth0"));
        source.universe(1).setInterfaces(List.of("eth0"));
        settle();
        desk.resetNetworking(List.of());
        advance(200);
        assertThat(waysOf(1)).containsExactly("eth0", "eth1");
    }

    @Test
    void aResetGivesEachUniverseItsOwnInterfaces() {
        Universe one = source.universe(1);
        Universe two = desk.source("Other").universe(2);
        one.setLevels(1);
        two.setLevels(2);
        settle();
        desk.resetNetworking(List.of("eth0", "eth1"), Map.of(one, List.of("eth1"), two, List.of()));
        advance(200);
        assertThat(waysOf(1)).containsExactly("eth1");
        assertThat(waysOf(2)).containsExactly("eth0", "eth1");
        assertThat(data()).hasSize(12);
    }

    @Test
    void aFailedResetChangesNothing() {
        Universe one = source.universe(1);
        Universe two = source.universe(2);
        Universe foreign = rig.source("Rig").universe(3);
        one.setLevels(1);
        settle();
        List<String> eth0 = List.of("eth0");
        assertRefused(Code.NO_INTERFACE, "nope", () -> desk.resetNetworking(List.of("nope")));
        assertRefused(
                Code.NO_INTERFACE,
                "not among",
                () -> desk.resetNetworking(eth0, Map.of(one, eth0, two, List.of("eth1"))));
        assertInvalid("universe 2 is missing", () -> desk.resetNetworking(eth0, Map.of(one, eth0)));
        assertInvalid(
                "universe 3 is not in", () -> desk.resetNetworking(eth0, Map.of(one, eth0, two, eth0, foreign, eth0)));
        advance(1000);
        assertThat(data()).hasSize(2);
        assertThat(waysOf(1)).containsExactly("eth0", "eth1");
    }

    @Test
    void aUnicastOnlyEngineCannotBeResetToAnInterfaceThatIsNotThere() {
        Sacn quiet = deskHost.open(SacnSettings.builder().unicastOnly(true).build());
        assertRefused(Code.NO_INTERFACE, "nope", () -> quiet.resetNetworking(List.of("nope")));
        assertThat(quiet.resetNetworking(List.of("eth1"))).isEmpty();
    }

    @Test
    void aJoinThatFailsOnOneInterfaceIsReportedAndRetried() {
        rigEth1.limitGroups(1);
        Receiver receiver = listen(1, 2);
        advance(5000);
        assertThat(takeError(Code.JOIN_FAILED)).hasMessageContainingAll("eth1", "universe 2", "limit of 1");
        assertThat(receiver.interfaces()).extracting(InterfaceStatus::isWorking).containsExactly(true, false);
        rigEth1.limitGroups(2);
        advance(3000);
        assertThat(rigEth1.hasJoined(2)).isTrue();
    }

    @Test
    void aJoinThatFailsEverywhereThrowsAndKeepsTheOldUniverses() {
        rigHost.interfaces().forEach(way -> way.limitGroups(2));
        Receiver receiver = listen(1);
        assertRefused(
                Code.JOIN_FAILED,
                "universe 3 (239.255.0.3): the limit of 2",
                () -> receiver.setUniverses(UniverseSet.of(1, 2, 3)));
        assertRefused(Code.JOIN_FAILED, "universe 5", () -> listen(4, 5));
        advance(1000);
        assertThat(receiver.universes()).containsExactly(1);
        assertThat(IntStream.rangeClosed(1, 5).filter(rigEth1::hasJoined)).containsExactly(1);
    }

    private List<String> waysOf(int universe) {
        return sent.stream()
                .filter(datagram -> datagram.packet().universe() == universe)
                .map(SentDatagram::interfaceName)
                .distinct()
                .sorted()
                .toList();
    }

    private static UniverseSettings on(String... interfaces) {
        return UniverseSettings.builder().interfaces(interfaces).build();
    }
}
