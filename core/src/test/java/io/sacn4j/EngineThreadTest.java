package io.sacn4j;

import static io.sacn4j.Loopback.aim;
import static io.sacn4j.Loopback.await;
import static io.sacn4j.Loopback.awaitNoThreads;
import static io.sacn4j.Loopback.engineThreads;
import static io.sacn4j.Loopback.listen;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sacn4j.SacnException.Code;
import io.sacn4j.protocol.LossReason;
import io.sacn4j.protocol.ReceiverEvent.SourceFound;
import io.sacn4j.protocol.ReceiverEvent.SourceLost;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class EngineThreadTest {
    enum Inside {
        CALLBACK,
        RENDERER,
        UPDATE
    }

    @AfterEach
    void everyThreadEnds() throws InterruptedException {
        awaitNoThreads();
    }

    @ParameterizedTest
    @MethodSource(Loopback.ALL)
    void thereIsNoThreadBeforeWorkOrAfterClosing(Loopback loopback) {
        try (Sacn sacn = loopback.open()) {
            sacn.onError(problem -> {});
            sacn.onDatagram(datagram -> {});
            assertThat(sacn.adapters()).anyMatch(NetworkAdapter::loopback);
            assertThat(sacn.statistics().received() + sacn.process()).isZero();
            assertThat(engineThreads()).isEmpty();

            CompletableFuture<Thread> called = new CompletableFuture<>();
            CompletableFuture<Thread> rendered = new CompletableFuture<>();
            listen(sacn).onLevels(frame -> called.complete(Thread.currentThread()));
            Source source = sacn.source("Desk");
            source.onFrame((frame, nanos) -> rendered.complete(Thread.currentThread()));
            aim(source, sacn).setLevels(1);
            await(CompletableFuture.allOf(called, rendered));
            assertThat(engineThreads()).contains(called.join(), rendered.join()).noneMatch(Thread::isDaemon);
            assertThat(called.join()).isNotSameAs(rendered.join());
        }
        assertThat(engineThreads()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource(Loopback.ALL)
    void aManualEngineDoesEverythingOnTheCallersThread(Loopback loopback) throws InterruptedException {
        try (Sacn sacn = Sacn.open(loopback.settings().manual(true).build())) {
            List<Thread> callers = new ArrayList<>();
            listen(sacn).onLevels(frame -> callers.add(Thread.currentThread()));
            Source source = sacn.source("Desk");
            aim(source, sacn).setLevels(1);
            assertThat(source.statistics().sent()).isZero();
            while (callers.isEmpty()) {
                assertThat(sacn.process()).isEqualTo(1);
                Thread.sleep(1);
            }
            assertThat(callers).containsExactly(Thread.currentThread());
            assertThat(engineThreads()).isEmpty();
        }
    }

    @Test
    void aManualSourceThatEndsWhileItsCidIsStillClosingSendsItsLookAfterThat() throws InterruptedException {
        try (Sacn sacn = Loopback.any().open()) {
            CompletableFuture<Void> arrived = new CompletableFuture<>();
            listen(sacn).onLevels(frame -> {
                if (frame.level(1) == 2) {
                    arrived.complete(null);
                }
            });
            SourceSettings.Builder settings = SourceSettings.builder("Cue").cid(new UUID(1, 1));
            Source first = sacn.source(settings.build());
            aim(first, sacn).setLevels(1);
            first.close();
            Source second = sacn.source(settings.manual(true).build());
            aim(second, sacn).setLevels(2);

            assertThat(second.closeAndWait(Loopback.PATIENCE)).isTrue();
            assertThat(second.statistics().sent()).isEqualTo(4);
            await(arrived);
        }
    }

    @ParameterizedTest
    @MethodSource(Loopback.ALL)
    void aManualSourceSendsOnlyWhenProcessedAndIsCountedUntilItHasTerminated(Loopback loopback)
            throws InterruptedException {
        try (Sacn sacn = loopback.open()) {
            CompletableFuture<Integer> counted = new CompletableFuture<>();
            CompletableFuture<SourceLost> lost = new CompletableFuture<>();
            listen(sacn).onLevels(frame -> counted.complete(sacn.process())).onEvent(SourceLost.class, lost::complete);
            Source manual =
                    sacn.source(SourceSettings.builder("Manual").manual(true).build());
            aim(manual, sacn).setLevels(1);
            Source threaded = sacn.source("Threaded");
            aim(threaded, sacn).setLevels(1);
            await(counted);
            assertThat(counted.join()).isEqualTo(1);
            assertThat(manual.statistics().sent()).isZero();

            manual.close();
            while (sacn.process() > 0) {
                Thread.sleep(1);
            }
            assertThat(manual.statistics().sent()).isEqualTo(4);
            await(lost);
            assertThat(lost.join().source().name()).isEqualTo("Manual");
        }
    }

    static Stream<Arguments> placesOnEachLoopback() {
        return Loopback.all().stream()
                .flatMap(loopback -> Stream.of(Inside.values()).map(where -> Arguments.of(loopback, where)));
    }

    @ParameterizedTest
    @MethodSource("placesOnEachLoopback")
    void closingFromInsideStillTerminatesTheStreams(Loopback loopback, Inside where) {
        try (Sacn rig = loopback.open()) {
            CompletableFuture<SourceFound> found = new CompletableFuture<>();
            CompletableFuture<SourceLost> lost = new CompletableFuture<>();
            listen(rig).onEvent(SourceFound.class, found::complete).onEvent(SourceLost.class, lost::complete);
            Sacn desk = loopback.open();
            Source source = desk.source("Desk");
            aim(source, rig).setLevels(1);
            await(found);

            FutureTask<Boolean> close = new FutureTask<>(desk::close, true);
            switch (where) {
                case RENDERER -> source.onFrame((frame, nanos) -> close.run());
                case UPDATE -> source.update(close);
                case CALLBACK -> {
                    listen(desk).onLevels(frame -> close.run());
                    source.update(() -> aim(source, desk));
                }
            }
            assertThat(close).succeedsWithin(Loopback.PATIENCE);
            await(lost);
            assertThat(lost.join().reason()).isEqualTo(LossReason.TERMINATED);
        }
    }

    @ParameterizedTest
    @MethodSource(Loopback.ALL)
    void anInterruptedThreadSendsAndClosesAndStaysInterrupted(Loopback loopback) {
        try (Sacn sacn = loopback.open()) {
            listen(sacn).onLevels(frame -> Thread.currentThread().interrupt());
            Source source = sacn.source("Desk");
            Thread.currentThread().interrupt();
            aim(source, sacn).sendNow(0, new byte[1]);
            sacn.close();
            assertThat(Thread.interrupted()).isTrue();
            assertThat(source.statistics().sent()).isEqualTo(4);
            assertThat(engineThreads()).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource(Loopback.ALL)
    void aPortInUseIsRefusedAndCanBeTriedAgain(Loopback loopback) throws SocketException {
        DatagramSocket other = new DatagramSocket(0, loopback.address());
        InetSocketAddress taken = new InetSocketAddress(loopback.address(), other.getLocalPort());
        try (other;
                Sacn sacn = Sacn.open(loopback.settings().bind(taken).build())) {
            assertThatThrownBy(() -> sacn.receiver(1))
                    .hasMessageContainingAll(":" + taken.getPort(), "another program")
                    .isInstanceOfSatisfying(
                            SacnException.class,
                            refusal -> assertThat(refusal.code()).isEqualTo(Code.SYSTEM));
            assertThat(engineThreads()).isEmpty();
            other.close();
            sacn.receiver(1);
            assertThat(sacn.localAddress()).contains(taken);
        }
    }
}
