package io.sacn4j.monitor.feed;

import io.sacn4j.monitor.rig.Rig;
import io.sacn4j.monitor.transmit.Transmitter;
import io.sacn4j.platform.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The open pages and what they share. One thread calls {@link #tick}; any may call the rest. */
public final class Hub {
    public static final int MAX_PAGES = 16;
    public static final Duration TICK = Duration.ofMillis(33);
    public static final String TRANSMIT_IS_OFF = "transmit is off; start the monitor with --allow-transmit";

    static final long SECOND_NANOS = 1_000_000_000;

    /** Long enough for a reload or a change of access point, and short enough that no override is left behind. */
    static final Duration UNATTENDED = Duration.ofSeconds(30);

    final Rig rig;

    private final List<Page> pages = new CopyOnWriteArrayList<>();
    private final AtomicBoolean stale = new AtomicBoolean();
    private final @Nullable Transmitter transmitter;
    private final Clock clock;
    private volatile About about;
    private @Nullable Summaries summaries;
    private long attendedNanos;

    /** The clock is real time, which goes on when a capture's has stopped. */
    public Hub(Rig rig, @Nullable Transmitter transmitter, About about, Clock clock) {
        this.rig = rig;
        this.transmitter = transmitter;
        this.about = about;
        this.clock = clock;
        this.attendedNanos = clock.nanoTime();
    }

    /** Adds a page, unless there are {@link #MAX_PAGES} already. */
    public synchronized Optional<Page> open(Wire wire) {
        if (pages.size() >= MAX_PAGES) {
            return Optional.empty();
        }
        Page page = new Page(this, wire, clock.nanoTime());
        pages.add(page);
        return Optional.of(page);
    }

    public int pageCount() {
        return pages.size();
    }

    public boolean canTransmit() {
        return transmitter != null;
    }

    public int transmittedUniverses() {
        return transmitter == null ? 0 : transmitter.universeCount();
    }

    public synchronized void describeInput(String input) {
        about = new About(input, about.transmitsTo(), about.startedMillis());
    }

    public void release() {
        if (transmitter().release()) {
            rig.log.note("Transmit was released", false);
        }
    }

    /** Sends an update to each page that is ready for one. */
    public void tick() {
        long nowNanos = clock.nanoTime();
        if (pages.isEmpty()) {
            summaries = null;
            if (transmitter != null && nowNanos - attendedNanos >= UNATTENDED.toNanos() && transmitter.release()) {
                rig.log.note("Transmit was released: no page was open for " + UNATTENDED.toSeconds() + " s", true);
            }
            return;
        }
        attendedNanos = nowNanos;
        if (summaries != null && isOld(summaries, nowNanos)) {
            summaries = new Summaries(rig, nowNanos, summaries);
        }
        pages.forEach(page -> page.tick(nowNanos));
    }

    public void dropPages() {
        pages.forEach(Page::drop);
    }

    Transmitter transmitter() {
        if (transmitter == null) {
            throw new IllegalArgumentException(TRANSMIT_IS_OFF);
        }
        return transmitter;
    }

    void refreshSoon() {
        stale.set(true);
    }

    void forget(Page page) {
        pages.remove(page);
    }

    /** Returns the state that a page has in view, by the name under which it is sent whenever it differs. */
    Map<String, Object> parts(Request.Watch watch) {
        if (summaries == null) {
            summaries = new Summaries(rig, clock.nanoTime(), null);
        }
        Map<String, Object> parts = new HashMap<>();
        parts.put("about", about);
        parts.put("totals", summaries.totals);
        if (transmitter != null) {
            parts.put("transmit", transmitter.state(watch.universe()));
        }
        switch (watch.view()) {
            case "overview" -> parts.put("overview", summaries.overview());
            case "universe" -> parts.put("detail", rig.detail(watch.universe(), watch.address()));
            case "flicker" -> parts.put("flicker", summaries.flicker);
            case "doctor" -> {
                parts.put("findings", summaries.findings());
                parts.put("log", summaries.log());
            }
            default -> {}
        }
        return parts;
    }

    private boolean isOld(Summaries taken, long nowNanos) {
        long age = nowNanos - taken.takenNanos;
        return age >= SECOND_NANOS
                || (age >= SECOND_NANOS / 5 && (stale.getAndSet(false) || taken.logVersion != rig.log.version()));
    }
}
