package io.sacn4j.platform.coroutine;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CoroutineScaleTest extends OnVirtualTime {
    private static final int COUNT = Scheduler.usesVirtualThreads() ? 100_000 : 1_000;

    private int alive;
    private int mostAlive;

    @Test
    void allTheCoroutinesAreAliveAtOnceAndFinish() throws Exception {
        List<Thread> threads = new ArrayList<>();
        List<Coroutine<Integer>> all = IntStream.range(0, COUNT)
                .mapToObj(number -> scheduler.spawn(() -> {
                    threads.add(Thread.currentThread());
                    mostAlive = Math.max(mostAlive, ++alive);
                    Signal timer = scheduler.newSignal();
                    timer.raiseAfter(seconds(1 + number % 10));
                    timer.await();
                    alive--;
                    return number;
                }))
                .toList();
        scheduler.run();

        for (int number = 0; number < COUNT; number++) {
            assertThat(all.get(number).join()).isEqualTo(number);
        }
        assertThat(mostAlive).isEqualTo(COUNT);
        assertThat(threads.stream().filter(Thread::isAlive)).isEmpty();
        assertThat(threads.get(0).toString().startsWith("VirtualThread"))
                .isEqualTo(Runtime.version().feature() >= 21);
        System.out.println(mostAlive + " coroutines finished on Java " + Runtime.version());
    }

    @Test
    void aMillionRaisedSignalsAreFreedWhileTheirCreatorLives() throws Exception {
        run(() -> {
            // Batches keep the weak references themselves from filling a small heap.
            for (int batch = 0; batch < 4; batch++) {
                assertFreed(
                        IntStream.range(0, 250_000).mapToObj(this::useASignal).toList());
            }
        });
    }

    @Test
    void aFinishedCoroutinesUnraisedSignalsAreFreedWhileItsHandleLives() throws Exception {
        List<WeakReference<?>> signals = new ArrayList<>();
        var creator = scheduler.spawn(() -> {
            for (int i = 0; i < 10_000; i++) {
                Signal signal = scheduler.newSignal();
                signal.raiseAfter(i % 2 == 0 ? seconds(60) : FOREVER);
                signals.add(new WeakReference<>(signal));
            }
        });
        creator.join();
        assertFreed(signals);
        assertThat(creator.isDone()).isTrue();
    }

    @Test
    void aSignalThatOutlivesItsCreatorDoesNotHoldItsResult() throws Exception {
        List<Signal> kept = new ArrayList<>();
        WeakReference<?> result = new WeakReference<>(scheduler
                .spawn(() -> {
                    kept.add(scheduler.newSignal());
                    return new byte[512];
                })
                .join());
        assertFreed(List.of(result));
        assertThat(kept.get(0).isRaised()).isTrue();
    }

    /** Raises a signal by each of the roads on which the scheduler could keep it. */
    private WeakReference<Signal> useASignal(int number) {
        Signal signal = scheduler.newSignal();
        if (number % 1_000 == 0) {
            signal.raiseAfter(seconds(1));
        } else {
            if (number % 2 == 0) {
                signal.raiseAfter(Duration.ofDays(1));
            }
            signal.raise();
        }
        signal.await();
        return new WeakReference<>(signal);
    }

    private static void assertFreed(List<? extends WeakReference<?>> references) {
        System.gc();
        assertThat(references.stream()
                        .filter(reference -> reference.get() != null)
                        .count())
                .isZero();
    }
}
