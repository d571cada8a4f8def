package io.sacn4j.monitor.feed;

import io.sacn4j.monitor.state.NetworkState;
import io.sacn4j.monitor.state.StateLists;
import io.sacn4j.monitor.transmit.ManualSource;
import io.sacn4j.monitor.transmit.Outranking;
import io.sacn4j.platform.Clock;
import io.sacn4j.tools.look.Look;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The open pages and what they share. One thread calls {@link #tick}; any may call the rest. */
public final class OpenPages {
    public static final int MAX_PAGES = 16;
    public static final Duration TICK = Duration.ofMillis(33);
    public static final String TRANSMIT_IS_OFF = "transmit is off; start the monitor with --allow-transmit";

    static final long SECOND_NANOS = 1_000_000_000;

    /** Long enough for a reload or a change of access point, and short enough that no override is left behind. */
    static final Duration UNATTENDED = Duration.ofSeconds(30);

    final NetworkState network;
    final Executor replays;

    private final List<PageSession> pages = new CopyOnWriteArrayList<>();
    private final AtomicBoolean stale = new AtomicBoolean();
    private final @Nullable ManualSource manualSource;
    private final Clock clock;
    private volatile MonitorInfo about;
    private @Nullable Summaries summaries;
    private volatile LoadedLook look = LoadedLook.NONE;
    private List<Outranking> outranking = List.of();
    private long outrankingNanos;
    private long attendedNanos;

    /**
     * Starts with no page.
     *
     * @param clock real time, which goes on when a capture's has stopped
     * @param replays runs the replays of the history, which must not hold up the other pages' updates
     */
    public OpenPages(
            NetworkState network,
            @Nullable ManualSource manualSource,
            MonitorInfo about,
            Clock clock,
            Executor replays) {
        this.replays = replays;
        this.network = network;
        this.manualSource = manualSource;
        this.about = about;
        this.clock = clock;
        this.attendedNanos = clock.nanoTime();
        this.outrankingNanos = attendedNanos;
    }

    /** Adds a page, unless there are {@link #MAX_PAGES} already. */
    public synchronized Optional<PageSession> open(PageSocket socket) {
        if (pages.size() >= MAX_PAGES) {
            return Optional.empty();
        }
        PageSession page = new PageSession(this, socket, clock.nanoTime());
        pages.add(page);
        return Optional.of(page);
    }

    public int pageCount() {
        return pages.size();
    }

    public boolean canTransmit() {
        return manualSource != null;
    }

    public int transmittedUniverses() {
        return manualSource == null ? 0 : manualSource.universeCount();
    }

    public String input() {
        return about.input();
    }

    public synchronized void describeInput(String input) {
        about = about.with(input, about.startedMillis());
    }

    public void release() {
        if (manualSource().release()) {
            network.observer.note("Transmit was released", false);
        }
    }

    /** Sends an update to each page that is ready for one. */
    public void tick() {
        long nowNanos = clock.nanoTime();
        if (pages.isEmpty()) {
            summaries = null;
            if (manualSource != null && nowNanos - attendedNanos >= UNATTENDED.toNanos() && manualSource.release()) {
                network.observer.note(
                        "Transmit was released: no page was open for " + UNATTENDED.toSeconds() + " s", true);
            }
            return;
        }
        attendedNanos = nowNanos;
        network.observer.catchUp();
        if (summaries != null && isOld(summaries, nowNanos)) {
            summaries = new Summaries(network, nowNanos, summaries);
        }
        if (manualSource != null && nowNanos - outrankingNanos >= SECOND_NANOS / 5) {
            outrankingNanos = nowNanos;
            outranking = Outranking.find(manualSource, network.present);
        }
        pages.forEach(page -> page.tick(nowNanos));
    }

    public void dropPages() {
        pages.forEach(PageSession::drop);
    }

    ManualSource manualSource() {
        if (manualSource == null) {
            throw new IllegalArgumentException(TRANSMIT_IS_OFF);
        }
        return manualSource;
    }

    LoadedLook look() {
        return look;
    }

    synchronized void load(String name, Look loaded) {
        look = LoadedLook.of(look.description().number() + 1, name, loaded);
    }

    void refreshSoon() {
        stale.set(true);
    }

    void forget(PageSession page) {
        pages.remove(page);
    }

    /** Returns the lists of the present. */
    StateLists lists() {
        return summaries().lists;
    }

    /** Returns what a page has in view of the monitor itself, by the name under which it is sent whenever it differs. */
    Map<String, Object> parts(PageRequest.Watch watch) {
        Map<String, Object> parts = new HashMap<>();
        parts.put("about", about.with(about.input(), network.observer.epochNanos() / 1_000_000));
        parts.put("totals", summaries().totals);
        parts.put("lost", lists().lost);
        parts.put("look", look.description());
        if (manualSource != null) {
            parts.put("transmit", manualSource.state(watch.universe()));
            parts.put("outranking", outranking);
        }
        switch (watch.view()) {
            case "flicker" -> parts.put("flicker", summaries().flicker);
            case "doctor" -> parts.put("log", summaries().log());
            default -> {}
        }
        return parts;
    }

    private Summaries summaries() {
        if (summaries == null) {
            summaries = new Summaries(network, clock.nanoTime(), null);
        }
        return summaries;
    }

    private boolean isOld(Summaries taken, long nowNanos) {
        long age = nowNanos - taken.takenNanos;
        return age >= SECOND_NANOS
                || (age >= SECOND_NANOS / 5
                        && (stale.getAndSet(false)
                                || taken.logVersion != network.observer.events().logVersion()));
    }
}
