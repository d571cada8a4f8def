package io.sacn4j.model;

import static io.sacn4j.model.ListenerLog.EVENTS;
import static io.sacn4j.model.ListenerLog.requirePartOf;
import static io.sacn4j.model.ListenerLog.textOf;
import static io.sacn4j.model.Seeds.pick;
import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.Universe;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.OnLoss;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualNetwork;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * One seed of the model of delivery. The model is a second receiver on the same engine whose listeners take no time, so they
 * are called at once with everything. The other receiver's listeners take random times, while two desks come and go.
 */
final class DeliveryRun {
    private static final int UNIVERSES = 4;

    private final SplittableRandom random;
    private final List<String> story;
    private final VirtualNetwork network = new VirtualNetwork();
    private final VirtualHost host = network.addHost();
    private final Receiver model;
    private final Receiver receiver;
    private final ListenerLog expected;
    private final ListenerLog seen;
    private final List<SacnException> errors = new ArrayList<>();
    private final List<Source> desks = List.of(openDesk("A"), openDesk("B"));
    private final Set<Universe> moving = new HashSet<>();
    private final List<Registration> passing = new ArrayList<>();

    /** How long a call takes to the first levels listener, and to those of events, sync and packets. */
    private final int[] millis = new int[4];

    /** Whether only the first levels listener takes time. So few frames then wait that the quick one must miss none. */
    private final boolean oneIsSlow;

    private boolean removesInListener;
    private int drawn;

    DeliveryRun(SplittableRandom random, List<String> story, CallCoverage coverage) {
        this.random = random;
        this.story = story;
        this.oneIsSlow = random.nextBoolean();
        Sacn sacn = host.open();
        sacn.onError(errors::add);
        OnLoss onLoss = pick(random, OnLoss.HOLD, OnLoss.HOLD, OnLoss.BLACKOUT, OnLoss.fade(Duration.ofMillis(300)));
        ReceiverSettings settings = ReceiverSettings.builder(UniverseSet.range(1, UNIVERSES))
                .sampling(Duration.ofMillis(pick(random, 0, 200)))
                .lossDelay(Duration.ofMillis(pick(random, 0, 0, 150)))
                .onLoss(onLoss)
                .build();
        story.add(onLoss + (oneIsSlow ? ", one slow listener" : ""));
        model = sacn.receiver(settings);
        receiver = coverage.watch(Receiver.class, sacn.receiver(settings));
        expected = new ListenerLog(model);
        seen = new ListenerLog(receiver);
    }

    void run() {
        listen();
        for (Source desk : desks) {
            desk.onFrame((frame, nanos) -> IntStream.rangeClosed(1, UNIVERSES)
                    .mapToObj(desk::universe)
                    .filter(moving::contains)
                    .forEach(universe -> universe.setLevel16(1, ++drawn)));
        }
        for (int step = 0; step < 60; step++) {
            step();
            network.advance(Duration.ofMillis(pick(random, 0, 10, 50, 200, 600)));
        }
        moving.clear();
        removesInListener = false;
        network.advance(Duration.ofSeconds(6));
        Arrays.fill(millis, 0);
        network.advance(Duration.ofSeconds(6));
        receiver.universes().forEach(this::compare);
        assertThat(receiver.activeUniverses()).isEqualTo(model.activeUniverses());
        assertThat(receiver.frames(receiver.universes()).keySet())
                .isEqualTo(model.frames(model.universes()).keySet());
        assertThat(receiver.joiningUniverses()).isEmpty();
        assertThat(receiver.interfaces()).isEqualTo(model.interfaces());
        assertThat(errors).allMatch(error -> error.code() == SacnException.Code.FRAMES_SKIPPED);
        receiver.close();
        network.close();
    }

    private Source openDesk(String name) {
        Sacn sacn = network.open();
        sacn.onError(error -> assertThat(error.code()).isEqualTo(SacnException.Code.INEFFECTIVE_SETTING));
        return sacn.source(
                SourceSettings.builder(name).cid(new UUID(1, name.hashCode())).build());
    }

    private void listen() {
        model.onLevels(frame -> expected.add("levels", frame.universe(), textOf(frame)))
                .onEvent(event -> expected.add(EVENTS, event.universe(), event))
                .onNoSource(universe -> expected.add(EVENTS, universe, "no source"))
                .onPacket((source, packet) -> expected.add("packets", source.universe(), describe(source, packet)));
        receiver.onLevels(frame -> {
                    seen.add("slow", frame.universe(), textOf(frame));
                    if (removesInListener) {
                        removesInListener = false;
                        setListening(frame.universe(), false);
                    }
                    take(0);
                })
                .onLevels(frame -> seen.add("quick", frame.universe(), textOf(frame)))
                .onEvent(event -> seen.add(EVENTS, event.universe(), event))
                .onEvent(ReceiverEvent.class, event -> take(1))
                .onNoSource(universe -> seen.add(EVENTS, universe, "no source"))
                .onSync(address -> take(2))
                .onPacket((source, packet) -> {
                    seen.add("packets", source.universe(), describe(source, packet));
                    take(3);
                });
    }

    private void step() {
        int number = random.nextInt(1, UNIVERSES + 1);
        Source desk = pick(random, desks.get(0), desks.get(0), desks.get(1));
        Universe universe = desk.universe(number);
        int choice = random.nextInt(16);
        story.add(network.clock().elapsed().toMillis() + " ms: " + choice + " on " + desk.name() + number);
        switch (choice) {
            case 0, 1, 2 -> moving.add(universe);
            case 3 -> moving.remove(universe);
            case 4, 5 -> stop(universe);
            case 6 -> IntStream.rangeClosed(1, UNIVERSES).forEach(each -> stop(desk.universe(each)));
            case 7 -> {
                int address = pick(random, 0, 900, 900, 901);
                universe.setOnSyncLoss(pick(random, OnSyncLoss.values()));
                IntStream.rangeClosed(number, UNIVERSES)
                        .forEach(each -> desk.universe(each).setSyncAddress(address));
            }
            case 8 -> universe.setAddressPriorities(pick(random, 0, 50, 150), 100);
            case 9 ->
                pick(
                                random,
                                (Runnable) universe::stopAddressPriorities,
                                () -> universe.setPreview(!universe.isPreview()))
                        .run();
            case 10, 11 -> millis[0] = pick(random, 0, 30, 60, 60);
            case 12 -> millis[random.nextInt(1, 4)] = oneIsSlow ? 0 : pick(random, 0, 30, 150);
            case 13 -> setListening(number, !model.universes().contains(number));
            case 14 -> removesInListener = random.nextInt(3) == 0;
            default -> addOrRemoveListeners();
        }
    }

    private void stop(Universe universe) {
        moving.remove(universe);
        universe.setLevel16(1, ++drawn);
        universe.stopLevels();
    }

    /** They are given the present again, which the listeners that were there before must not notice. */
    private void addOrRemoveListeners() {
        if (!passing.isEmpty()) {
            passing.forEach(Registration::close);
            passing.clear();
            return;
        }
        int slowness = oneIsSlow ? 0 : pick(random, 0, 100);
        Consumer<Frame> levels = frame -> {
            seen.add("passing", frame.universe(), textOf(frame));
            host.stall(Duration.ofMillis(slowness));
        };
        passing.add(receiver.addLevelsListener(levels));
        passing.add(receiver.addEventListener(event -> seen.add("passing", event.universe(), event)));
        passing.add(receiver.addNoSourceListener(universe -> seen.add("passing", universe, "no source")));
        passing.add(receiver.addPacketListener((source, packet) -> seen.add("passing", source.universe(), "packet")));
        passing.add(receiver.addSyncListener(address -> {}));
    }

    private void setListening(int number, boolean listening) {
        UniverseSet others = model.universes().minus(UniverseSet.of(number));
        UniverseSet next = listening ? others.plus(UniverseSet.of(number)) : others;
        model.setUniverses(next);
        receiver.setUniverses(next);
        expected.forget(number);
        seen.forget(number);
    }

    private void compare(int number) {
        String where = "universe " + number;
        List<String> frames = expected.of(number, "levels");
        List<String> everything = expected.of(number, "levels", EVENTS);
        assertThat(seen.of(number, EVENTS)).as(where).isEqualTo(expected.of(number, EVENTS));
        for (String listener : List.of("slow", "quick")) {
            requirePartOf(seen.of(number, listener, EVENTS), everything, where + ", " + listener);
            assertThat(last(seen.of(number, listener)))
                    .as(where + ", " + listener)
                    .isEqualTo(last(frames));
        }
        if (oneIsSlow) {
            assertThat(seen.of(number, "quick", EVENTS)).as(where).isEqualTo(everything);
        }
        requirePartOf(
                seen.of(number, "packets").stream()
                        .filter(text -> text.startsWith("A 0"))
                        .toList(),
                expected.of(number, "packets"),
                where);
        assertThat(receiver.frame(number).map(ListenerLog::textOf))
                .isEqualTo(model.frame(number).map(ListenerLog::textOf));
        assertThat(receiver.sources(number)).hasSameSizeAs(model.sources(number));
    }

    private void take(int listener) {
        host.stall(Duration.ofMillis(millis[listener]));
    }

    private static String describe(RemoteSource source, Packet packet) {
        return source.name() + " " + packet.startCode() + " " + packet.sequence();
    }

    private static String last(List<String> calls) {
        return calls.isEmpty() ? null : calls.get(calls.size() - 1);
    }
}
