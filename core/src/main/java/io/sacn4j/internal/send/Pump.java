package io.sacn4j.internal.send;

import io.sacn4j.Registration;
import io.sacn4j.SacnException;
import io.sacn4j.Source.Renderer;
import io.sacn4j.SourceSettings;
import io.sacn4j.internal.link.Interfaces;
import io.sacn4j.internal.loop.Callback;
import io.sacn4j.internal.loop.Services;
import io.sacn4j.protocol.source.Route;
import io.sacn4j.protocol.source.SourceMachine;
import io.sacn4j.protocol.source.SourceRules;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Drives one source's state machine and lanes through time, and guards them with the source's lock. Callers change the
 * machine directly between {@link #enter()} and {@link #exit()}, which costs no queue and no allocation.
 */
final class Pump {
    /** How long the sending thread waits for one source's update before it serves the others. */
    private static final long PATIENCE_NANOS = 2_000_000;

    final SourceMachine machine;
    final Routing routing;

    /** Fair, so that a caller in a tight loop cannot keep the frames from going out, nor they the caller. */
    private final ReentrantLock lock = new ReentrantLock(true);

    private final Services services;
    private final Lanes lanes;
    private final Runnable wake;
    private @Nullable Animation animation;

    /** Set for the length of a renderer's call. */
    private volatile @Nullable Thread renderThread;

    /** Whether the frame that is due has been to the renderer. */
    private boolean drawn;

    /** Counted here because the lock's own count is volatile, and each write to it waits for the slots to be stored. */
    private int nesting;

    private boolean asleep = true;
    private volatile boolean closed;
    private boolean terminating;

    private boolean withoutPauses;
    private volatile boolean finished;
    private long frames;

    Pump(
            Services services,
            Interfaces interfaces,
            SourceSettings settings,
            Supplier<List<Route>> defaultRoutes,
            Runnable wake) {
        this.services = services;
        this.wake = wake;
        SourceRules rules = new SourceRules(
                settings.framePeriod().toNanos(),
                settings.keepAlive().toNanos(),
                settings.priorityKeepAlive().toNanos(),
                settings.syncDelay().toNanos(),
                settings.repeatUnchanged());
        UUID cid = settings.cid().orElseGet(UUID::randomUUID);
        this.machine = new SourceMachine(
                cid, settings.name(), rules, defaultRoutes, services.time().now());
        this.lanes = new Lanes(services, settings.pacing().toNanos(), machine::refresh);
        this.routing = new Routing(lanes, interfaces, settings);
    }

    /** Takes the lock, or throws without it if the source is closed. */
    void enter() {
        enterAlways();
        // A frame that is being drawn is completed, so that the last frame is a whole one too.
        if (closed && renderThread != Thread.currentThread()) {
            exit();
            throw new SacnException(SacnException.Code.CLOSED, "the source \"" + machine.name() + "\" is closed");
        }
    }

    /** Takes the lock, closed or not. */
    void enterAlways() {
        if (lock.isHeldByCurrentThread()) {
            nesting++;
        } else {
            lock.lock();
        }
    }

    void exit() {
        if (nesting > 0) {
            nesting--;
            return;
        }
        try {
            afterChanges();
        } finally {
            lock.unlock();
        }
    }

    /** Must come before packets are sent outside a frame. They leave at {@link #exit()}. */
    void beforeSendingNow() {
        lanes.readClock();
    }

    private void afterChanges() {
        terminateIfClosed();
        if (!lanes.isEmpty() && !lanes.isPacing()) {
            lanes.readClock();
            lanes.flush();
        }
        if (asleep && (machine.isBusy() || closed || !lanes.isEmpty() || routing.needsSweep())) {
            asleep = false;
            wake.run();
        }
    }

    Registration animate(Renderer renderer) {
        Animation started = new Animation(new Callback<>("onFrame", renderer, services));
        animation = started;
        machine.setContinuous(true);
        return () -> {
            enterAlways();
            if (animation == started) {
                animation = null;
                machine.setContinuous(false);
            }
            exit();
        };
    }

    boolean isClosed() {
        return closed;
    }

    boolean isFinished() {
        return finished;
    }

    boolean isRendering() {
        return renderThread != null;
    }

    long frames() {
        return frames;
    }

    /**
     * Starts to terminate.
     *
     * @param now whether to send all that is left without pauses, because nobody will call {@link #run()} again
     */
    void close(boolean now) {
        enterAlways();
        closed = true;
        withoutPauses |= now;
        exit();
    }

    /** Waits for a renderer or an update to end, so that the last frame holds all of it or none. */
    private void terminateIfClosed() {
        if (closed && renderThread == null && !finished) {
            if (!terminating) {
                terminating = true;
                machine.close();
            }
            if (withoutPauses) {
                finish();
            }
        }
    }

    /** Does what is due and returns when to be called again. One thread at a time may call this. */
    long run() {
        if (!tryEnter()) {
            return services.time().now() + PATIENCE_NANOS / 2;
        }
        Animation drawing = animation;
        if (drawing != null && !closed && !drawn && isFrameDue()) {
            drawn = true;
            renderThread = Thread.currentThread();
            asleep = false;
            long now = lanes.now();
            lock.unlock();
            drawing.render(now);
            renderThread = null;
            if (closed) {
                // This may be a manual source's last turn.
                lock.lock();
            } else if (!tryEnter()) {
                return services.time().now() + PATIENCE_NANOS / 2;
            }
        }
        try {
            terminateIfClosed();
            // The frame keeps the time at which it fell due, so drawing does not count as lateness.
            return finished ? Long.MAX_VALUE : send(drawn ? lanes.now() : lanes.readClock());
        } finally {
            lock.unlock();
        }
    }

    private boolean isFrameDue() {
        return machine.isFrameDue(lanes.readClock()) && !lanes.isPacing();
    }

    private long send(long now) {
        boolean frameUnderWay = lanes.isPacing();
        // A frame that fell due just after the renderer was passed over must not go out undrawn.
        boolean needsDrawing = animation != null && !closed && !drawn && machine.isFrameDue(now);
        drawn = false;
        if (!frameUnderWay && !needsDrawing) {
            frameUnderWay = poll(now, true);
        }
        long flushNanos = lanes.flush();
        asleep = false;
        if (lanes.isPacing()) {
            return flushNanos;
        }
        if (frameUnderWay) {
            machine.frameLeft(lanes.readClock());
        }
        routing.sweep();
        if (machine.isFinished() && lanes.isEmpty()) {
            routing.close();
            finished = true;
        }
        asleep = !machine.isBusy();
        return finished ? Long.MAX_VALUE : Math.min(flushNanos, machine.nextDeadline());
    }

    private boolean poll(long now, boolean mayPace) {
        boolean frame = machine.isFrameDue(now);
        if (frame) {
            frames++;
            lanes.frameBegins(mayPace);
        }
        machine.poll(now);
        if (frame) {
            lanes.frameEnds();
        }
        return frame;
    }

    private void finish() {
        lanes.stopPacing();
        drain();
        while (!machine.isFinished()) {
            poll(machine.nextDeadline(), false);
            drain();
        }
        routing.close();
        finished = true;
    }

    /** Waits for full sockets, which a lane gives up on after a second. A driven clock would not move meanwhile. */
    private void drain() {
        lanes.readClock();
        long retryNanos = lanes.flush();
        while (!lanes.isEmpty()
                && !services.network().isDriven()
                && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(retryNanos - lanes.now());
            lanes.readClock();
            retryNanos = lanes.flush();
        }
    }

    private boolean tryEnter() {
        try {
            return !lock.isHeldByCurrentThread() && lock.tryLock(PATIENCE_NANOS, TimeUnit.NANOSECONDS);
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            return lock.tryLock();
        }
    }

    private static final class Animation {
        private final Callback<Renderer> callback;
        private long frame;
        private long startNanos;

        Animation(Callback<Renderer> callback) {
            this.callback = callback;
        }

        void render(long now) {
            if (frame == 0) {
                startNanos = now;
            }
            try {
                callback.listener.render(frame++, now - startNanos);
            } catch (Throwable failure) {
                callback.failed(failure);
            }
        }
    }
}
