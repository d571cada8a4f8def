package io.sacn4j.cli;

import io.sacn4j.cli.common.Context;
import java.util.Properties;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs the command as a process. */
public final class Main {
    static final int PATIENCE_SECONDS = 10;

    private Main() {}

    /** Runs one command and exits with its status. */
    public static void main(String[] arguments) {
        skipUnusedSetUp();
        Context context = Context.ofProcess();
        CountDownLatch done = new CountDownLatch(1);
        AtomicInteger status = new AtomicInteger(1);
        Thread.setDefaultUncaughtExceptionHandler(new ThreadDeaths(context.stop(), done));
        Thread hook = new Thread(() -> finishAfterSignal(context, done, status), "sacn-signal");
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            status.set(Cli.run(context, arguments));
        } finally {
            done.countDown();
        }
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException signalled) {
            return;
        }
        if (context.out().isAbandoned()) {
            // JLine's shutdown hook would wait for the terminal that is stuck.
            Runtime.getRuntime().halt(status.get());
        }
        System.exit(status.get());
    }

    private static void skipUnusedSetUp() {
        Properties properties = System.getProperties();
        // JNA would run ldconfig to learn where libraries are, but libc is in the process already.
        properties.putIfAbsent("jna.platform.library.path", "");
        // picocli would load its converters for these types by reflection. The command has its own for durations.
        properties.putIfAbsent("picocli.converters.excludes", "java[.](sql|time)[.].*");
    }

    /** A signal is the usual way to end a command, so the status is the command's own, not the JVM's 130 or 143. */
    private static void finishAfterSignal(Context context, CountDownLatch done, AtomicInteger status) {
        context.stop().request();
        try {
            if (done.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                Runtime.getRuntime().halt(status.get());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
