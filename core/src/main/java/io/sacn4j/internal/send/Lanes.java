package io.sacn4j.internal.send;

import io.sacn4j.internal.loop.Services;
import io.sacn4j.protocol.source.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The lanes of one source that have packets queued: flushes them, at once or spread over a frame. Not thread-safe. */
final class Lanes {
    /** How soon a full socket is tried again, and the shortest step of a paced frame. */
    private static final long STEP_NANOS = 250_000;

    final Services services;

    private final long pacingNanos;
    private final Consumer<Route> onRecovery;
    private final List<Lane> listed = new ArrayList<>();
    private boolean pacing;
    private long frameStartNanos;
    private long nowNanos;
    private long retryNanos = STEP_NANOS;

    Lanes(Services services, long pacingNanos, Consumer<Route> onRecovery) {
        this.services = services;
        this.pacingNanos = pacingNanos;
        this.onRecovery = onRecovery;
    }

    /** Returns the time as of the last {@link #readClock()}, which is near enough for a lane's timeouts. */
    long now() {
        return nowNanos;
    }

    long readClock() {
        nowNanos = services.time().now();
        return nowNanos;
    }

    void list(Lane lane) {
        lane.listed = true;
        listed.add(lane);
    }

    boolean isPacing() {
        return pacing;
    }

    boolean isEmpty() {
        return listed.isEmpty();
    }

    void frameBegins(boolean mayPace) {
        pacing = mayPace && pacingNanos > 0;
        frameStartNanos = nowNanos;
        retryNanos = STEP_NANOS;
        for (int i = 0; i < listed.size(); i++) {
            listed.get(i).frameBegins();
        }
    }

    void frameEnds() {
        for (int i = 0; i < listed.size(); i++) {
            listed.get(i).frameEnds();
            listed.get(i).frameSize = listed.get(i).queued();
        }
    }

    void stopPacing() {
        pacing = false;
    }

    /** Sends what may leave now, and returns when to be called again. */
    long flush() {
        long nextNanos = pacing ? pace() : Long.MAX_VALUE;
        pacing = nextNanos != Long.MAX_VALUE;
        if (pacing) {
            return nextNanos;
        }
        int kept = 0;
        for (int i = 0; i < listed.size(); i++) {
            Lane lane = listed.get(i);
            lane.flush(Integer.MAX_VALUE);
            lane.frameSize = 0;
            lane.listed = lane.queued() > 0;
            if (lane.listed) {
                listed.set(kept++, lane);
            } else if (lane.takeRecovery()) {
                onRecovery.accept(lane);
            }
        }
        while (listed.size() > kept) {
            listed.remove(listed.size() - 1);
        }
        if (kept == 0) {
            return Long.MAX_VALUE;
        }
        retryNanos = Math.min(retryNanos + retryNanos / 8, 40 * STEP_NANOS);
        return nowNanos + retryNanos;
    }

    /** Packet k of a lane's n is due k/n of the way through the pacing time. */
    private long pace() {
        long elapsed = nowNanos - frameStartNanos;
        long next = Long.MAX_VALUE;
        for (int i = 0; i < listed.size() && elapsed < pacingNanos; i++) {
            Lane lane = listed.get(i);
            int due = (int) Math.min(lane.frameSize, elapsed * lane.frameSize / pacingNanos + 1);
            lane.flush(Math.max(0, lane.queued() - (lane.frameSize - due)));
            if (due < lane.frameSize) {
                next = Math.min(next, frameStartNanos + due * pacingNanos / lane.frameSize + 1);
            }
        }
        return next == Long.MAX_VALUE
                ? next
                : Math.min(Math.max(next, nowNanos + STEP_NANOS), frameStartNanos + pacingNanos);
    }
}
