package io.sacn4j.internal.loop;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Repeats one job on a thread that starts when first needed. In a manual engine it only notes that it was woken. */
public final class Worker {
    /** What a job returns when the thread should end. */
    public static final long DONE = Long.MIN_VALUE;

    private static final System.Logger LOG = System.getLogger("io.sacn4j");
    private static final long PAUSE_AFTER_FAILURE_NANOS = 100_000_000;

    private static final long PATIENCE_MILLIS = 1000;

    /** One turn of work. */
    public interface Job {
        /** Returns the engine time of the next turn, {@link Long#MAX_VALUE} for "when woken", or {@link #DONE}. */
        long run();
    }

    private final String name;
    private final EngineClock time;
    private final boolean threaded;
    private final boolean daemon;
    private final Job job;
    private volatile @Nullable Thread thread;
    private volatile boolean woken;
    private boolean stopped;

    public Worker(String name, EngineServices services, boolean threaded, Job job) {
        this.name = name;
        this.time = services.time();
        this.threaded = threaded;
        this.daemon = services.settings().daemonThreads();
        this.job = job;
    }

    /** Has the job run again soon. */
    public void wake() {
        woken = true;
        if (threaded) {
            LockSupport.unpark(thread == null ? start() : thread);
        }
    }

    /** Runs the job on the caller's thread. */
    public long turn() {
        woken = false;
        return job.run();
    }

    public boolean isWoken() {
        return woken;
    }

    public boolean isCurrent() {
        return thread == Thread.currentThread();
    }

    /** Starts no thread from now on, and wakes the one there is so that its job can see that it is done. */
    public synchronized void stop() {
        stopped = true;
        wake();
    }

    /**
     * Waits for the thread to end, and keeps an interruption for later.
     *
     * @param givesUp asked after each second, and if true the wait ends; user code may be waiting for the caller
     */
    public void join(BooleanSupplier givesUp) {
        Thread running = thread;
        boolean interrupted = false;
        while (running != null && running.isAlive()) {
            try {
                running.join(PATIENCE_MILLIS);
                if (givesUp.getAsBoolean()) {
                    break;
                }
            } catch (InterruptedException interruption) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized @Nullable Thread start() {
        if (thread == null && !stopped) {
            Thread started = new Thread(this::repeat, name);
            started.setDaemon(daemon);
            started.start();
            thread = started;
        }
        return thread;
    }

    /** Logs a failure of the job, and returns when to try again. */
    public long failed(Throwable failure) {
        try {
            LOG.log(System.Logger.Level.ERROR, name + " failed and goes on", failure);
        } catch (RuntimeException | Error noMemoryForThatEither) {
            // Going on matters more than saying so.
        }
        return time.now() + PAUSE_AFTER_FAILURE_NANOS;
    }

    private void repeat() {
        thread = Thread.currentThread();
        while (true) {
            long deadline;
            try {
                deadline = turn();
            } catch (RuntimeException | Error failure) {
                // A thread that died here would leave the stage dark, so it tries again.
                deadline = failed(failure);
            }
            if (deadline == DONE) {
                return;
            }
            // A callback may have set the flag, which would turn every wait into a spin.
            Thread.interrupted();
            // The flag matters because a lock inside the job may have used up the wake-up's permit.
            if (!woken && deadline > 0) {
                LockSupport.parkNanos(this, deadline - time.now());
            }
        }
    }
}
