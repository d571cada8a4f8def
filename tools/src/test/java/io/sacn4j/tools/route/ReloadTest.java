package io.sacn4j.tools.route;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Receiver;
import io.sacn4j.SourceSettings;
import io.sacn4j.UniverseSettings;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.artnet.ArtNetSettings;
import io.sacn4j.protocol.OnLoss;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.testkit.VirtualHost;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a node sees when maps change their input or their host. In maps, NODE and OTHER stand for two nodes' addresses. */
class ReloadTest extends RoutedNetwork {
    private final VirtualHost node = network.addHost();
    private final VirtualHost other = network.addHost();
    private boolean multicast;
    private boolean steady;
    private int rate = 44;

    @ParameterizedTest
    @ValueSource(ints = {20, 4000})
    void anOutputKeepsItsLookUntilANewArtNetInputIsHeard(int millis) {
        Router router = open("artnet:0=artnet:5, artnet:0=5");
        ArtNet desk = artNetDesk();
        desk.setLevels(0, 200, 200);
        pass(2000);
        router.setMaps(maps("artnet:1=artnet:5, artnet:1=5"));
        pass(millis);
        desk.setLevels(1, 180, 180);
        pass(6000);
        assertThat(artNetAt(node).stream().distinct()).containsExactly("[200, 200]", "[180, 180]");
        assertThat(sacn()).noneMatch(Packet::isTerminated);
        assertThat(sacn().stream().map(packet -> packet.slot(1)).distinct()).containsExactly(200, 180);
    }

    @Test
    void theLookIsGivenBackIfTheNewArtNetInputStaysSilent() {
        Router router = open("artnet:0=5");
        artNetDesk().setLevels(0, 200, 200);
        pass(2000);
        change(router, "artnet:1=5");
        pass(4150);
        assertThat(sacn()).noneMatch(Packet::isTerminated);
        pass(100);
        assertThat(sacn()).anyMatch(Packet::isTerminated);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1=1@NODE", "1=1", "1=2", "1=1@NODE, 1=1@OTHER"})
    void aHostsCidIsTheSameAfterAReloadAsAfterARestart(String earlier) {
        desk(1, 100, 9);
        Router router = open(earlier);
        change(router, "1=1@OTHER");
        pass(2000);
        UUID reloaded = sacn().get(sacn().size() - 1).cid();
        router.close();
        pass(1000);
        sent.clear();
        open("1=1@OTHER");
        assertThat(sacn().stream().map(Packet::cid).distinct()).containsExactly(reloaded);
    }

    @ParameterizedTest
    @CsvSource({
        "1=5, 1=5@NODE, 9, false, false",
        "1=5, 1=5@NODE, 9, true, false",
        "1=5, 1=5@NODE, 9, false, true",
        "1=5@NODE, 1=5, 9, false, false",
        "1=5@NODE, 1=5, 9, true, true",
        "1=5, 2=5@NODE, 7, false, false",
        "1=5@NODE, 2=5, 7, false, false"
    })
    void aNodeKeepsASourceWhenItsMapGainsOrLosesItsName(
            String before, String after, int level, boolean byMulticast, boolean steadily) {
        multicast = byMulticast;
        steady = steadily;
        List<Integer> shown = new ArrayList<>();
        Receiver receiver = node.open()
                .receiver(5)
                .onLevels(frame -> shown.add(frame.level(1)))
                .onNoSource(universe -> shown.add(-1));
        desk(1, 100, 9);
        desk(2, 100, 7);
        Router router = open(before);
        pass(3000);
        shown.clear();
        shown.add(9);
        change(router, after);
        pass(6000);
        assertThat(shown).containsOnly(9, level).endsWith(level);
        assertThat(receiver.sources(5)).hasSize(1);
        change(router, before);
        pass(6000);
        assertThat(shown).containsOnly(9, level).endsWith(9);
    }

    @ParameterizedTest
    @CsvSource({"1=artnet:5, 1/1-2=artnet:5@NODE", "1=artnet:5@NODE, 1/1-2=artnet:5"})
    void anArtNetFrameDoesNotShrinkWhenItsNodePassesToAnotherOutput(String before, String after) {
        desk(1, 100, 200, 200, 200, 200);
        change(open(before), after);
        pass(2000);
        assertThat(artNetAt(node)).containsOnly("[200, 200, 0, 0]");
    }

    @Test
    void aHeldLookMovesWithItsMap() {
        desk(1, 100, 9, 8);
        Router router = open("1=artnet:5@NODE, 1=5@NODE");
        deskHost.crash();
        pass(4000);
        change(router, "1=artnet:5@OTHER, 1=5@OTHER");
        pass(1000);
        sent.clear();
        pass(2000);
        assertThat(artNetAt(node)).isEmpty();
        assertThat(artNetAt(other)).containsOnly("[9, 8]");
        assertThat(sacn()).isNotEmpty().allMatch(packet -> packet.slot(1) == 9);
        assertThat(router.status()).allMatch(status -> status.heldOutputs() == 1);
    }

    @Test
    void artNetLeavesAtTheRateThatBothSettingsHave() {
        rate = 60;
        steady = true;
        desk(1, 100, 9, 8);
        open("1=artnet:5");
        sent.clear();
        pass(5000);
        assertThat(artNetAt(node)).hasSizeBetween(299, 301);
    }

    private Router open(String maps) {
        ArtNetSettings artNet = ArtNetSettings.builder()
                .destinations(ModelStage.artNet(node))
                .frameRate(rate)
                .build();
        UniverseSettings.Builder usual = UniverseSettings.builder();
        if (!multicast) {
            usual.unicastOnly(true).destinations(node.address());
        }
        Router router = Router.open(
                engine,
                RouterSettings.builder(maps(maps))
                        .source(SourceSettings.builder("Router")
                                .cid(new UUID(7, 1))
                                .frameRate(rate)
                                .universeDefaults(usual.build())
                                .build())
                        .artNet(() -> ArtNet.open(engine, artNet))
                        .onLoss(OnLoss.HOLD)
                        .steady(steady)
                        .build());
        pass(3000);
        return router;
    }

    private void change(Router router, String maps) {
        sent.clear();
        router.setMaps(maps(maps));
    }

    private List<RouteMap> maps(String text) {
        return RouteMap.parse(text.replace("NODE", node.address().getAddress().getHostAddress())
                .replace("OTHER", other.address().getAddress().getHostAddress()));
    }

    private ArtNet artNetDesk() {
        return ArtNet.open(
                desks,
                ArtNetSettings.builder()
                        .destinations(ModelStage.artNet(routerHost))
                        .build());
    }

    private void pass(int millis) {
        network.advance(Duration.ofMillis(millis));
    }

    private List<Packet> sacn() {
        return packets().stream()
                .filter(packet -> packet.kind() == Packet.Kind.DATA)
                .toList();
    }

    private List<String> artNetAt(VirtualHost host) {
        return sent.stream()
                .filter(each -> each.destination().equals(ModelStage.artNet(host)))
                .map(each -> each.bytes())
                .filter(bytes -> ArtDmx.portAddress(bytes) == 5)
                .map(bytes -> IntStream.range(ArtDmx.SLOTS, bytes.length)
                        .mapToObj(at -> bytes[at] & 0xFF)
                        .toList()
                        .toString())
                .toList();
    }
}
