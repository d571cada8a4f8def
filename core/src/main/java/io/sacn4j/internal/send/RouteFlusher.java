package io.sacn4j.internal.send;

import io.sacn4j.internal.loop.EngineServices;
import io.sacn4j.protocol.source.SendRoute;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** The routes of one source that have packets queued: sends them, and tries a full socket again. The sender's alone. */
final class RouteFlusher {
    /** How soon a full socket is tried again. */
    private static final long RETRY_NANOS = 250_000;

    final EngineServices services;

    /** Datagrams that left, and that did not, on all routes. */
    long sent;

    long unsent;

    private final Consumer<SendRoute> onRecovery;
    private final List<SocketRoute> listed = new ArrayList<>();

    private long nowNanos;
    private long retryNanos = RETRY_NANOS;

    RouteFlusher(EngineServices services, Consumer<SendRoute> onRecovery) {
        this.services = services;

        this.onRecovery = onRecovery;
    }

    /** Returns the time as of the last {@link #readClock()}, which is near enough for a route's timeouts. */
    long now() {
        return nowNanos;
    }

    long readClock() {
        nowNanos = services.time().now();
        return nowNanos;
    }

    void list(SocketRoute route) {
        route.listed = true;
        listed.add(route);
    }

    boolean isEmpty() {
        return listed.isEmpty();
    }

    void frameBegins() {
        retryNanos = RETRY_NANOS;
        for (int i = 0; i < listed.size(); i++) {
            listed.get(i).frameBegins();
        }
    }

    void frameEnds() {
        for (int i = 0; i < listed.size(); i++) {
            listed.get(i).frameEnds();
        }
    }

    /** Sends what the sockets take, and returns when to be called again. */
    long flush() {

        int kept = 0;
        for (int i = 0; i < listed.size(); i++) {
            SocketRoute route = listed.get(i);
            route.flush(Integer.MAX_VALUE);

            route.listed = route.isBusy();
            if (route.listed) {
                listed.set(kept++, route);
            } else if (route.takeRecovery()) {
                onRecovery.accept(route);
            }
        }
        while (listed.size() > kept) {
            listed.remove(listed.size() - 1);
        }
        if (kept == 0) {
            return Long.MAX_VALUE;
        }
        retryNanos = Math.min(retryNanos + retryNanos / 8, 40 * RETRY_NANOS);
        return nowNanos + retryNanos;
    }

    /** Waits for full sockets, which a route gives up on after a second. A driven clock would not move meanwhile. */
    void drain() {
        readClock();
        long againNanos = flush();
        while (!isEmpty()
                && !services.network().isDriven()
                && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(againNanos - nowNanos);
            readClock();
            againNanos = flush();
        }
    }
}
