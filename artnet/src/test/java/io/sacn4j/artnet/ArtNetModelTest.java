package io.sacn4j.artnet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sacn4j.Registration;
import io.sacn4j.SacnException;
import io.sacn4j.artnet.ArtNetModel.NodePort;
import io.sacn4j.artnet.ArtNetModel.OutputKey;
import io.sacn4j.pixel.PixelBuffer;
import io.sacn4j.protocol.OnLoss;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualNetwork;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Makes seeded random calls on an {@link ArtNet} and on the {@link ArtNetModel}, and after each compares what nodes show and
 * what listeners get. The device runs on the test kit, the desks send raw datagrams, and the nodes are manual ones.
 */
class ArtNetModelTest {
    private static final int PORTS = 3;
    private static final int NODES = 3;
    private static final int SLOTS = 6;
    private static final int ROUNDS = 4;

    /** So few that no timeout ends within a round. The silence between rounds ends them all. */
    private static final int STEPS_A_ROUND = 35;

    private enum Addressing {
        POLLING,
        TWO_NODES,
        BROADCAST
    }

    private record Listener(
            int portAddress,
            @Nullable List<ArtNetFrame> frames,
            @Nullable Registration registration) {}

    private final VirtualNetwork network = new VirtualNetwork();
    private final VirtualHost own = network.addHost();
    private final List<VirtualHost> desks =
            Stream.generate(network::addHost).limit(3).toList();
    private final List<InetSocketAddress> nodeAddresses = new ArrayList<>();
    private final List<ArtNet> nodes = new ArrayList<>();
    private final Set<NodePort> served = new HashSet<>();
    private final Set<String> looksAtNodes = new HashSet<>();
    private final Map<OutputKey, ArtNetOutput> handles = new LinkedHashMap<>();
    private final List<Listener> listeners = new ArrayList<>();
    private final List<ArtNetEvent> events = new ArrayList<>();
    private final List<SacnException> errors = new ArrayList<>();
    private final Set<List<Object>> notices = new HashSet<>();
    private final Set<List<Object>> faults = new HashSet<>();
    private final Map<String, Runnable> calls = new TreeMap<>();
    private final List<String> story = new ArrayList<>();
    private Random random;
    private Addressing addressing;
    private ArtNetSettings settings;
    private ArtNet artNet;
    private ArtNetModel model;
    private int releases;

    ArtNetModelTest() {
        calls.put("setLevels", () -> {
            OutputKey key = new OutputKey(port(), Set.of());
            List<Integer> levels = levels(SLOTS);
            if (random.nextBoolean()) {
                artNet.setLevels(key.portAddress(), ints(levels));
            } else {
                artNet.setLevels(key.portAddress(), bytes(levels), 1, SLOTS);
            }
            model.set(key, levels);
        });
        calls.put("holdLevels", () -> {
            OutputKey key = new OutputKey(port(), Set.of());
            model.open(key).held = levels(SLOTS);
            artNet.holdLevels(key.portAddress(), bytes(model.open(key).held), 1, SLOTS);
        });
        calls.put("sendSync", () -> {
            artNet.sendSync();
            model.sendSync();
        });
        calls.put("stopLevels", () -> {
            OutputKey key = new OutputKey(port(), Set.of());
            artNet.stopLevels(key.portAddress());
            model.set(key, null);
        });
        calls.put("output portAddress hosts", this::openOutput);
        calls.put("sendLevels", () -> withHandle(this::sendPair));
        calls.put(
                "output.holdLevels",
                () -> withHandle((key, handle) -> {
                    model.open(key).held = levels(SLOTS);
                    handle.holdLevels(bytes(model.open(key).held), 1, SLOTS);
                }));
        calls.put(
                "output.stopLevels",
                () -> withHandle((key, handle) -> {
                    handle.stopLevels();
                    model.set(key, null);
                }));
        calls.put(
                "output.close",
                () -> withHandle((key, handle) -> {
                    handle.close();
                    handle.close();
                    assertThatIllegalStateException().isThrownBy(() -> handle.sendLevels(1));
                    handles.remove(key);
                    model.outputs.remove(key);
                }));
        calls.put("pixelOutput", this::sendPixels);
        calls.put("onLevels addLevelsListener receive", this::addListener);
        calls.put("Registration.close", this::removeListener);
        calls.put("addEventListener addSyncListener", () -> {
            artNet.addEventListener(events::add).close();
            artNet.addSyncListener(() -> releases++).close();
        });
        calls.put("startPolling nodes", () -> {
            artNet.startPolling();
            assertThat(artNet.nodes())
                    .allMatch(node -> nodeAddresses.contains(node.address())
                            && node.receives().equals(List.of(0, 1, 2)));
        });
        IntStream.range(0, 5).forEach(copy -> calls.put("a desk sends " + copy, this::deskSends));
        calls.put("a desk syncs", () -> {
            VirtualHost desk = desks.get(random.nextInt(2));
            desk.send(Datagrams.SYNC, address(own));
            model.deskSyncs(desk.eth0().ipv4());
        });
    }

    @Test
    void everyPublicCallIsMade() {
        String inEveryRun =
                "open manual handle process onSync onEvent onError addNoticeListener frame localAddress close";
        List<String> made = List.of((String.join(" ", calls.keySet()) + " " + inEveryRun).split("[ .]"));
        assertThat(Stream.of(ArtNet.class, ArtNetOutput.class)
                        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                        .filter(method -> Modifier.isPublic(method.getModifiers()))
                        .map(Method::getName))
                .isSubsetOf(made);
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("sacn4j.seeds", 60));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void nodesAndListenersGetWhatTheModelSays(int seed) {
        open(new Random(new SplittableRandom(seed).nextLong()));
        List<String> names = List.copyOf(calls.keySet());
        try {
            for (int round = 0; round < ROUNDS; round++) {
                for (int step = 0; step < STEPS_A_ROUND; step++) {
                    story.add(names.get(random.nextInt(names.size())));
                    calls.get(story.get(story.size() - 1)).run();
                    advance(100);
                    compareListeners();
                    compareState();
                }
                story.add("silence");
                fallSilent();
            }
        } catch (AssertionError failure) {
            throw new AssertionError("seed " + seed + ", " + addressing + ", after " + story, failure);
        }
        artNet.close();
        served.clear();
        advance(2000);
        assertThat(served).isEmpty();
        assertThat(errors).isEmpty();
        assertThat(faults).containsAll(notices);
        assertThatIllegalStateException().isThrownBy(artNet::sendSync);
    }

    private void open(Random seeded) {
        random = seeded;
        IntStream.range(0, NODES).forEach(this::addNode);
        addressing = Addressing.values()[random.nextInt(3)];
        settings = ArtNetSettings.builder()
                .name("Device")
                .steady(random.nextInt(4) == 0)
                .pad(random.nextInt(4) == 0)
                .sync(random.nextInt(4) == 0)
                .onLoss(List.of(OnLoss.HOLD, OnLoss.BLACKOUT, OnLoss.fade(Duration.ofMillis(500)))
                        .get(random.nextInt(3)))
                .destinations(
                        switch (addressing) {
                            case POLLING -> List.<InetSocketAddress>of();
                            case TWO_NODES -> nodeAddresses.subList(0, 2);
                            case BROADCAST -> List.of(new InetSocketAddress("10.0.255.255", ArtNet.PORT));
                        })
                .build();
        model = new ArtNetModel(addressing == Addressing.TWO_NODES ? Set.of(0, 1) : Set.of(0, 1, 2));
        artNet = ArtNet.open(own.open(), settings).onEvent(events::add).onSync(() -> releases++);
        artNet.onError(errors::add);
        artNet.addNoticeListener(notice ->
                notice.portAddresses().forEach(port -> notices.add(List.of(notice.kind(), notice.device(), port))));
        assertThat(artNet.localAddress().getPort()).isEqualTo(ArtNet.PORT);
        artNet.startPolling();
        advance(1000);
    }

    private void addNode(int number) {
        VirtualHost host = network.addHost();
        ArtNet node = ArtNet.manual(ArtNetSettings.builder().bind(address(host)).build(), network.clock(), host::send);
        for (int port = 0; port < PORTS; port++) {
            node.onLevels(port, frame -> {
                served.add(new NodePort(number, frame.portAddress()));
                looksAtNodes.add(
                        number + " " + frame.portAddress() + " " + list(frame).subList(0, SLOTS));
            });
        }
        network.tap(sent -> {
            if (sent.destination().equals(address(host))
                    || sent.destination().getAddress().getHostAddress().endsWith(".255.255")) {
                node.handle(sent.bytes(), sent.sender());
            }
        });
        nodeAddresses.add(address(host));
        nodes.add(node);
    }

    private void openOutput() {
        OutputKey key = new OutputKey(port(), someNodes());
        if (model.conflicts(key)) {
            assertThatThrownBy(() -> artNet.output(key.portAddress(), hosts(key.nodes())))
                    .isInstanceOf(SacnException.class);
            return;
        }
        ArtNetOutput handle = artNet.output(key.portAddress(), hosts(key.nodes()));
        assertThat(handle).isSameAs(handles.computeIfAbsent(key, absent -> handle));
        assertThat(handle.portAddress()).isEqualTo(key.portAddress());
        assertThat(handle.hosts()).containsExactlyInAnyOrder(hosts(key.nodes()));
        model.open(key);
    }

    /** Of two frames in one instant, the first must be shown too. */
    private void sendPair(OutputKey key, ArtNetOutput handle) {
        List<Integer> flash = levels(SLOTS);
        List<Integer> levels = levels(SLOTS);
        looksAtNodes.clear();
        handle.sendLevels(ints(flash));
        handle.sendLevels(bytes(levels), 1, SLOTS);
        model.set(key, levels);
        network.advance(Duration.ZERO);
        nodes.forEach(ArtNet::process);
        if (!settings.steady()) {
            key.nodes()
                    .forEach(node -> assertThat(looksAtNodes).contains(node + " " + key.portAddress() + " " + flash));
        }
    }

    private void sendPixels() {
        int first = random.nextInt(PORTS - 1);
        Set<Integer> to = someNodes();
        List<OutputKey> keys = List.of(new OutputKey(first, to), new OutputKey(first + 1, to));
        PixelBuffer.Builder builder =
                PixelBuffer.builder(artNet.pixelOutput(first, hosts(to)), 4).slotsPerUniverse(SLOTS);
        if (keys.stream().anyMatch(model::conflicts)) {
            assertThatThrownBy(builder::build).isInstanceOf(SacnException.class);
            return;
        }
        List<Integer> levels = levels(2 * SLOTS);
        PixelBuffer pixels = builder.build();
        pixels.setRange(0, bytes(levels), 1, 4);
        pixels.send();
        model.set(keys.get(0), levels.subList(0, SLOTS));
        model.set(keys.get(1), levels.subList(SLOTS, 2 * SLOTS));
    }

    private void addListener() {
        int port = port();
        List<ArtNetFrame> frames = new ArrayList<>();
        switch (random.nextInt(8)) {
            case 0 -> {
                artNet.onLevels(port, frame -> frames.add(frame.copy()));
                listeners.add(new Listener(port, frames, null));
            }
            case 1, 2 -> listeners.add(new Listener(port, null, artNet.receive(port)));
            default ->
                listeners.add(
                        new Listener(port, frames, artNet.addLevelsListener(port, frame -> frames.add(frame.copy()))));
        }
        model.inputs.computeIfAbsent(port, absent -> new ArtNetModel.Input());
    }

    private void removeListener() {
        Listener chosen = listeners.isEmpty() ? null : listeners.get(random.nextInt(listeners.size()));
        if (chosen != null && chosen.registration != null && random.nextBoolean()) {
            chosen.registration.close();
            chosen.registration.close();
            listeners.remove(chosen);
            model.inputs
                    .keySet()
                    .retainAll(listeners.stream().map(Listener::portAddress).toList());
        }
    }

    private void deskSends() {
        // The first desk is often alone, or it would seldom be synchronized.
        VirtualHost desk = desks.get(Math.max(0, random.nextInt(7) - 4));
        int port = port();
        List<Integer> levels = levels(1 + random.nextInt(SLOTS));
        // The model knows no sequence numbers, and 1 after a loss means a new run of the desk.
        int sequence = random.nextInt(256);
        desk.send(Datagrams.dmx(port, sequence == 1 ? 0 : sequence, ints(levels)), address(own));
        model.deskSends(desk.eth0().ipv4(), port, levels);
        ArtNetModel.Input input = model.inputs.get(port);
        if (input == null || !input.desks.containsKey(desk.eth0().ipv4())) {
            faults.add(List.of(
                    input == null ? ArtNetNotice.Kind.NOT_RECEIVED : ArtNetNotice.Kind.THIRD_SENDER,
                    desk.eth0().ipv4(),
                    port));
        }
    }

    private void fallSilent() {
        // A node shows a frame once more when its wait for an ArtSync ends.
        advance(5000);
        served.clear();
        advance(7000);
        assertThat(served).isEqualTo(model.onTheWire().keySet());
        assertThat(events)
                .allMatch(ArtNetEvent::lost)
                .hasSize(model.desksFallSilent(!settings.onLoss().equals(OnLoss.HOLD)));
        compareState();
        forgetCalls();
    }

    private void compareListeners() {
        assertThat(events).isEqualTo(model.events);
        assertThat(releases).isEqualTo(model.releases);
        for (Listener listener : listeners) {
            if (listener.frames != null) {
                assertThat(listener.frames).hasSize(Collections.frequency(model.frames, listener.portAddress));
                listener.frames.forEach(frame -> compare(frame, model.inputs.get(listener.portAddress)));
            }
        }
        forgetCalls();
    }

    private void forgetCalls() {
        events.clear();
        model.events.clear();
        model.frames.clear();
        listeners.stream().filter(listener -> listener.frames != null).forEach(listener -> listener.frames.clear());
    }

    private void compareState() {
        model.onTheWire();
        for (int port = 0; port < PORTS; port++) {
            int portAddress = port;
            ArtNetModel.Input input = model.inputs.get(port);
            if (input == null) {
                assertThatIllegalStateException().isThrownBy(() -> artNet.frame(portAddress));
            } else {
                assertThat(artNet.frame(port).isEmpty()).isEqualTo(input.levels.isEmpty());
                artNet.frame(port).ifPresent(frame -> compare(frame, input));
            }
            for (int node = 0; node < NODES; node++) {
                Optional<ArtNetFrame> shown = nodes.get(node).frame(port);
                assertThat(shown.map(frame -> list(frame).subList(0, SLOTS)).orElse(null))
                        .as("port address %d at node %d", port, node)
                        .isEqualTo(model.shownAtNodes.get(new NodePort(node, port)));
                shown.ifPresent(frame -> assertThat(frame.slotCount()).isEqualTo(settings.pad() ? 512 : SLOTS));
            }
        }
    }

    private static void compare(ArtNetFrame frame, ArtNetModel.Input input) {
        assertThat(list(frame)).isEqualTo(input.levels);
        assertThat(IntStream.rangeClosed(1, frame.slotCount())
                        .mapToObj(frame::owner)
                        .toList())
                .isEqualTo(input.owners);
        assertThat(frame.isSynchronized()).isEqualTo(input.synced);
    }

    private void withHandle(BiConsumer<OutputKey, ArtNetOutput> action) {
        if (!handles.isEmpty()) {
            OutputKey key = List.copyOf(handles.keySet()).get(random.nextInt(handles.size()));
            action.accept(key, handles.get(key));
        }
    }

    private void advance(int millis) {
        for (int left = millis; left > 0; left -= 100) {
            network.advance(Duration.ofMillis(100));
            nodes.forEach(ArtNet::process);
        }
    }

    /** A node with an output of its own would also hear a broadcast, so the two are not mixed. */
    private Set<Integer> someNodes() {
        return IntStream.range(0, NODES)
                .filter(node -> addressing != Addressing.BROADCAST && random.nextInt(5) < 2)
                .boxed()
                .collect(Collectors.toSet());
    }

    private InetSocketAddress[] hosts(Set<Integer> chosen) {
        return chosen.stream().map(nodeAddresses::get).toArray(InetSocketAddress[]::new);
    }

    private int port() {
        return random.nextInt(PORTS);
    }

    /** Few values, so that there are ties. */
    private List<Integer> levels(int count) {
        return random.ints(count, 0, 4).map(value -> value * 85).boxed().toList();
    }

    private static int[] ints(List<Integer> levels) {
        return levels.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Returns the levels at offset 1. */
    private static byte[] bytes(List<Integer> levels) {
        byte[] bytes = new byte[levels.size() + 2];
        IntStream.range(0, levels.size())
                .forEach(slot -> bytes[slot + 1] = levels.get(slot).byteValue());
        return bytes;
    }

    private static List<Integer> list(ArtNetFrame frame) {
        return IntStream.of(frame.levels()).boxed().toList();
    }

    private static InetSocketAddress address(VirtualHost host) {
        return new InetSocketAddress(host.eth0().ipv4(), ArtNet.PORT);
    }
}
