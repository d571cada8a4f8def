package io.sacn4j.internal.source;

import io.sacn4j.internal.loop.EngineServices;
import io.sacn4j.platform.thread.StackHeadroom;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the updates of an engine's sources, one at a time. Thread-safe. */
final class UpdateRunner {
    private static final Transaction[] NONE = {};

    private final RendererRegistry renderers;
    private final StallTimer timer;
    private final UpdateLock lock = new UpdateLock();
    /** Used by whichever thread holds the lock. */
    private final Transaction locked = new Transaction(true);

    private final AtomicLong begun = new AtomicLong();
    private final Transaction[] onlyLocked = {locked};
    /** Besides the lock's holder, those that run without the lock because the holder is waiting for them. Written under this monitor. */
    private volatile Transaction[] running = NONE;

    UpdateRunner(EngineServices services, RendererRegistry renderers) {
        this.renderers = renderers;
        this.timer = new StallTimer(services, "an update");
    }

    /** Returns the updates that are under way, in an array that must not be changed. */
    Transaction[] running() {
        return running;
    }

    /** Returns the update that the calling thread is in, or null. */
    @Nullable
    Transaction current() {
        for (Transaction update : running) {
            if (update.thread() == Thread.currentThread()) {
                return update;
            }
        }
        return null;
    }

    void run(SourceState source, Runnable changes) {
        StackHeadroom.require();
        Transaction outer = current();
        if (outer != null) {
            enter(outer, source);
            outer.runNested(changes);
            return;
        }
        RenderTask task = renderers.currentTask();
        if (task == null) {
            source.outbox.awaitRoom();
        }
        boolean hasLock = lock.tryAcquire() || await(source, task);
        Transaction update = hasLock ? locked : new Transaction(true);
        // A renderer's own timer covers the updates in it.
        boolean timed = hasLock && task == null;
        boolean completed = false;
        update.begin(begun.incrementAndGet());
        try {
            add(update);
            if (timed) {
                timer.start(source);
            }
            enter(update, source);
            changes.run();
            update.requireSendable();
            completed = true;
        } finally {
            List<SourceState> toSend;
            try {
                toSend = update.end(completed);
                if (timed) {
                    timer.stop();
                }
            } finally {
                remove(update);
                if (hasLock) {
                    lock.release();
                }
            }
            for (int i = 0; i < toSend.size(); i++) {
                toSend.get(i).outbox.sendIfManual();
            }
        }
    }

    /** Reports an update that has stalled, and returns when to be called again. */
    long checkForStall(long now) {
        return timer.check(now);
    }

    private static void enter(Transaction update, SourceState source) {
        if (!update.enter(source)) {
            throw source.refusal();
        }
    }

    private synchronized void add(Transaction update) {
        running = running.length == 0 && update == locked
                ? onlyLocked
                : Stream.concat(Arrays.stream(running), Stream.of(update)).toArray(Transaction[]::new);
    }

    private synchronized void remove(Transaction update) {
        running = running == onlyLocked && update == locked
                ? NONE
                : Arrays.stream(running).filter(other -> other != update).toArray(Transaction[]::new);
    }

    /** Waits for the lock; false if the update must run without it. The wait is not the renderer's fault. */
    private boolean await(SourceState source, @Nullable RenderTask task) {
        if (task != null) {
            task.timer.stop();
        }
        try {
            return lock.acquire(() -> {
                if (source.isClosed() && (task == null || !source.driver.takesChanges())) {
                    throw source.refusal();
                }
            });
        } finally {
            if (task != null) {
                task.timer.start(task.source);
            }
        }
    }
}
