package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.SacnException.Code;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.wire.MulticastGroups;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceTest extends OnVirtualNetwork {
    private final Source source =
            desk.source(SourceSettings.builder("Desk").cid(CID).build());

    @Test
    void aNewSourceAnnouncesAnEmptyListAndSendsNoData() {
        advance(10_000);
        assertThat(sent).singleElement().satisfies(datagram -> {
            assertThat(datagram.destination()).isEqualTo(group(E131.DISCOVERY_UNIVERSE));
            assertThat(datagram.packet().listedUniverses()).isEmpty();
            assertThat(datagram.packet().sourceName()).isEqualTo("Desk");
        });
    }

    @Test
    void theCidIsTheOneGivenOrRandom() {
        source.universe(1).setLevels(1);
        advance(0);
        assertThat(data()).extracting(Packet::cid).containsExactly(CID);
        assertThat(List.of(
                        source.cid(), desk.source("A").cid(), desk.source("A").cid()))
                .startsWith(CID)
                .doesNotHaveDuplicates();
    }

    @Test
    void aUniverseIsSilentAndUnannouncedUntilItHasLevels() {
        Universe universe = source.addUniverse(5, UniverseSettings.builder().build());
        advance(10_100);
        assertThat(data()).isEmpty();
        universe.setLevels(1);
        advance(10_000);
        assertThat(packets(Packet.Kind.DISCOVERY))
                .extracting(page -> page.listedUniverses().toString())
                .startsWith("")
                .endsWith("5");
    }

    @Test
    void aUniverseStartsWithItsOwnSettingsOrTheDefaults() {
        UniverseSettings chosen = UniverseSettings.builder()
                .priority(7)
                .preview(true)
                .syncAddress(9)
                .onSyncLoss(OnSyncLoss.GO_LIVE)
                .destinations(rigHost.address(), rigHost.address())
                .build();
        source.addUniverse(1, chosen).setLevels(1);
        desk.source(SourceSettings.builder("B").universeDefaults(chosen).build())
                .universe(2)
                .setLevels(1);
        advance(0);
        assertThat(dataTo(rigHost.address())).hasSize(2);
        assertThat(data()).hasSize(4).allSatisfy(packet -> {
            assertThat(packet.priority()).isEqualTo(7);
            assertThat(packet.isPreview()).isTrue();
            assertThat(packet.syncAddress()).isEqualTo(9);
            assertThat(packet.onSyncLoss()).isEqualTo(OnSyncLoss.GO_LIVE);
        });
    }

    @Test
    void universesAreListedFoundAndAddedOnlyOnce() {
        Universe seven = source.universe(7);
        source.universe(3);
        assertThat(source.universes()).containsExactly(3, 7);
        assertThat(source.universe(7)).isSameAs(seven);
        assertThat(source.findUniverse(7)).containsSame(seven);
        assertThat(source.findUniverse(8)).isEmpty();
        assertRefused(
                Code.EXISTS,
                "universe 7",
                () -> source.addUniverse(7, UniverseSettings.builder().build()));
        assertInvalid("universe 0 is outside 1 to 63999", () -> source.universe(0));
        assertInvalid("64000", () -> source.findUniverse(64_000));
        assertInvalid("-1", () -> source.removeUniverse(-1));
    }

    @Test
    void theUniverseLimitCountsOnlyThosePresent() {
        Source limited =
                desk.source(SourceSettings.builder("One").maxUniverses(1).build());
        limited.universe(1).setLevels(1);
        assertRefused(Code.LIMIT_REACHED, "universe 2: the source's limit is 1", () -> limited.universe(2));
        limited.removeUniverse(1);
        limited.universe(2);
        assertThat(limited.universes()).containsExactly(2);
    }

    @Test
    void removingAUniverseTerminatesItAndTakesItOutOfDiscovery() {
        Universe universe = source.universe(1);
        universe.setLevels(1);
        settle();
        source.removeUniverse(1);
        advance(11_000);
        assertTerminated(data());
        assertThat(packets(Packet.Kind.DISCOVERY))
                .isNotEmpty()
                .allMatch(page -> page.listedUniverses().isEmpty());
        assertRefused(Code.NOT_FOUND, "universe 1", () -> source.removeUniverse(1));
        assertRefused(Code.NOT_FOUND, "removed", () -> universe.setLevels(2));
        assertRefused(Code.NOT_FOUND, "removed", universe::priority);
        assertThat(universe.number()).isEqualTo(1);
    }

    @Test
    void aRemovedUniverseCanBeAddedAgainAtOnce() {
        Receiver dimmer = listen(1);
        Universe old = source.universe(1);
        old.setPriority(5);
        old.setLevels(1);
        advance(200);
        source.removeUniverse(1);
        source.universe(1).setLevels(2);
        advance(500);
        assertThat(level(dimmer, 1)).isEqualTo(2);
        assertThat(source.universe(1).priority()).isEqualTo(100);
        assertThat(data())
                .extracting(Packet::sequence)
                .isEqualTo(IntStream.range(0, 11).boxed().toList());
        assertRefused(Code.NOT_FOUND, "removed", () -> old.setLevels(3));
    }

    @Test
    void aNewNameIsSentOnEveryUniverseAsAChange() {
        source.universe(1).setLevels(1);
        source.universe(2).setLevels(new byte[] {1}, new byte[] {1});
        settle();
        source.setName("Bühne");
        assertInvalid("is 64 bytes of UTF-8; the limit is 63", () -> source.setName("ü".repeat(32)));
        advance(200);
        assertThat(source.name()).isEqualTo("Bühne");
        assertThat(data()).hasSize(12).allMatch(packet -> packet.sourceName().equals("Bühne"));
    }

    @Test
    void closingSendsTheLastChangeThenTerminatesAndFallsSilent() {
        Universe universe = source.universe(1);
        universe.setLevels(1);
        settle();
        universe.setLevels(2);
        source.close();
        source.close();
        advance(30_000);
        assertThat(sent).hasSize(4);
        assertThat(data().get(0).slots()).containsExactly(2);
        assertTerminated(data().subList(1, 4));
        assertThat(source.statistics())
                .extracting(SendStatistics::sent, SendStatistics::unsent)
                .containsExactly(8L, 0L);
    }

    @Test
    void aClosedSourceRefusesChanges() {
        Universe universe = source.universe(1);
        source.close();
        List<ThrowingCallable> calls = List.of(
                () -> source.setName("x"),
                () -> source.universe(1),
                () -> source.addUniverse(2, UniverseSettings.builder().build()),
                () -> source.removeUniverse(1),
                () -> source.update(() -> {}),
                () -> source.onFrame((frame, nanos) -> {}),
                () -> source.sendSync(1),
                () -> universe.setLevels(1),
                universe::priority);
        calls.forEach(call -> assertRefused(Code.CLOSED, "\"Desk\" is closed", call));
        assertThat(source.universes()).isEmpty();
        assertThat(source.findUniverse(1)).isEmpty();
        assertThat(source.name()).isEqualTo("Desk");
    }

    @Test
    void processCountsSourcesUntilTheyHaveTerminated() {
        source.universe(1).setLevels(1);
        desk.source("Second");
        assertThat(desk.process()).isEqualTo(2);
        assertThat(data()).hasSize(1);
        settle();
        source.close();
        assertThat(desk.process()).isEqualTo(2);
        advance(30);
        assertThat(desk.process()).isEqualTo(2);
        advance(30);
        assertThat(desk.process()).isEqualTo(1);
        assertTerminated(data());
        desk.close();
        assertThat(desk.process()).isZero();
    }

    @Test
    void statisticsCountAPacketOnceForEachWay() {
        source.universe(1).addDestination(rigHost.address());
        source.universe(1).setLevels(1);
        advance(200);
        assertThat(source.statistics()).isEqualTo(new SendStatistics(4, 8, 0));
    }

    @ParameterizedTest
    @CsvSource({"IPV4, 4, 0", "IPV6, 0, 4", "BOTH, 4, 4"})
    void ipVersionsChooseTheGroups(IpVersions versions, int ipv4, int ipv6) {
        Receiver dimmer = network.open(
                        SacnSettings.builder().ipVersions(IpVersions.BOTH).build())
                .receiver(atOnce(1).build());
        desk.source(SourceSettings.builder("B").ipVersions(versions).build())
                .universe(1)
                .setLevels(9);
        advance(200);
        assertThat(dataTo(group(1))).hasSize(ipv4);
        assertThat(dataTo(new InetSocketAddress(MulticastGroups.ipv6(1), E131.PORT)))
                .hasSize(ipv6);
        assertThat(dimmer.sources(1)).extracting(SourceStatus::packets).containsExactly(4L);
    }
}
