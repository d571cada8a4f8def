package io.sacn4j.artnet;

import io.sacn4j.artnet.machine.ArtNetMachine;
import io.sacn4j.artnet.system.SocketLink;
import io.sacn4j.platform.Clock;
import io.sacn4j.platform.socket.Backend;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** Runs the machine on real sockets with one thread, and the listeners and the log with another, which may block. */
final class ThreadedArtNetDriver extends ArtNetDriver {
    private static final int MAX_WARNINGS = 64;
    private static final long PAUSE_AFTER_FAILURE_NANOS = 100_000_000;
    private static final long PATIENCE_MILLIS = 1000;

    private final SocketLink link;
    private final Queue<String> warnings;
    private final Thread network = new Thread(this::runNetwork, "sacn4j-artnet");
    private final Thread events = new Thread(this::runListeners, "sacn4j-artnet-events");
    private final AtomicBoolean woken = new AtomicBoolean();

    private ThreadedArtNetDriver(ArtNetSettings settings, SocketLink link, Queue<String> warnings) {
        super(new ArtNetMachine(settings, link), Clock.system());
        this.link = link;
        this.warnings = warnings;
    }

    static ThreadedArtNetDriver start(ArtNetSettings settings) {
        Queue<String> warnings = new ArrayBlockingQueue<>(MAX_WARNINGS);
        Backend backend = settings.backend().orElseGet(Backend::preferred);
        try {
            SocketLink link = SocketLink.open(backend, settings.bind(), settings.destinations(), warnings::offer);
            ThreadedArtNetDriver driver = new ThreadedArtNetDriver(settings, link, warnings);
            driver.events.start();
            driver.network.start();
            return driver;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure.getMessage(), failure);
        }
    }

    @Override
    InetSocketAddress localAddress() {
        return link.localAddress();
    }

    @Override
    void wake() {
        if (!woken.getAndSet(true)) {
            link.wakeUp();
        }
    }

    @Override
    void close() {
        closed = true;
        link.wakeUp();
        LockSupport.unpark(events);
        boolean interrupted = Thread.interrupted();
        try {
            network.join();
            if (Thread.currentThread() != events) {
                events.join(PATIENCE_MILLIS);
            }
        } catch (InterruptedException interruption) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void runNetwork() {
        SocketLink.Handler handler = this::handle;
        try (link) {
            for (boolean last = false; !last; ) {
                last = closed;
                try {
                    woken.set(false);
                    long waitNanos = poll();
                    if (listeners.hasNews() || !warnings.isEmpty()) {
                        LockSupport.unpark(events);
                    }
                    link.exchange(closed ? 0 : waitNanos, handler);
                } catch (IOException | RuntimeException | OutOfMemoryError failure) {
                    // A thread that died here would leave the stage frozen, so it tries again.
                    warnings.offer("Art-Net failed and goes on: " + failure);
                    LockSupport.parkNanos(PAUSE_AFTER_FAILURE_NANOS);
                }
            }
        }
    }

    private void runListeners() {
        while (!closed) {
            listeners.deliver();
            for (String warning = warnings.poll(); warning != null; warning = warnings.poll()) {
                System.getLogger("io.sacn4j").log(System.Logger.Level.WARNING, warning);
            }
            // A listener may have set the flag, which would turn the wait into a spin, or used up the wake-up.
            Thread.interrupted();
            if (!closed && !listeners.hasNews()) {
                LockSupport.park(this);
            }
        }
    }
}
