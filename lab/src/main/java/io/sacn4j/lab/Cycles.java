package io.sacn4j.lab;

import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.SacnSettings;
import io.sacn4j.SourceSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Opens and closes engines, each of which multicasts a universe and hears it. */
final class Cycles {
    /** A cycle mostly waits for its terminated packets, so several run side by side. */
    private static final int THREADS = 4;

    private Cycles() {}

    /** Returns the number of cycles that heard their levels. */
    static int run(SacnSettings settings, int count) throws InterruptedException {
        AtomicInteger left = new AtomicInteger(count);
        AtomicInteger heard = new AtomicInteger();
        List<Thread> threads = new ArrayList<>();
        for (int i = 1; i <= THREADS; i++) {
            int universe = i;
            Thread thread = new Thread(() -> {
                while (left.getAndDecrement() > 0 && cycle(settings, universe)) {
                    heard.incrementAndGet();
                }
            });
            thread.start();
            threads.add(thread);
        }
        for (Thread thread : threads) {
            thread.join();
        }
        return heard.get();
    }

    private static boolean cycle(SacnSettings settings, int universe) {
        try (Sacn sacn = Sacn.open(settings)) {
            CountDownLatch arrived = new CountDownLatch(1);
            sacn.receiver(ReceiverSettings.builder(universe)
                            .sampling(Duration.ZERO)
                            .build())
                    .onLevels(frame -> arrived.countDown());
            sacn.source(SourceSettings.builder("cycle").frameRate(1000).build())
                    .universe(universe)
                    .setLevels(1, 2, 3);
            return arrived.await(30, TimeUnit.SECONDS);
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
