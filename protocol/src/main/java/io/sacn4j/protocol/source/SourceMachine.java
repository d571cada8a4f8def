package io.sacn4j.protocol.source;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.wire.Require;
import io.sacn4j.protocol.wire.UniverseTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One source: decides which packets its universes send, and when. An idle universe costs nothing. Not thread-safe. */
public final class SourceMachine {
    final SourceRules rules;
    final KeepAlives levelKeepAlives;
    final KeepAlives priorityKeepAlives;
    final Announcer announcer;
    final Journal journal = new Journal();
    final byte[] maskScratch = new byte[E131.SLOTS];
    final byte[] editScratch = new byte[E131.SLOTS];

    private final UUID cid;
    private final Supplier<List<Route>> defaultRoutes;
    private final FrameClock frameClock;
    private final UniverseTable<OutgoingUniverse> universes = new UniverseTable<>();
    private final Map<Integer, SyncSender> syncSenders = new HashMap<>();
    private final List<SyncSender> dueSyncs = new ArrayList<>();
    private OutgoingUniverse[] active = new OutgoingUniverse[8];
    private int activeCount;
    private String name;
    private int universeCount;
    private long syncDeadlineNanos;
    private boolean continuous;
    private boolean closed;

    /**
     * Makes a source with no universes.
     *
     * @param defaultRoutes where discovery and sync packets go while it has none
     */
    public SourceMachine(UUID cid, String name, SourceRules rules, Supplier<List<Route>> defaultRoutes, long now) {
        this.cid = cid;
        this.name = Require.name(name);
        this.rules = rules;
        this.defaultRoutes = defaultRoutes;
        this.frameClock = new FrameClock(rules.frameNanos());
        this.levelKeepAlives = new KeepAlives(rules.keepAliveNanos());
        this.priorityKeepAlives = new KeepAlives(rules.priorityKeepAliveNanos());
        this.announcer = new Announcer(this, now);
    }

    public UUID cid() {
        return cid;
    }

    public String name() {
        return name;
    }

    public void setName(String name) {
        if (!Require.name(name).equals(this.name)) {
            this.name = name;
            forEach(OutgoingUniverse::nameChanged);
            announcer.listChanged();
        }
    }

    public int universeCount() {
        return universeCount;
    }

    public UniverseSet universes() {
        IntStream.Builder numbers = IntStream.builder();
        forEach(universe -> numbers.add(universe.number()));
        return UniverseSet.of(numbers.build().toArray());
    }

    /** Adds a universe that it does not have, with default settings and no routes. */
    public OutgoingUniverse add(int number) {
        // A universe that was removed is kept, because its sequence must go on and it may still be terminating.
        OutgoingUniverse universe = universes.get(Require.universe(number));
        if (universe == null) {
            universe = new OutgoingUniverse(this, number);
            universes.put(number, universe);
        }
        universe.present = true;
        universeCount++;
        return universe;
    }

    public void remove(OutgoingUniverse universe) {
        if (universe.present) {
            universe.present = false;
            universeCount--;
            universe.reset();
        }
    }

    /** Sends every universe as if it had just changed. */
    public void restart() {
        forEach(OutgoingUniverse::restart);
    }

    /** Sends each universe on a route once more, because the route has missed packets. */
    public void refresh(Route route) {
        forEach(universe -> universe.refresh(route));
    }

    /** Sends a sync packet now: to the universes that name the address, or everywhere if none does. */
    public void sendSync(int address) {
        SyncSender sync = syncSender(Require.universe(address));
        sync.send(sync.routes().isEmpty() ? allRoutes() : sync.routes());
    }

    /** Runs changes so that the slots they set are put back if they throw. */
    public void atomically(Runnable changes) {
        journal.run(changes);
    }

    /** Makes a frame fall due in every period, changed or not, for a caller that draws each one. */
    public void setContinuous(boolean continuous) {
        this.continuous = continuous;
    }

    /** Removes every universe and stops discovery. Polling must go on until {@link #isFinished()}. */
    public void close() {
        closed = true;
        continuous = false;
        forEach(this::remove);
    }

    public boolean isFinished() {
        return closed && activeCount == 0 && dueSyncs.isEmpty();
    }

    /** Tells whether the next frame is due as soon as the rate allows, so that a change cannot bring it forward. */
    public boolean isBusy() {
        return activeCount > 0 || continuous;
    }

    public boolean isFrameDue(long now) {
        return dueSyncs.isEmpty() && frameDeadline() <= now;
    }

    public long nextDeadline() {
        long sending = dueSyncs.isEmpty() ? frameDeadline() : syncDeadlineNanos;
        return closed ? sending : Math.min(sending, announcer.nextDeadline());
    }

    /** Sends a frame or its sync packets, never both, and discovery, as far as they are due. */
    public void poll(long now) {
        if (isFrameDue(now)) {
            sendFrame(now);
        } else if (!dueSyncs.isEmpty() && syncDeadlineNanos <= now) {
            sendSyncs();
        }
        if (!closed) {
            announcer.poll(now);
        }
    }

    /** Says when the last frame's data really left, which is where the sync delay starts. */
    public void frameLeft(long now) {
        syncDeadlineNanos = now + rules.syncDelayNanos();
    }

    private long frameDeadline() {
        long wanted = isBusy() ? 0 : Math.min(levelKeepAlives.nextDeadline(), priorityKeepAlives.nextDeadline());
        return Math.max(wanted, frameClock.earliestNanos());
    }

    private void sendFrame(long now) {
        levelKeepAlives.wake(now);
        priorityKeepAlives.wake(now);
        int kept = 0;
        for (int i = 0; i < activeCount; i++) {
            OutgoingUniverse universe = active[i];
            if (universe.sendFrame(now)) {
                if (kept != i) {
                    active[kept] = universe;
                }
                kept++;
            }
        }
        activeCount = kept;
        frameClock.frameSent(now, isBusy());
        frameLeft(now);
    }

    private void sendSyncs() {
        for (int i = 0; i < dueSyncs.size(); i++) {
            SyncSender sync = dueSyncs.get(i);
            sync.due = false;
            sync.send(sync.routes());
        }
        dueSyncs.clear();
    }

    void activate(OutgoingUniverse universe) {
        if (activeCount == active.length) {
            active = Arrays.copyOf(active, activeCount * 2);
        }
        active[activeCount++] = universe;
    }

    void requestSync(@Nullable SyncSender sync) {
        if (sync != null && !sync.due) {
            sync.due = true;
            dueSyncs.add(sync);
        }
    }

    SyncSender syncSender(int address) {
        return syncSenders.computeIfAbsent(address, same -> new SyncSender(cid, address));
    }

    List<Route> allRoutes() {
        if (universeCount == 0) {
            return defaultRoutes.get();
        }
        Set<Route> routes = new LinkedHashSet<>();
        forEach(universe -> routes.addAll(universe.routes()));
        return List.copyOf(routes);
    }

    void forEach(Consumer<OutgoingUniverse> action) {
        universes.forEach(universe -> {
            if (universe.present) {
                action.accept(universe);
            }
        });
    }
}
