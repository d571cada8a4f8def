package io.sacn4j.monitor;

import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.SourceSettings;
import io.sacn4j.UniverseSettings;
import io.sacn4j.monitor.feed.MonitorInfo;
import io.sacn4j.monitor.feed.OpenPages;
import io.sacn4j.monitor.http.AccessCheck;
import io.sacn4j.monitor.http.HistoryRoutes;
import io.sacn4j.monitor.http.Urls;
import io.sacn4j.monitor.http.WebServer;
import io.sacn4j.monitor.state.NetworkState;
import io.sacn4j.monitor.transmit.ManualSource;
import io.sacn4j.tools.capture.CaptureEngine;
import io.sacn4j.tools.doctor.DoctorSettings;
import io.sacn4j.tools.history.ByteLog;
import io.sacn4j.tools.history.History;
import io.sacn4j.tools.history.HistoryLimits;
import io.sacn4j.tools.history.Playback;
import io.sacn4j.tools.observer.Observer;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.URI;
import java.nio.channels.ServerSocketChannel;
import java.security.SecureRandom;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Serves a live web page, JSON routes and Prometheus metrics for what a receiver hears. Thread-safe.
 *
 * <p>The engine's event thread only copies each datagram into a queue. The monitor merges and examines the copies on a
 * thread of its own, by the receiver's rules, so no browser can delay reception. It shows what is heard from its opening on.
 */
public final class Monitor implements AutoCloseable {
    private static final int TOKEN_BYTES = 16;

    private final Deque<Runnable> closers = new ArrayDeque<>();
    private final List<URI> urls;
    private final OpenPages openPages;
    private final Observer observer;

    private Monitor(
            Sacn sacn,
            @Nullable CaptureEngine capture,
            Receiver receiver,
            MonitorSettings settings,
            ServerSocketChannel channel)
            throws IOException {
        try {
            String token = token(settings);
            urls = Urls.of(settings.address().getAddress(), channel.socket().getLocalPort(), token);
            observer = observe(sacn, capture, receiver, settings);
            closers.push(observer::close);
            NetworkState network = new NetworkState(sacn, receiver, observer, settings.joinOnDemand());
            closers.push(network::close);
            SourceSettings source = settings.allowTransmit().orElse(null);
            ManualSource manualSource = source == null ? null : new ManualSource(sacn, source);
            MonitorInfo about = new MonitorInfo(
                    "", source == null ? "" : destinations(source.universeDefaults()), settings.timeOfDay(), 0);
            ExecutorService replays =
                    Executors.newSingleThreadExecutor(task -> new Thread(task, "sacn-monitor-rewind"));
            closers.push(replays::shutdownNow);
            openPages = new OpenPages(network, manualSource, about, System::nanoTime, replays);
            if (manualSource != null) {
                closers.push(manualSource::close);
            }
            HistoryRoutes past = new HistoryRoutes(observer, receiver, openPages::input, settings.captureFromPipe());
            closers.push(
                    new WebServer(channel, new AccessCheck(settings.hostNames(), token), network, openPages, past)
                            ::close);
            closers.push(openPages::dropPages);
            closers.push(tick(openPages, observer.history())::shutdownNow);
        } catch (IOException | RuntimeException failure) {
            close();
            channel.close();
            throw failure;
        }
    }

    /**
     * Starts to serve. The engine and the receiver stay the caller's, to be closed after the monitor.
     *
     * @param receiver a receiver of that engine, with the default footprint of all 512 slots
     * @throws java.net.BindException if the port is taken or the address is not this machine's; nothing has started then
     */
    public static Monitor open(Sacn sacn, Receiver receiver, MonitorSettings settings) throws IOException {
        return new Monitor(sacn, null, receiver, settings, WebServer.bind(settings.address()));
    }

    /**
     * Starts to serve a capture that has not begun to run. Call {@link #readCapture()} until it returns false. The
     * monitor plays the capture in real time meanwhile, and can go to any moment that has been read. All of it is kept,
     * in a temporary file, whatever the settings' limits on the history.
     *
     * @param receiver as for {@link #open(Sacn, Receiver, MonitorSettings)}, of the capture's engine
     */
    public static Monitor openCapture(CaptureEngine capture, Receiver receiver, MonitorSettings settings)
            throws IOException {
        return new Monitor(capture.sacn(), capture, receiver, settings, WebServer.bind(settings.address()));
    }

    /**
     * Reads the capture for about 50 ms, as fast as it can. One thread at a time may call it.
     *
     * @return false if there is no more to read, or no capture
     * @throws IOException if the capture is damaged here or the temporary folder is full; what came before stays on show
     */
    public boolean readCapture() throws IOException {
        return observer.readCapture();
    }

    /** Tells whether a capture has been read, and played or sought to its last moment. */
    public boolean isAtCaptureEnd() {
        return observer.history().playback().filter(Playback::isAtEnd).isPresent();
    }

    /**
     * Returns where to point a browser, with the token if there is one. For a wildcard address there is a URL for each
     * of the machine's addresses, with loopback last.
     */
    public List<URI> urls() {
        return urls;
    }

    /** Sets the few words in the page's header and the report that say where the traffic comes from. */
    public void describeInput(String description) {
        openPages.describeInput(description);
    }

    /** Stops serving, and terminates whatever the pages were transmitting. A second call is harmless. */
    @Override
    public synchronized void close() {
        // Jetty fails to stop on an interrupted thread.
        boolean interrupted = Thread.interrupted();
        try {
            runClosers();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** A part that fails to close must not leave the later ones running, least of all transmit. */
    private void runClosers() {
        if (!closers.isEmpty()) {
            try {
                closers.pop().run();
            } finally {
                runClosers();
            }
        }
    }

    private static Observer observe(
            Sacn sacn, @Nullable CaptureEngine capture, Receiver receiver, MonitorSettings settings)
            throws IOException {
        ReceiverSettings merging = settings.receiverSettings()
                .or(() -> Observer.settingsOf(receiver))
                .orElseGet(() -> ReceiverSettings.builder(receiver.universes())
                        .anyUniverse(true)
                        .stuckSequences(settings.stuckSequences())
                        .build());
        DoctorSettings examining = DoctorSettings.builder().build();
        return capture == null
                ? Observer.live(
                        sacn,
                        examining,
                        receiver,
                        merging,
                        new HistoryLimits(settings.historyDuration(), settings.historyBytes()))
                : Observer.of(
                        capture,
                        examining,
                        merging,
                        ByteLog.forCapture(HistoryLimits.DEFAULT.withinHeap().bytes()),
                        System::nanoTime);
    }

    static @Nullable String token(MonitorSettings settings) {
        if (settings.token().isPresent() || settings.address().getAddress().isLoopbackAddress()) {
            return settings.token().orElse(null);
        }
        byte[] random = new byte[TOKEN_BYTES];
        new SecureRandom().nextBytes(random);
        return HexFormat.of().formatHex(random);
    }

    private static String destinations(UniverseSettings universe) {
        List<String> places = new ArrayList<>();
        if (!universe.unicastOnly()) {
            places.add("the network, by multicast");
        }
        universe.destinations().forEach(to -> places.add(to.getHostString() + " port " + to.getPort()));
        return places.isEmpty() ? "nowhere" : String.join(" and ", places);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task catches its own failures, and ends with the executor.
    private static ScheduledExecutorService tick(OpenPages openPages, History history) {
        ScheduledExecutorService ticker =
                Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "sacn-monitor"));
        Runnable tick = () -> {
            try {
                history.playback().ifPresent(Playback::tick);
                openPages.tick();
            } catch (RuntimeException failure) {
                System.getLogger(Monitor.class.getName()).log(Level.WARNING, "A page was not updated", failure);
            } catch (Error fatal) {
                // The executor would keep it to itself, and never run the task again.
                Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), fatal);
            }
        };
        ticker.scheduleWithFixedDelay(tick, 0, OpenPages.TICK.toMillis(), TimeUnit.MILLISECONDS);
        return ticker;
    }
}
