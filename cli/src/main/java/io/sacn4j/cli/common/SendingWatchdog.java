package io.sacn4j.cli.common;

import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.platform.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * Ends a command's sending when the command cannot, because it is blocked on a full pipe or a paused terminal. Otherwise
 * the lights would be driven past {@code --duration}, and a signal would end the process without terminating its streams.
 */
public final class SendingWatchdog implements Registration {
    private static final long CHECK_MILLIS = 500;

    private final CountDownLatch closed = new CountDownLatch(1);

    private SendingWatchdog() {}

    /** Waits as {@link StopRequest#await} does, and closes the engine if a tick blocks past the end. */
    public static void await(
            StopRequest stop, Sacn sacn, Optional<Duration> duration, Duration interval, Runnable tick) {
        try (Registration watchdog = start(stop, sacn.clock(), duration, sacn::close)) {
            stop.await(sacn.clock(), duration, interval, tick);
        }
    }

    /** Runs {@code end} if it is still open half a second to a second after the duration or a request to stop. */
    public static Registration start(StopRequest stop, Clock clock, Optional<Duration> duration, Runnable end) {
        long startNanos = clock.nanoTime();
        long limitNanos = duration.map(Duration::toNanos).orElse(Long.MAX_VALUE);
        BooleanSupplier due = () -> stop.isRequested() || clock.nanoTime() - startNanos >= limitNanos;
        SendingWatchdog watchdog = new SendingWatchdog();
        Thread thread = new Thread(() -> watchdog.watch(due, end), "sacn-watchdog");
        thread.setDaemon(true);
        thread.start();
        return watchdog;
    }

    /** Waits for an ending that is under way. */
    @Override
    public synchronized void close() {
        closed.countDown();
    }

    private void watch(BooleanSupplier due, Runnable end) {
        try {
            for (boolean wasDue = false;
                    !closed.await(CHECK_MILLIS, TimeUnit.MILLISECONDS);
                    wasDue = due.getAsBoolean()) {
                if (wasDue) {
                    endUnlessClosed(end);
                    return;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void endUnlessClosed(Runnable end) {
        if (closed.getCount() > 0) {
            end.run();
        }
    }
}
