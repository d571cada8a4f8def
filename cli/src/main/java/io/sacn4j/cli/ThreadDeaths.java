package io.sacn4j.cli;

import io.sacn4j.cli.common.CommandException;
import io.sacn4j.cli.common.Errors;
import io.sacn4j.cli.common.StopRequest;
import io.sacn4j.tools.text.SafeText;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Ends the command when any of its threads dies, since the rest would only seem to work. The command stops as it does at
 * Ctrl-C, so that its streams are terminated, and {@link Cli} then gives the cause.
 */
final class ThreadDeaths implements Thread.UncaughtExceptionHandler {
    /** The usual cause is a full heap, and ending takes memory too. */
    private static final int RESERVE_BYTES = 1 << 20;

    private final StopRequest stop;
    private final CountDownLatch done;

    @SuppressWarnings("UnusedVariable") // It is there to be given up.
    private volatile byte @Nullable [] reserve = new byte[RESERVE_BYTES];

    /** The latch opens when the command has ended. */
    ThreadDeaths(StopRequest stop, CountDownLatch done) {
        this.stop = stop;
        this.done = done;
    }

    @Override
    public void uncaughtException(Thread thread, Throwable cause) {
        reserve = null;
        if (stop.fail(cause)) {
            try {
                // Not on this thread, which the command may be waiting for.
                Thread deadline = new Thread(() -> haltUnlessDone(cause), "sacn-deadline");
                deadline.setDaemon(true);
                deadline.start();
            } catch (OutOfMemoryError noThread) {
                haltUnlessDone(cause);
            }
        }
    }

    private void haltUnlessDone(Throwable cause) {
        boolean ended = false;
        try {
            ended = done.await(Main.PATIENCE_SECONDS, TimeUnit.SECONDS);
            if (!ended) {
                // The command's own writer may be what has died.
                System.err.println(
                        SafeText.terminal("sacn: " + Errors.explain(cause).getMessage()));
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } finally {
            if (!ended) {
                Runtime.getRuntime().halt(CommandException.FAILURE);
            }
        }
    }
}
