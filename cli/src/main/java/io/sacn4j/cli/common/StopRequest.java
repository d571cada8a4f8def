package io.sacn4j.cli.common;

import io.sacn4j.platform.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The request to end: from Ctrl-C, SIGTERM, a closed stdout, a key, or the command itself. Thread-safe. */
public final class StopRequest {
    private final CountDownLatch requested = new CountDownLatch(1);
    private @Nullable Throwable failure;

    public void request() {
        requested.countDown();
    }

    /** Asks to end because a thread has died. It allocates nothing, and returns true for the first such thread. */
    public boolean fail(Throwable cause) {
        boolean first;
        synchronized (this) {
            first = failure == null;
            failure = first ? cause : failure;
        }
        request();
        return first;
    }

    /** Returns what the first thread to die died of. */
    public synchronized Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    public boolean isRequested() {
        return requested.getCount() == 0;
    }

    /**
     * Lets time pass on a clock, which a virtual one does at once.
     *
     * @return false if the command is to stop
     */
    public boolean sleep(Clock clock, long nanos) {
        try {
            if (nanos > 0 && !isRequested() && !clock.skip(nanos)) {
                return !requested.await(nanos, TimeUnit.NANOSECONDS);
            }
        } catch (InterruptedException e) {
            // The flag stays clear, since the cleaning up that follows has to wait for files and threads.
            request();
        }
        return !isRequested();
    }

    /** Waits for the request, or for the duration if there is one, and runs {@code tick} after each whole interval. */
    public void await(Clock clock, Optional<Duration> duration, Duration interval, Runnable tick) {
        long start = clock.nanoTime();
        long limit = duration.map(Duration::toNanos).orElse(Long.MAX_VALUE);
        long step = interval.toNanos();
        for (long elapsed = 0; elapsed < limit; elapsed = clock.nanoTime() - start) {
            long nextTick = (elapsed / step + 1) * step;
            if (!sleep(clock, Math.min(nextTick, limit) - elapsed)) {
                return;
            }
            if (nextTick < limit) {
                tick.run();
            }
        }
    }
}
