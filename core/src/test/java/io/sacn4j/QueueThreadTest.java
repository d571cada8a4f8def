package io.sacn4j;

import static io.sacn4j.Loopback.aim;
import static io.sacn4j.Loopback.await;
import static io.sacn4j.Loopback.engineThreads;
import static io.sacn4j.Loopback.inBackground;
import static io.sacn4j.Loopback.listen;
import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.ReceiverEvent.SourceLost;
import io.sacn4j.queue.FramePublisher;
import io.sacn4j.queue.FrameQueue;
import io.sacn4j.queue.Latest;
import io.sacn4j.queue.QueueReceiver;
import io.sacn4j.queue.ReceiveError;
import io.sacn4j.queue.Transmitter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Flow;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class QueueThreadTest {
    @ParameterizedTest
    @MethodSource(Loopback.ALL)
    void aProducerIsPacedAndAConsumerAccountsForEveryFrame(Loopback loopback) throws InterruptedException {
        try (Sacn sacn = loopback.open()) {
            QueueReceiver receiver = QueueReceiver.open(sacn);
            receiver.receive(1);
            UniverseSettings toSelf = UniverseSettings.builder()
                    .destinations(sacn.localAddress().orElseThrow())
                    .build();
            Transmitter desk = Transmitter.open(
                    sacn,
                    SourceSettings.builder("Desk")
                            .frameRate(500)
                            .universeDefaults(toSelf)
                            .build());
            AtomicLong accounted = new AtomicLong();
            CompletableFuture<Void> consumer = inBackground(() -> receiver.data()
                    .forEach(latest -> assertThat(accounted.addAndGet(1 + latest.missed()))
                            .isEqualTo(latest.value().slot(1))));
            try (FrameQueue queue = desk.activate(1, 1)) {
                for (byte level = 1; level <= 50; level++) {
                    assertThat(queue.send(new byte[] {level})).isTrue();
                }
            }
            assertThat(receiver.errors().receive()).isEqualTo(new ReceiveError(1, ReceiveError.Kind.TERMINATED));
            sacn.close();
            await(consumer);
            assertThat(accounted).hasValue(50);
        }
    }

    @Test
    void universesHaveNoThreadsAndClosingTheEngineWakesAProducer() {
        try (Sacn sacn = Loopback.any().open()) {
            Transmitter desk = Transmitter.open(
                    sacn, SourceSettings.builder("Desk").manual(true).build());
            List<FrameQueue> queues = IntStream.rangeClosed(1, 200)
                    .mapToObj(number -> desk.activate(number, 1))
                    .toList();
            assertThat(queues).allMatch(queue -> queue.trySend(new byte[1]));
            assertThat(engineThreads()).isEmpty();
            FutureTask<Boolean> producer = new FutureTask<>(() -> queues.get(0).send(new byte[1]));
            new Thread(producer).start();
            sacn.close();
            assertThat(producer).succeedsWithin(Loopback.PATIENCE).isEqualTo(false);
        }
    }

    @Test
    void aBlockedSubscriberDoesNotHoldUpReception() {
        ExecutorService executor = Executors.newSingleThreadExecutor();
        try (Sacn sacn = Loopback.any().open()) {
            CompletableFuture<Void> blocked = new CompletableFuture<>();
            CompletableFuture<Void> allReceived = new CompletableFuture<>();
            CompletableFuture<Void> completed = new CompletableFuture<>();
            List<String> seen = new CopyOnWriteArrayList<>();
            FramePublisher publisher = FramePublisher.open(
                    sacn, ReceiverSettings.builder(1).sampling(Duration.ZERO).build(), executor);
            publisher.subscribe(new Flow.Subscriber<>() {
                @Override
                public void onSubscribe(Flow.Subscription subscription) {
                    subscription.request(Long.MAX_VALUE);
                }

                @Override
                public void onNext(Latest<Frame> latest) {
                    seen.add(latest.value().level(1) + " missed " + latest.missed());
                    blocked.complete(null);
                    await(allReceived);
                }

                @Override
                public void onError(Throwable error) {
                    completed.completeExceptionally(error);
                }

                @Override
                public void onComplete() {
                    completed.complete(null);
                }
            });
            listen(sacn).onEvent(SourceLost.class, lost -> allReceived.complete(null));
            Universe universe = aim(sacn.source("Desk"), sacn);
            universe.sendNow(0, new byte[] {1});
            await(blocked);
            IntStream.rangeClosed(2, 20).forEach(level -> universe.sendNow(0, new byte[] {(byte) level}));
            universe.stopLevels();
            await(allReceived);
            publisher.close();
            await(completed);
            assertThat(seen).containsExactly("1 missed 0", "20 missed 18");
        } finally {
            executor.shutdown();
        }
    }
}
