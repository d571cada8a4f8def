package io.sacn4j.platform.coroutine;

import io.sacn4j.platform.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A scheduler whose clock skips, and whose readings wrap 1.5 s into every test. */
abstract class OnVirtualTime {
    static final Duration FOREVER = ChronoUnit.FOREVER.getDuration();
    private static final long START = Long.MAX_VALUE - 1_500_000_000L;

    private final Logger logger = Logger.getLogger(Scheduler.class.getName());
    private final AtomicLong reading = new AtomicLong(START);

    final List<Throwable> logged = new ArrayList<>();
    final List<String> events = new ArrayList<>();
    final Scheduler scheduler = Scheduler.open(new Clock() {
        @Override
        public long nanoTime() {
            return reading.get();
        }

        @Override
        public boolean skip(long nanos) {
            reading.addAndGet(nanos);
            return true;
        }
    });

    @BeforeEach
    void captureTheLog() {
        logger.setFilter(entry -> !logged.add(entry.getThrown()));
    }

    @AfterEach
    void closeTheScheduler() {
        try {
            scheduler.close();
        } finally {
            logger.setFilter(null);
        }
    }

    static Duration seconds(long count) {
        return Duration.ofSeconds(count);
    }

    Duration elapsed() {
        return Duration.ofNanos(reading.get() - START);
    }

    /** Adds an event with the time in seconds. */
    void note(Object event) {
        events.add(event + "@" + elapsed().toSeconds());
    }

    void run(Scheduler.Task main) throws InterruptedException {
        scheduler.spawn("main", main);
        scheduler.run();
    }

    Coroutine<Void> after(long seconds, Scheduler.Task task) {
        return scheduler.spawn(() -> {
            scheduler.sleep(seconds(seconds));
            task.run();
        });
    }

    /** Spawns a coroutine that notes its name when it leaves the wait, by any road. */
    Coroutine<Void> waiter(String name, Scheduler.Task wait) {
        return scheduler.spawn(name, () -> {
            try {
                wait.run();
            } finally {
                note(name);
            }
        });
    }
}
