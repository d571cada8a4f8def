package io.sacn4j;

import static io.sacn4j.Loopback.aim;
import static io.sacn4j.Loopback.await;
import static io.sacn4j.Loopback.awaitNoThreads;
import static io.sacn4j.Loopback.inBackground;
import static io.sacn4j.Loopback.listen;
import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.ReceiverEvent.SourceFound;
import io.sacn4j.protocol.UniverseSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BlockedCallbackTest {
    private final Object usersLock = new Object();

    @AfterEach
    void everyThreadEnds() throws InterruptedException {
        awaitNoThreads();
    }

    /** The combinations run side by side, since each must outlast the 2.5 s timeout. */
    @Test
    void aSlowCallbackNeitherStopsSendingNorTimesAnythingOut() {
        Loopback.all().stream()
                .map(loopback -> inBackground(() -> stallACallback(loopback)))
                .toList()
                .forEach(Loopback::await);
    }

    private static void stallACallback(Loopback loopback) {
        try (Sacn sacn = loopback.open()) {
            List<ReceiverEvent> events = new CopyOnWriteArrayList<>();
            CompletableFuture<Void> stalled = new CompletableFuture<>();
            CompletableFuture<Void> released = new CompletableFuture<>();
            CompletableFuture<Void> caughtUp = new CompletableFuture<>();
            listen(sacn).onEvent(events::add).onLevels(frame -> {
                if (frame.priority(1) == 7 && stalled.complete(null)) {
                    await(released);
                } else if (frame.level(1) == 2) {
                    caughtUp.complete(null);
                }
            });
            Source source = sacn.source("Desk");
            Universe universe = aim(source, sacn);
            universe.setLevels(new byte[] {1}, new byte[] {7});
            await(stalled);
            long sentBefore = source.statistics().sent();
            released.completeOnTimeout(null, 3, TimeUnit.SECONDS).join();
            assertThat(source.statistics().sent()).isGreaterThanOrEqualTo(sentBefore + 4);
            universe.setLevels(2);
            await(caughtUp);
            assertThat(events).hasExactlyElementsOfTypes(SourceFound.class);
        }
    }

    @ParameterizedTest
    @MethodSource(Loopback.ALL)
    void aCallerMayHoldALockThatACallbackAndARendererWaitFor(Loopback loopback) {
        try (Sacn sacn = loopback.open()) {
            Receiver receiver = listen(sacn);
            Source source = sacn.source("Desk");
            Universe universe = aim(source, sacn);
            await(inBackground(() -> {
                synchronized (usersLock) {
                    blockTheCallback(receiver, universe);
                    blockTheRenderer(source);
                    source.update(() -> universe.setLevels(2));
                    universe.sendNow(0x17, new byte[1]);
                    assertThat(receiver.frame(1).orElseThrow().level(1)).isEqualTo(1);
                    assertThat(sacn.statistics().received()).isPositive();
                    receiver.setUniverses(UniverseSet.of(2));
                    sacn.detector().close();
                    sacn.resetNetworking();
                    receiver.close();
                    source.close();
                }
            }));
        }
    }

    @Test
    void closingDoesNotWaitForEverForCallbacksThatWantTheCallersLock() {
        Sacn sacn = Loopback.any().open();
        Receiver receiver = listen(sacn);
        Source source = sacn.source("Desk");
        await(inBackground(() -> {
            synchronized (usersLock) {
                blockTheCallback(receiver, aim(source, sacn));
                blockTheRenderer(source);
                sacn.close();
            }
        }));
    }

    @Test
    void theEngineDoesNotLockItsOwnMonitor() {
        try (Sacn sacn = Loopback.any().open()) {
            synchronized (sacn) {
                await(inBackground(() -> {
                    sacn.source("Desk");
                    listen(sacn);
                    sacn.close();
                }));
            }
        }
    }

    @Test
    void updatesThatCallEachOthersSourcesDoNotDeadlock() {
        Sacn sacn = Loopback.any().open();
        List<Source> sources = List.of(sacn.source("A"), sacn.source("B"));
        IntStream.of(0, 1)
                .mapToObj(own -> inBackground(() -> {
                    for (int i = 0; i < 200; i++) {
                        sources.get(own).update(() -> {
                            LockSupport.parkNanos(10_000);
                            sources.get(1 - own).universe(1).setLevels(own);
                        });
                    }
                }))
                .toList()
                .forEach(Loopback::await);
        sacn.close();
    }

    private void blockTheCallback(Receiver receiver, Universe universe) {
        CompletableFuture<Void> entered = new CompletableFuture<>();
        receiver.onLevels(frame -> takeTheLock(entered));
        universe.setLevels(1);
        await(entered);
    }

    private void blockTheRenderer(Source source) {
        CompletableFuture<Void> entered = new CompletableFuture<>();
        source.onFrame((frame, nanos) -> takeTheLock(entered));
        await(entered);
    }

    private void takeTheLock(CompletableFuture<Void> entered) {
        entered.complete(null);
        synchronized (usersLock) {
            assertThat(entered).isDone();
        }
    }
}
