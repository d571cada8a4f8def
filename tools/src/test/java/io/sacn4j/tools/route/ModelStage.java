package io.sacn4j.tools.route;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.Source;
import io.sacn4j.UniverseSettings;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.OnLoss;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.testkit.SentDatagram;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualNetwork;
import io.sacn4j.tools.route.RouterModel.Output;
import io.sacn4j.tools.route.RouterModel.Slot;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What lies behind the router in {@link RouterModelTest}: for each output, what it has shown and what it was sent. One host takes
 * the router's usual output, and maps may name two more.
 */
final class ModelStage {
    /** The outputs that the generator's maps use, in both protocols. */
    static final List<Integer> UNIVERSES = List.of(11, 12);

    /** A packet of levels or of per-address priorities. Art-Net has no priority. */
    record Sent(Duration time, int startCode, int priority, int length, List<Integer> slots) {}

    final List<VirtualHost> hosts = new ArrayList<>();
    final List<Output> outputs = new ArrayList<>();

    /** Each look that an output has shown since {@link #forget()}, and each packet that it was sent. */
    final Map<Output, List<List<Integer>>> shown = new HashMap<>();

    final Map<Output, List<Sent>> sent = new HashMap<>();

    /** What another source offers on every sACN output. */
    final Slot rival;

    private final Map<Output, Receiver> receivers = new HashMap<>();

    ModelStage(VirtualNetwork network, InetAddress router, Slot rival) {
        this.rival = rival;
        Source other = network.open().source("Rival");
        IntStream.range(0, 3).forEach(i -> hosts.add(network.addHost()));
        for (VirtualHost host : hosts) {
            boolean usual = host.equals(hosts.get(0));
            Sacn engine = host.open();
            for (int universe : UNIVERSES) {
                Output output = new Output(false, universe, usual ? Optional.empty() : Optional.of(host.address()));
                outputs.add(output);
                outputs.add(new Output(true, universe, usual ? Optional.empty() : Optional.of(artNet(host))));
                receivers.put(
                        output,
                        engine.receiver(ReceiverSettings.builder(UniverseSet.of(universe))
                                        .unicastOnly(!usual)
                                        .onLoss(OnLoss.BLACKOUT)
                                        .build())
                                .onLevels(frame -> shown.get(output).add(levels(frame))));
            }
        }
        forget();
        for (int universe : rival.priority() < 0 ? List.<Integer>of() : UNIVERSES) {
            other.addUniverse(
                            universe,
                            UniverseSettings.builder()
                                    .priority(rival.priority())
                                    .destinations(
                                            hosts.get(1).address(), hosts.get(2).address())
                                    .build())
                    .setLevels(IntStream.range(0, RouterModel.SLOTS)
                            .map(slot -> rival.level())
                            .toArray());
        }
        network.tap(datagram -> {
            if (datagram.sender().getAddress().equals(router)) {
                take(datagram);
            }
        });
    }

    static InetSocketAddress artNet(VirtualHost host) {
        return new InetSocketAddress(host.address().getAddress(), ArtNet.PORT);
    }

    void forget() {
        for (Output output : outputs) {
            shown.put(output, new ArrayList<>());
            sent.put(output, new ArrayList<>());
        }
    }

    /** Returns what a receiver should make of the router's look, which is null while the output is silent. */
    List<Slot> beside(Output output, List<Slot> look) {
        return (look == null ? Collections.nCopies(RouterModel.SLOTS, Slot.NOBODY) : look)
                .stream().map(slot -> output.artNet() ? slot : slot.or(rival)).toList();
    }

    /** Compares an sACN receiver with the router's look. Per-address priorities turn priority 0 into 1, so here they are one. */
    void assertShows(Output output, List<Slot> look) {
        Receiver receiver = receivers.get(output);
        assertThat(receiver.sources(output.universe()))
                .as("the sources of %s", output)
                .hasSize((look == null ? 0 : 1) + (rival.priority() < 0 ? 0 : 1));
        if (look != null || rival.priority() >= 0) {
            Frame frame = receiver.frame(output.universe()).orElseThrow();
            assertThat(IntStream.rangeClosed(1, RouterModel.SLOTS)
                            .mapToObj(address -> text(frame.level(address), frame.priority(address))))
                    .as("%s", output)
                    .isEqualTo(beside(output, look).stream()
                            .map(slot -> text(slot.level(), slot.priority()))
                            .toList());
        }
    }

    private static String text(int level, int priority) {
        return level + "@" + (priority == 0 ? 1 : priority);
    }

    private void take(SentDatagram datagram) {
        InetSocketAddress to = datagram.destination();
        if (to.getPort() == E131.PORT) {
            Packet packet = datagram.packet();
            if (packet.kind() == Packet.Kind.DATA && !packet.isTerminated() && UNIVERSES.contains(packet.universe())) {
                Optional<InetSocketAddress> host =
                        Optional.of(to).filter(unused -> !to.getAddress().isMulticastAddress());
                sent.get(new Output(false, packet.universe(), host))
                        .add(new Sent(
                                datagram.time(),
                                packet.startCode(),
                                packet.priority(),
                                packet.slotCount(),
                                first(packet.slots(), 0)));
            }
        } else if (UNIVERSES.contains(ArtDmx.portAddress(datagram.bytes()))) {
            byte[] bytes = datagram.bytes();
            Output output = new Output(
                    true,
                    ArtDmx.portAddress(bytes),
                    Optional.of(to).filter(host -> !host.equals(artNet(hosts.get(0)))));
            sent.get(output)
                    .add(new Sent(datagram.time(), 0, 0, bytes.length - ArtDmx.SLOTS, first(bytes, ArtDmx.SLOTS)));
            shown.get(output).add(first(bytes, ArtDmx.SLOTS));
        }
    }

    private static List<Integer> first(byte[] bytes, int offset) {
        return IntStream.range(offset, offset + RouterModel.SLOTS)
                .mapToObj(at -> at < bytes.length ? bytes[at] & 0xFF : 0)
                .toList();
    }

    private static List<Integer> levels(Frame frame) {
        return IntStream.rangeClosed(1, RouterModel.SLOTS)
                .mapToObj(frame::level)
                .toList();
    }
}
