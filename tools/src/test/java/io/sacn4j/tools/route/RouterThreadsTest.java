package io.sacn4j.tools.route;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Sacn;
import io.sacn4j.SacnSettings;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.UniverseSettings;
import io.sacn4j.protocol.ReceiverEvent;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The router on real threads, over loopback, in a program whose updates are long. The desk is synchronized. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RouterThreadsTest {
    private final Sacn stage = engine();
    private final Sacn program = engine();
    private final Sacn desks = engine();
    private final Map<Integer, Semaphore> frames = Map.of(101, new Semaphore(0), 102, new Semaphore(0));
    private final CountDownLatch terminated = new CountDownLatch(1);
    private final Router router;
    private final Source panel;

    RouterThreadsTest() {
        stage.receiver(101, 102)
                .onPacket((source, packet) -> frames.get(packet.universe()).release())
                .onEvent(ReceiverEvent.SourceLost.class, lost -> terminated.countDown());
        program.onError(stalled -> {});
        router = Router.open(
                program,
                RouterSettings.builder("1=101")
                        .source(to(stage))
                        .receiver(input -> input.sampling(Duration.ZERO))
                        .build());
        panel = program.source(to(stage));
        Source desk = desks.source(to(program));
        desk.universe(1).setSyncAddress(900);
        desk.onFrame((frame, nanos) -> desk.universe(1).setLevels((int) frame % 256));
    }

    @AfterEach
    void close() {
        List.of(desks, program, stage).forEach(Sacn::close);
    }

    @Test
    void everyCallWorksInsideAnUpdateAndRoutingGoesOn() {
        panel.update(this::useTheRouter);
    }

    @Test
    void everyCallWorksDuringAnotherThreadsUpdateAndRoutingGoesOn() {
        panel.update(() -> CompletableFuture.runAsync(this::useTheRouter).join());
    }

    @Test
    void everyCallWorksInsideACallback() throws InterruptedException {
        CountDownLatch done = new CountDownLatch(1);
        awaitFrames(101);
        program.timer(() -> {
                    router.setMaps(RouteMap.parse("1=101, 1=102"));
                    assertThat(router.winners(router.status().get(0).map())).hasSize(1);
                    router.close();
                    done.countDown();
                })
                .runWithin(0);
        assertThat(done.await(20, SECONDS)).isTrue();
    }

    @Test
    void closingRacesWithChangesOfMapsAndLeavesNothingSending() throws InterruptedException {
        awaitFrames(101);
        CountDownLatch busy = new CountDownLatch(20);
        CompletableFuture<?> changes = CompletableFuture.runAsync(() -> {
            for (int turn = 0; ; turn++) {
                router.setMaps(RouteMap.parse(turn % 2 == 0 ? "1=101, 1=102" : "1=101, 2=102"));
                busy.countDown();
            }
        });
        busy.await();
        router.close();
        assertThat(changes)
                .failsWithin(20, SECONDS)
                .withThrowableThat()
                .havingCause()
                .withMessageContaining("closed");
        for (Source source : router.sources()) {
            assertThat(source.closeAndWait(Duration.ofSeconds(20))).isTrue();
        }
    }

    private void useTheRouter() {
        awaitFrames(101);
        assertThat(router.status().get(0).liveOutputs()).isOne();
        assertThat(router.winners(router.status().get(0).map())).containsExactly("\"Test\" 127.0.0.1");
        router.setMaps(RouteMap.parse("1=101, 1=102"));
        awaitFrames(102);
        router.close();
        try {
            assertThat(terminated.await(20, SECONDS)).isTrue();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private void awaitFrames(int universe) {
        frames.get(universe).drainPermits();
        frames.get(universe).acquireUninterruptibly(10);
    }

    private static Sacn engine() {
        return Sacn.open(SacnSettings.builder()
                .unicastOnly(true)
                .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .build());
    }

    private static SourceSettings to(Sacn engine) {
        return SourceSettings.builder("Test")
                .universeDefaults(UniverseSettings.builder()
                        .unicastOnly(true)
                        .destinations(engine.localAddress().orElseThrow())
                        .build())
                .build();
    }
}
