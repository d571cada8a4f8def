package io.sacn4j.platform.sync;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A thread left waiting shows as the test's timeout. */
class SyncStressTest {
    private static final int THREADS = 16;
    private static final int EACH = 1_000;
    private static final Duration INSTANT = Duration.ofNanos(20_000);

    private final BoundedQueue<Integer> queue = new BoundedQueue<>(4);

    private interface Work {
        void run(int thread, List<Integer> output) throws Exception;
    }

    private static List<Background<List<Integer>>> onManyThreads(Work work) {
        IntFunction<Background<List<Integer>>> start = thread -> Background.start(() -> {
            List<Integer> output = new ArrayList<>();
            work.run(thread, output);
            return output;
        });
        return IntStream.range(0, THREADS).mapToObj(start).toList();
    }

    private static List<Integer> outputOf(List<Background<List<Integer>>> threads) throws Exception {
        List<Integer> all = new ArrayList<>();
        for (var thread : threads) {
            all.addAll(thread.get());
        }
        return all;
    }

    private List<Background<List<Integer>>> startConsumers() {
        return onManyThreads((thread, received) -> {
            while (thread % 2 == 0 && !queue.isClosed()) {
                Integer item = queue.receive(INSTANT);
                if (item != null) {
                    received.add(item);
                }
            }
            queue.forEach(received::add);
        });
    }

    @Test
    void everyItemIsReceivedOrHandedBackExactlyOnceAndInItsSendersOrder() throws Exception {
        var consumers = startConsumers();
        List<Integer> all = outputOf(onManyThreads((thread, handedBack) -> {
            for (int item = thread * EACH; item < (thread + 1) * EACH; item++) {
                Integer back = switch (thread % 4) {
                    case 0 -> queue.send(item) ? null : item;
                    case 1 -> queue.send(item, INSTANT) ? null : item;
                    case 2 -> queue.trySend(item) ? null : item;
                    default -> queue.sendEvicting(item);
                };
                if (back != null) {
                    handedBack.add(back);
                }
            }
        }));
        queue.close();
        all.addAll(outputOf(consumers));

        assertThat(all.stream().sorted().toList())
                .isEqualTo(IntStream.range(0, THREADS * EACH).boxed().toList());
        for (var consumer : consumers) {
            int[] next = new int[THREADS];
            for (int item : consumer.get()) {
                assertThat(item).isGreaterThanOrEqualTo(next[item / EACH]);
                next[item / EACH] = item + 1;
            }
        }
    }

    @Test
    void closingInMidFlowDeliversExactlyWhatWasAccepted() throws Exception {
        var consumers = startConsumers();
        AtomicInteger numbers = new AtomicInteger();
        List<Integer> accepted = outputOf(onManyThreads((thread, sent) -> {
            for (int item = numbers.incrementAndGet(); queue.send(item); item = numbers.incrementAndGet()) {
                sent.add(item);
                if (item == THREADS * EACH) {
                    queue.close();
                }
            }
        }));
        assertThat(outputOf(consumers).stream().sorted().toList())
                .isEqualTo(accepted.stream().sorted().toList());
    }

    @Test
    void eachPostIsTakenExactlyOnceAmidTimeoutsAndInterrupts() throws Exception {
        BinarySignal signal = new BinarySignal();
        Semaphore taken = new Semaphore(0);
        var waiters = onManyThreads((thread, posts) -> {
            while (!signal.isClosed()) {
                try {
                    if (thread % 2 == 0 ? signal.await() : signal.await(INSTANT)) {
                        posts.add(thread);
                        taken.release();
                    }
                } catch (InterruptedException expected) {
                    // Wait again, at the back of the line.
                }
            }
        });
        for (int post = 0; post < 5 * EACH; post++) {
            waiters.get(post % THREADS).interrupt();
            signal.post();
            taken.acquire();
        }
        signal.close();
        assertThat(outputOf(waiters)).hasSize(5 * EACH);
    }

    @Test
    void aSignalPassedAmongManyThreadsIsHeldByOneAtATime() throws Exception {
        BinarySignal baton = new BinarySignal();
        int[] unguarded = {0};
        baton.post();
        outputOf(onManyThreads((thread, unused) -> {
            for (int i = 0; i < EACH && baton.await(); i++) {
                unguarded[0]++;
                baton.post();
            }
        }));
        assertThat(unguarded[0]).isEqualTo(THREADS * EACH);
    }
}
