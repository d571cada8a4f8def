package io.sacn4j.internal.source;

import io.sacn4j.Source;
import io.sacn4j.internal.loop.EngineServices;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An engine's renderers. They take turns, so that they can share state, but none waits more than half a frame for another.
 * Thread-safe.
 */
final class RendererRegistry {
    private static final long CLOSING_PATIENCE_NANOS = 1_000_000_000;

    private final EngineServices services;
    private final AtomicReference<RenderTask[]> tasks = new AtomicReference<>(new RenderTask[0]);
    /** Only renderers' own threads use this, and none holds it while it draws. */
    private final Object turnLock = new Object();

    private @Nullable RenderTask inTurn;
    // A manual source's renderer, and the thread in process() that is running it.
    private @Nullable RenderTask manualTask;
    private volatile @Nullable Thread manualThread;

    RendererRegistry(EngineServices services) {
        this.services = services;
    }

    RenderTask add(SourceState source, Source.Renderer renderer) {
        RenderTask task = new RenderTask(services, this, source, renderer);
        task.begin();
        tasks.updateAndGet(all -> Stream.concat(Arrays.stream(all).filter(other -> !other.isGone()), Stream.of(task))
                .toArray(RenderTask[]::new));
        return task;
    }

    /** Returns the call of this engine's renderer that the calling thread is in, or null. */
    @Nullable
    Transaction current() {
        RenderTask task = currentTask();
        return task == null || task.call.thread() == null ? null : task.call;
    }

    @Nullable
    RenderTask currentTask() {
        Thread thread = Thread.currentThread();
        if (thread instanceof RenderTask.RenderThread own && own.task.renderers == this) {
            return own.task;
        }
        return thread == manualThread ? manualTask : null;
    }

    /** Reports renderers that have stalled, and returns when to be called again. */
    long checkForStalls(long now) {
        long deadline = Long.MAX_VALUE;
        for (RenderTask task : Objects.requireNonNull(tasks.get())) {
            deadline = Math.min(deadline, task.timer.check(now));
        }
        return deadline;
    }

    /** Waits for the threads of renderers that have been ended, but not for long: one may be waiting for the caller. */
    void join() throws InterruptedException {
        long startNanos = System.nanoTime();
        for (RenderTask task : Objects.requireNonNull(tasks.get())) {
            task.join(CLOSING_PATIENCE_NANOS - (System.nanoTime() - startNanos));
        }
    }

    void runOnCallersThread(RenderTask task) {
        manualTask = task;
        manualThread = Thread.currentThread();
        try {
            task.draw();
        } finally {
            manualThread = null;
        }
    }

    void runInTurn(RenderTask task) {
        try {
            takeTurn(task);
            task.draw();
        } catch (RuntimeException | Error failure) {
            // The renderer's own failures are caught in draw(). This is want of memory, and the next frame tries again.
            task.timer.stop();
        } finally {
            synchronized (turnLock) {
                if (inTurn == task) {
                    inTurn = null;
                    turnLock.notify();
                }
            }
        }
    }

    private void takeTurn(RenderTask task) {
        synchronized (turnLock) {
            if (inTurn != null) {
                long endNanos =
                        System.nanoTime() + task.source.settings().framePeriod().toNanos() / 2;
                for (long left = endNanos - System.nanoTime();
                        inTurn != null && left > 0;
                        left = endNanos - System.nanoTime()) {
                    try {
                        TimeUnit.NANOSECONDS.timedWait(turnLock, left);
                    } catch (InterruptedException leftByARenderer) {
                        // The flag is clear now, and the wait goes on.
                    }
                }
            }
            inTurn = task;
        }
    }
}
