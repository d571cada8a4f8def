package io.sacn4j.tools.route;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Receiver;
import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.Universe;
import io.sacn4j.UniverseSettings;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.artnet.ArtNetSettings;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.testkit.SentDatagram;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualNetwork;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;

/** Desks, a router and a rig on a virtual network, beside an Art-Net network on which everybody hears everything. */
abstract class RoutedNetwork {
    final VirtualNetwork network = new VirtualNetwork();
    final VirtualHost deskHost = network.addHost();
    final VirtualHost routerHost = network.addHost();
    final Sacn desks = deskHost.open();
    final Sacn engine = routerHost.open();
    final Sacn rig = network.open();

    /** What the router has sent, without discovery. */
    final List<SentDatagram> sent = new ArrayList<>();

    private final List<SacnException> errors = new ArrayList<>();
    private final List<ArtNet> artNets = new ArrayList<>();

    RoutedNetwork() {
        engine.onError(errors::add);
        network.tap(datagram -> {
            if (datagram.sender().getAddress().equals(routerHost.address().getAddress())
                    && (datagram.destination().getPort() == ArtNet.PORT
                            || datagram.packet().kind() != Packet.Kind.DISCOVERY)) {
                sent.add(datagram);
            }
        });
    }

    @AfterEach
    void thereWereNoErrors() {
        assertThat(errors).isEmpty();
    }

    /** Opens the router, and lets its sampling period pass. */
    Router route(RouterSettings.Builder settings) {
        Router router = Router.open(engine, settings.artNet(this::artNet).build());
        advance(1600);
        return router;
    }

    Router route(String maps) {
        return route(RouterSettings.builder(maps));
    }

    ArtNet artNet() {
        InetSocketAddress own = new InetSocketAddress("2.0.0." + (artNets.size() + 1), ArtNet.PORT);
        ArtNetSettings settings = ArtNetSettings.builder()
                .bind(own)
                .destinations(new InetSocketAddress("2.255.255.255", ArtNet.PORT))
                .build();
        artNets.add(ArtNet.manual(
                settings, network.clock(), (bytes, to) -> artNets.forEach(each -> each.handle(bytes, own))));
        return artNets.get(artNets.size() - 1);
    }

    Universe desk(int universe, int priority, int... levels) {
        Universe desk = source(0).universe(universe);
        desk.setPriority(priority);
        desk.setLevels(levels);
        return desk;
    }

    Source source(int syncAddress) {
        return desks.source(SourceSettings.builder("Desk")
                .universeDefaults(
                        UniverseSettings.builder().syncAddress(syncAddress).build())
                .build());
    }

    void advance(int millis) {
        for (int i = 0; i < millis; i++) {
            network.advance(Duration.ofMillis(1));
            artNets.forEach(ArtNet::process);
        }
    }

    List<Packet> packets() {
        return sent.stream()
                .filter(each -> each.destination().getPort() != ArtNet.PORT)
                .map(SentDatagram::packet)
                .toList();
    }

    Packet last() {
        return sent.get(sent.size() - 1).packet();
    }

    static String offer(Receiver receiver, int universe) {
        return receiver.frame(universe).map(RoutedNetwork::offer).orElse("nothing");
    }

    /** Gives {@code address=level@priority} for each slot that is offered. */
    static String offer(Frame frame) {
        return IntStream.rangeClosed(1, 512)
                .filter(address -> frame.priority(address) >= 0)
                .mapToObj(address -> address + "=" + frame.level(address) + "@" + frame.priority(address))
                .collect(Collectors.joining(" "));
    }
}
