package io.sacn4j.artnet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.SacnSettings;
import io.sacn4j.pixel.PixelBuffer;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualNetwork;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What Art-Net gets from the engine: links, interfaces, routes and the handling of slow listeners. */
class ArtNetOnEngineTest {
    private static final InetSocketAddress BROADCAST = new InetSocketAddress("10.0.255.255", ArtNet.PORT);

    private final VirtualNetwork network = new VirtualNetwork();
    private final VirtualHost host = network.addHost();
    private final VirtualHost other = network.addHost();
    private final List<SacnException> errors = new ArrayList<>();
    private final List<ArtNetEvent> events = new ArrayList<>();
    private final List<Integer> shown = new ArrayList<>();

    @Test
    void startedWithoutALinkItFindsNodesAsSoonAsThereIsOne() {
        host.eth0().setLinkUp(false);
        open(ArtNetSettings.builder()).setLevels(0, 7);
        ArtNet node = node(other);
        advance(1000);
        host.eth0().setLinkUp(true);
        advance(800);
        assertThat(level(node)).isEqualTo(7);
        assertThat(errors).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"10.0.255.255", "255.255.255.255"})
    void boundToOneAddressItHearsBroadcastsOnceTheLinkIsUp(String broadcast) {
        host.eth0().setLinkUp(false);
        ArtNet artNet = open(ArtNetSettings.builder().bind(address(host)));
        artNet.receive(0);
        advance(1000);
        host.eth0().setLinkUp(true);
        other.send(Datagrams.dmx(0, 0, 9), new InetSocketAddress(broadcast, ArtNet.PORT));
        advance(1);
        assertThat(level(artNet)).isEqualTo(9);
    }

    @Test
    void itsOwnBroadcastsNeverCountEvenFromAnAddressThatIsNotYetListed() {
        ArtNet artNet = open(
                ArtNetSettings.builder().destinations(BROADCAST).steady(true).sync(true));
        artNet.receive(0);
        artNet.setLevels(0, 255);
        advance(1100);
        host.eth0().renumber();
        advance(3000);
        assertThat(events).isEmpty();
    }

    @Test
    void itsOwnBroadcastsNeverCountAfterWaitingForAListener() {
        ArtNet artNet = open(ArtNetSettings.builder().destinations(BROADCAST).frameRate(1000));
        artNet.receive(0);
        artNet.onLevels(1, frame -> {
            for (int level = 0; level < 100; level++) {
                artNet.output(0).sendLevels(level);
                host.stall(Duration.ofMillis(30));
            }
        });
        other.send(Datagrams.dmx(1, 0, 1), address(host));
        advance(5000);
        assertThat(events).extracting(ArtNetEvent::portAddress).containsExactly(1);
    }

    /** Each repeats the other's packets to the last byte, for as long as their counters agree. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDeskOnTheSameMachineIsHeardAndItsLevelCanFall(boolean steady) {
        ArtNet router = open(ArtNetSettings.builder().destinations(BROADCAST).steady(steady));
        router.onLevels(0, frame -> router.output(0).sendLevels(frame.levels()));
        ArtNet desk = ArtNet.open(
                host.open(),
                ArtNetSettings.builder().destinations(BROADCAST).steady(true).build());
        for (int level : new int[] {255, 100, 0}) {
            desk.setLevels(0, level, 0);
            advance(12_000);
            assertThat(level(router)).isEqualTo(level);
        }
        assertThat(events).hasSize(1);
        desk.close();
        advance(11_000);
        assertThat(events).last().matches(ArtNetEvent::lost);
    }

    @Test
    void inputAndOutputKeepToTheirInterfaces() {
        host.addInterface(1);
        VirtualHost office = network.addHost();
        office.eth0().setLinkUp(false);
        InetAddress officeAddress = office.addInterface(1).ipv4();
        ArtNet artNet =
                open(ArtNetSettings.builder().inputInterfaces(List.of("eth1")).outputInterfaces(List.of("eth0")));
        ArtNet stage = node(other);
        ArtNet desk = node(office);
        artNet.receive(0);
        artNet.setLevels(0, 7);
        artNet.output(1, new InetSocketAddress(officeAddress, ArtNet.PORT)).sendLevels(1);
        other.send(Datagrams.dmx(0, 0, 200), address(host));
        office.send(
                Datagrams.dmx(0, 0, 10),
                new InetSocketAddress(host.interfaces().get(1).ipv4(), ArtNet.PORT));
        desk.startPolling();
        advance(4000);
        assertThat(List.of(level(artNet), level(stage))).containsExactly(10, 7);
        assertThat(desk.frame(0)).isEmpty();
        assertThat(desk.nodes()).extracting(ArtNetNode::longName).containsExactly("sacn4j");
        assertThat(errors)
                .singleElement()
                .matches(error -> error.getMessage().startsWith("cannot send Art-Net to 10.1.0.3:6454"));
    }

    @Test
    void aNodeThatWasLostWithTheLinkIsAlsoPolledByUnicastWhenItIsBack() {
        open(ArtNetSettings.builder()).setLevels(0, 7);
        node(other);
        advance(1000);
        host.eth0().setLinkUp(false);
        advance(15_000);
        List<InetSocketAddress> polled = new ArrayList<>();
        network.tap(sent -> {
            if (sent.bytes()[9] == Datagrams.POLL[9]) {
                polled.add(sent.destination());
            }
        });
        host.eth0().setLinkUp(true);
        advance(1000);
        assertThat(polled).containsExactlyInAnyOrder(address(other), BROADCAST);
    }

    @Test
    void itMovesWithTheEnginesInterfaces() {
        host.addInterface(1);
        Sacn engine = host.open(SacnSettings.builder().interfaces("eth1").build());
        ArtNet.open(engine).setLevels(0, 7);
        ArtNet node = node(other);
        advance(3000);
        assertThat(node.frame(0)).isEmpty();
        engine.setInterfaces(List.of("eth0"));
        advance(300);
        assertThat(level(node)).isEqualTo(7);
    }

    @Test
    void anInterfaceThatIsNotThereYetIsReportedAndAwaited() {
        open(ArtNetSettings.builder().outputInterfaces(List.of("eth1"))).setLevels(0, 7);
        ArtNet node = node(other);
        advance(3000);
        assertThat(errors).extracting(SacnException::code).containsExactly(SacnException.Code.NO_INTERFACE);
        assertThat(node.frame(0)).isEmpty();
        host.addInterface(0);
        advance(1000);
        assertThat(level(node)).isEqualTo(7);
    }

    @Test
    void aLinkThatIsTooSlowDelaysNoOtherAndEndsOnTheLastLook() {
        host.addInterface(1).limitRate(200);
        VirtualHost far = network.addHost();
        InetSocketAddress farAddress = new InetSocketAddress(far.addInterface(1).ipv4(), ArtNet.PORT);
        ArtNet artNet = open(ArtNetSettings.builder().destinations(farAddress, address(other)));
        ArtNet slow = node(far);
        node(other).onLevels(0, frame -> shown.add(frame.level(1)));
        for (int level = 0; level < 200; level++) {
            for (int port = 19; port >= 0; port--) {
                artNet.setLevels(port, level);
            }
            advance(25);
        }
        assertThat(shown.stream().distinct()).hasSize(200);
        assertThat(level(slow)).isGreaterThan(170);
        advance(1500);
        assertThat(level(slow)).isEqualTo(199);
    }

    @Test
    void aStallLosesNoSenderAndNoNode() {
        ArtNet artNet = open(ArtNetSettings.builder());
        artNet.receive(1);
        artNet.setLevels(0, 7);
        node(other).setLevels(1, 9);
        advance(4000);
        host.limitReceiveBuffer(1);
        host.stall(Duration.ofSeconds(30));
        advance(10);
        assertThat(artNet.nodes()).hasSize(1);
        assertThat(events).hasSize(1);
    }

    @Test
    void aSlowListenerGetsTheNewestOfWholeReleases() {
        ArtNet artNet = open(ArtNetSettings.builder());
        int[] levels = new int[2];
        for (int port = 0; port < 2; port++) {
            artNet.onLevels(port, frame -> {
                levels[frame.portAddress()] = frame.level(1);
                host.stall(Duration.ofMillis(60));
            });
        }
        artNet.onSync(() -> shown.add(levels[0] == levels[1] ? levels[0] : -1));
        Sacn engine = other.open();
        PixelBuffer wall = PixelBuffer.builder(
                        ArtNet.open(engine, ArtNetSettings.builder().sync(true).build())
                                .pixelOutput(0, address(host)),
                        340)
                .build();
        engine.source("Clock").onFrame((frame, nanos) -> {
            wall.fill((int) Math.min(frame, 200) << 16);
            wall.send();
        });
        advance(6000);
        assertThat(shown).doesNotContain(-1).isSorted().endsWith(200).hasSizeLessThan(100);
        assertThat(errors).extracting(SacnException::code).containsExactly(SacnException.Code.FRAMES_SKIPPED);
    }

    @Test
    void itClosesWithItsEngineAfterSendingWhatWaitsAndLeavesASharedEngineOpen() {
        Sacn engine = host.open();
        ArtNet node = node(other);
        ArtNet.open(engine).close();
        ArtNet artNet = ArtNet.open(
                engine, ArtNetSettings.builder().destinations(address(other)).build());
        artNet.setLevels(0, 7);
        engine.close();
        advance(1);
        assertThat(level(node)).isEqualTo(7);
        assertThatIllegalStateException().isThrownBy(() -> artNet.setLevels(0, 1));
    }

    @Test
    void pixelsPastTheLastPortAddressOrWithAUniverseAreRefused() {
        PixelBuffer.Builder builder =
                PixelBuffer.builder(open(ArtNetSettings.builder()).pixelOutput(32_767), 171);
        assertThatIllegalArgumentException()
                .isThrownBy(builder::build)
                .withMessageContaining("32768; the limit is 32767");
        assertThatIllegalStateException()
                .isThrownBy(() -> builder.firstUniverse(5))
                .withMessageContaining("pixelOutput");
    }

    private ArtNet open(ArtNetSettings.Builder settings) {
        Sacn engine = host.open();
        engine.onError(errors::add);
        return ArtNet.open(engine, settings.build()).onEvent(events::add);
    }

    private static ArtNet node(VirtualHost on) {
        ArtNet node =
                ArtNet.open(on.open(), ArtNetSettings.builder().name("Node").build());
        node.receive(0);
        return node;
    }

    private void advance(int millis) {
        network.advance(Duration.ofMillis(millis));
    }

    private static int level(ArtNet artNet) {
        return artNet.frame(0).orElseThrow().level(1);
    }

    private static InetSocketAddress address(VirtualHost of) {
        return new InetSocketAddress(of.eth0().ipv4(), ArtNet.PORT);
    }
}
