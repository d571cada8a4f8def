package io.sacn4j;

import static io.sacn4j.Loopback.awaitNoThreads;
import static io.sacn4j.Loopback.inBackground;
import static io.sacn4j.Loopback.listen;
import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.SacnException.Code;
import io.sacn4j.protocol.DiscoveredSource;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Datagram;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ManyThreadsTest {
    private static final int THREADS = 6;
    private static final int CALLS_BEFORE_CLOSING = 1500;
    private static final Set<Code> RACES = Set.of(Code.CLOSED, Code.EXISTS, Code.NOT_FOUND);

    /** The engine logs what goes wrong on its own threads. */
    private final Logger log = Logger.getLogger("io.sacn4j");

    private final Queue<Object> failures = new ConcurrentLinkedQueue<>();

    @BeforeEach
    void watchTheLog() {
        log.setFilter(line -> failures.add(line.getMessage() + ": " + line.getThrown()));
    }

    @AfterEach
    void nothingFailedAndEveryThreadEnds() throws InterruptedException {
        awaitNoThreads();
        log.setFilter(null);
        assertThat(failures).isEmpty();
    }

    static Stream<Arguments> threadedAndManual() {
        return Loopback.all().stream()
                .flatMap(loopback -> Stream.of(Arguments.of(loopback, false), Arguments.of(loopback, true)));
    }

    @ParameterizedTest
    @MethodSource("threadedAndManual")
    void everythingCanBeCalledAtOnceWhileOthersClose(Loopback loopback, boolean manual) {
        Sacn sacn = Sacn.open(loopback.settings().manual(manual).build());
        List<Consumer<Random>> calls = callsOn(sacn);
        AtomicInteger made = new AtomicInteger();
        IntStream.range(0, THREADS)
                .mapToObj(seed -> inBackground(() -> {
                    Random random = new Random(seed);
                    for (int count = 0; count < CALLS_BEFORE_CLOSING + 300; count = made.incrementAndGet()) {
                        tolerateRaces(
                                () -> calls.get(random.nextInt(calls.size())).accept(random));
                        if (count >= CALLS_BEFORE_CLOSING && seed % 2 == 0) {
                            sacn.close();
                        }
                    }
                }))
                .toList()
                .forEach(Loopback::await);
        sacn.close();
        assertThat(sacn.process()).isZero();
        assertThat(sacn.localAddress()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource(Loopback.ALL)
    void racingUpdatesNeverShowATornFrame(Loopback loopback) {
        try (Sacn sacn = loopback.open()) {
            int[] shown = new int[3];
            int[] sequences = new int[3];
            CompletableFuture<Void> enough = new CompletableFuture<>();
            AtomicInteger syncs = new AtomicInteger();
            sacn.receiver(ReceiverSettings.builder(1, 2).sampling(Duration.ZERO).build())
                    .onLevels(frame -> shown[frame.universe()] = frame.level(1))
                    .onPacket((from, packet) -> sequences[packet.universe()] = packet.sequence())
                    .onSync(address -> {
                        // The sequences differ only if a loaded machine dropped a packet.
                        if (sequences[1] == sequences[2]) {
                            assertThat(shown[1]).isEqualTo(shown[2]);
                        }
                        if (syncs.incrementAndGet() == 50) {
                            enough.complete(null);
                        }
                    });
            UniverseSettings synced = UniverseSettings.builder()
                    .syncAddress(9)
                    .destinations(sacn.localAddress().orElseThrow())
                    .build();
            Source source = sacn.source(SourceSettings.builder("Desk")
                    .frameRate(500)
                    .universeDefaults(synced)
                    .build());
            AtomicInteger next = new AtomicInteger();
            IntStream.range(0, 3)
                    .mapToObj(thread -> inBackground(() -> {
                        while (!enough.isDone()) {
                            int level = next.incrementAndGet() & 0xFF;
                            source.update(() -> IntStream.of(1, 2)
                                    .forEach(number -> source.universe(number).setLevels(level)));
                        }
                    }))
                    .toList()
                    .forEach(Loopback::await);
        }
    }

    private List<Consumer<Random>> callsOn(Sacn sacn) {
        Receiver receiver = listen(sacn);
        InetSocketAddress self = sacn.localAddress().orElseThrow();
        SourceSettings.Builder settings = SourceSettings.builder("Desk")
                .frameRate(1000)
                .universeDefaults(UniverseSettings.builder().destinations(self).build());
        List<SourceSettings> kinds =
                List.of(settings.build(), settings.manual(true).build());
        List<Source> sources =
                new CopyOnWriteArrayList<>(kinds.stream().map(sacn::source).toList());
        Function<Random, Source> source = random -> sources.get(random.nextInt(2));
        Function<Random, Universe> universe = random -> source.apply(random).universe(1 + random.nextInt(3));
        receiver.onPacket((from, packet) -> tolerateRaces(
                () -> sources.get(0).setName(receiver.activeUniverses().toString())));
        return List.of(
                random -> universe.apply(random).setLevels(random.nextInt(256)),
                random -> universe.apply(random).setLevels(new byte[2], new byte[] {1}),
                random -> universe.apply(random).stopAddressPriorities(),
                random -> universe.apply(random).stopLevels(),
                random -> universe.apply(random).sendNow(0x17, new byte[1]),
                random -> universe.apply(random).setPriority(random.nextInt(201)),
                random -> universe.apply(random).setSyncAddress(random.nextInt(3)),
                random -> universe.apply(random).addDestination(self),
                random -> universe.apply(random).removeDestination(self),
                random -> universe.apply(random).setInterfaces(List.of()),
                random -> source.apply(random).removeUniverse(1 + random.nextInt(3)),
                random ->
                        source.apply(random).update(() -> universe.apply(random).setLevel(5, 5)),
                random -> source.apply(random).update(sacn::resetNetworking),
                random -> source.apply(random)
                        .onFrame((frame, nanos) ->
                                tolerateRaces(() -> universe.apply(random).setLevels(1))),
                random -> source.apply(random).sendSync(1),
                random -> assertThat(source.apply(random).statistics().sent()).isNotNegative(),
                random -> {
                    int kind = random.nextInt(2);
                    sources.set(kind, sacn.source(kinds.get(kind))).close();
                },
                random -> receiver.setUniverses(UniverseSet.range(1, 1 + random.nextInt(3))),
                random -> receiver.frame(1)
                        .ifPresent(frame -> assertThat(frame.levels()).hasSize(512)),
                random -> assertThat(receiver.sources(1)).doesNotContainNull(),
                random -> listen(sacn)
                        .onLevels(Frame::copy)
                        .onEvent(ReceiverEvent::universe)
                        .close(),
                random -> sacn.detector().onUpdate(DiscoveredSource::name).close(),
                random -> sacn.onDatagram(Datagram::sender).close(),
                random -> sacn.resetNetworking(List.of()),
                random -> assertThat(sacn.statistics().received()).isNotNegative(),
                random -> sacn.process(),
                random -> sacn.process());
    }

    private void tolerateRaces(Runnable call) {
        try {
            call.run();
        } catch (SacnException refusal) {
            if (!RACES.contains(refusal.code())) {
                failures.add(refusal);
            }
        }
    }
}
