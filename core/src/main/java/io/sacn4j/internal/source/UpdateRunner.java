package io.sacn4j.internal.source;

import io.sacn4j.internal.loop.EngineServices;
import io.sacn4j.platform.thread.StackHeadroom;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Runs an engine's updates, one at a time. Thread-safe. */
final class UpdateRunner {

    private final RendererRegistry renderers;
    private final UpdateLock lock = new UpdateLock();
    /** Used by whichever thread holds the lock. */
    private final Update locked = new Update();

    private final StallTimer timer;
    /** Updates that run without the lock, because its holder is waiting for them. */
    private final Map<Thread, Update> unlocked = new ConcurrentHashMap<>();

    UpdateRunner(EngineServices services, RendererRegistry renderers) {

        this.renderers = renderers;
        this.timer = new StallTimer(services, "an update");
    }

    /** Returns the update that the calling thread is in, or null. */
    @Nullable
    Update current() {
        Thread holder = lock.holder();
        if (holder == Thread.currentThread()) {
            return locked;
        }
        return holder == null && unlocked.isEmpty() ? null : unlocked.get(Thread.currentThread());
    }

    void run(SourceState source, Runnable changes) {
        StackHeadroom.require();
        Update outer = current();
        if (outer != null) {
            outer.run(source, changes);
            return;
        }
        source.awaitRoom();
        RenderTask task = renderers.current();
        boolean hasLock = lock.tryAcquire() || await(source, task);
        Update update = hasLock ? locked : new Update();
        // A renderer's own timer covers the updates in it.
        boolean timed = hasLock && task == null;
        boolean completed = false;
        try {
            if (timed) {
                timer.start(source);
            } else if (!hasLock) {
                unlocked.put(Thread.currentThread(), update);
            }
            update.run(source, changes);
            update.requireSendable();
            completed = true;
        } finally {
            List<SourceState> toSend;
            try {
                toSend = update.finish(completed);
                if (timed) {
                    timer.stop();
                }
            } finally {
                if (hasLock) {
                    lock.release();
                } else {
                    unlocked.remove(Thread.currentThread());
                }
            }
            for (int i = 0; i < toSend.size(); i++) {
                toSend.get(i).sendIfManual();
            }
        }
    }

    /** Reports an update that has stalled, and returns when to be called again. */
    long checkForStall(long now) {
        return timer.check(now);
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
