package io.sacn4j.internal.source;

import io.sacn4j.Source;
import io.sacn4j.internal.loop.EngineServices;
import io.sacn4j.internal.loop.UserCallback;
import io.sacn4j.internal.send.FrameRenderer;
import io.sacn4j.platform.thread.StackHeadroom;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One renderer of one source, with a thread of its own unless the source is manual. */
final class RenderTask implements FrameRenderer {
    /** A class of its own, so that a call can tell without a lookup that it comes from a renderer. */
    static final class RenderThread extends Thread {
        final RenderTask task;

        private RenderThread(RenderTask task) {
            super("sacn4j-render");
            this.task = task;
        }

        @Override
        public void run() {
            task.repeat();
        }
    }

    final SourceState source;
    final RendererRegistry renderers;
    final StallTimer timer;
    /** What the renderer sets in one call, on any source, reaches the sender when that call ends. */
    final Transaction call = new Transaction(false);

    private final UserCallback<Source.Renderer> callback;
    private final @Nullable Thread thread;

    private volatile boolean drawing;
    private volatile boolean ended;
    private long dueNanos;
    private long firstNanos;
    private long frame;

    RenderTask(EngineServices services, RendererRegistry renderers, SourceState source, Source.Renderer renderer) {
        this.source = source;
        this.renderers = renderers;
        this.timer = new StallTimer(services, "the renderer");
        this.callback = new UserCallback<>("onFrame", renderer, services);
        this.thread = source.driver.isManual() ? null : new RenderThread(this);
        if (thread != null) {
            thread.setDaemon(services.settings().daemonThreads());
        }
    }

    void begin() {
        if (thread != null) {
            thread.start();
        }
    }

    /** Stops the calls. One that has begun runs to its end. */
    void end() {
        ended = true;
        LockSupport.unpark(thread);
    }

    boolean isGone() {
        return ended && (thread == null ? !drawing : !thread.isAlive());
    }

    void join(long nanos) throws InterruptedException {
        if (thread != null) {
            TimeUnit.NANOSECONDS.timedJoin(thread, nanos);
        }
    }

    @Override
    public void start(long now) {
        dueNanos = now;
        drawing = true;
        if (thread == null) {
            renderers.runOnCallersThread(this);
        } else {
            LockSupport.unpark(thread);
        }
    }

    @Override
    public boolean isDrawing() {
        return drawing;
    }

    void draw() {
        try {
            StackHeadroom.require();
            call.begin(0);
            try {
                if (call.enter(source) && !ended) {
                    render();
                }
            } finally {
                List<SourceState> toSend = call.end(true);
                for (int i = 0; i < toSend.size(); i++) {
                    toSend.get(i).outbox.sendIfManual();
                }
            }
        } finally {
            drawing = false;
        }
    }

    private void render() {
        try {
            timer.start(source);
            firstNanos = frame == 0 ? dueNanos : firstNanos;
            callback.listener.render(frame++, dueNanos - firstNanos);
        } catch (Throwable failure) {
            callback.failed(failure);
        } finally {
            timer.stop();
        }
    }

    private void repeat() {
        while (!ended) {
            if (drawing) {
                renderers.runInTurn(this);
                source.driver.wake();
            } else {
                // The renderer may have set the flag, which would turn every wait into a spin.
                Thread.interrupted();
                LockSupport.park(this);
            }
        }
    }
}
