package io.sacn4j.internal;

import io.sacn4j.SacnException;
import io.sacn4j.internal.link.InterfaceTracker;
import io.sacn4j.internal.link.Topology;
import io.sacn4j.internal.loop.EngineServices;
import io.sacn4j.internal.loop.Worker;
import io.sacn4j.internal.receive.ReceivePort;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Follows the interfaces, and moves sources and memberships as they change. It has its own thread because joining
 * thousands of groups again takes long enough to cost the other interfaces packets. It also reads the extra ports while a
 * listener holds up the event thread.
 */
final class NetworkWatcher implements Worker.Job {
    private static final long INTERVAL_NANOS = 500_000_000;
    private static final long STALLED_READING_NANOS = 10_000_000;
    private static final long JOIN_RETRY_NANOS = 20_000_000;

    /** After a listing that found nothing new, the thread rests this many times as long as the listing took. */
    private static final int REST_FACTOR = 3;

    private final EngineServices services;
    private final InterfaceTracker interfaces;
    private final Runnable moveSources;
    private final ReceivePort port;
    private final BooleanSupplier readIfStalled;
    private @Nullable Topology applied;
    private long scanNanos;
    private boolean scanFailed;
    private boolean warnedOfSlowness;
    private volatile boolean closed;

    NetworkWatcher(
            EngineServices services,
            InterfaceTracker interfaces,
            Runnable moveSources,
            ReceivePort port,
            BooleanSupplier readIfStalled) {
        this.readIfStalled = readIfStalled;
        this.services = services;
        this.interfaces = interfaces;
        this.moveSources = moveSources;
        this.port = port;
    }

    void close() {
        closed = true;
    }

    @Override
    public long run() {
        if (closed) {
            return services.isThreaded() ? Worker.DONE : Long.MAX_VALUE;
        }
        if (!interfaces.isWatched() || services.network().isFixed()) {
            return Long.MAX_VALUE;
        }
        long now = services.time().now();
        if (now >= scanNanos) {
            scanNanos = now + INTERVAL_NANOS;
            scan();
        }
        Topology topology = interfaces.current();
        if (topology != applied) {
            applied = topology;
            moveSources.run();
            port.networkChanged();
        }
        port.upkeep();
        if (readIfStalled.getAsBoolean()) {
            return services.time().now() + STALLED_READING_NANOS;
        }
        return port.isJoining() ? Math.min(scanNanos, services.time().now() + JOIN_RETRY_NANOS) : scanNanos;
    }

    private void scan() {
        if (!services.isThreaded() && interfaces.isSlow()) {
            warnOfSlowness();
        } else if (services.network().mayHaveChanged() || scanFailed) {
            try {
                if (interfaces.scan() == applied) {
                    scanNanos = Math.max(scanNanos, services.time().now() + REST_FACTOR * interfaces.listingNanos());
                }
                scanFailed = false;
            } catch (SacnException vanishedMidway) {
                // Listing fails when an interface is deleted during it. The next turn sees the result.
                scanFailed = true;
            }
        }
    }

    /** A manual engine would list on the thread that sends. */
    private void warnOfSlowness() {
        if (!warnedOfSlowness) {
            warnedOfSlowness = true;
            String message = "listing the interfaces takes " + interfaces.listingNanos() / 1_000_000
                    + " ms here, so process() does not do it; to follow changing links, call adapters() on another thread";
            services.problems().report(SacnException.Code.INEFFECTIVE_SETTING, message, null);
        }
    }
}
