package io.sacn4j.protocol.source;

import io.sacn4j.protocol.wire.Require;
import io.sacn4j.protocol.wire.UniverseTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One source: decides which packets its universes send, and when. An idle universe costs nothing. Not thread-safe. */
public final class SourceMachine {
    final KeepAliveQueue levelKeepAlives;
    final KeepAliveQueue priorityKeepAlives;
    final KeepAliveQueue repeats;
    final DataPacketBuffer packet;
    final Slots scratch = new Slots();
    SourceRules rules;

    private final UUID cid;
    private final Supplier<List<SendRoute>> defaultRoutes;
    private final DiscoveryAnnouncer announcer;
    private final FrameClock frameClock;
    private final InterfaceLoad frameLoad = new InterfaceLoad();
    private final UniverseTable<OutgoingUniverse> universes = new UniverseTable<>();
    private final Map<Integer, SyncSender> syncSenders = new HashMap<>();
    private final List<SyncSender> dueSyncs = new ArrayList<>();
    private final ActiveUniverses active = new ActiveUniverses();
    private long frameNanos;
    private String name;
    private int universeCount;
    private long universeChanges;
    private long syncDeadlineNanos;
    private long keepAliveStepNanos;

    /**
     * Whether the frame under way, or else the last, has nothing but keep-alives. A change then need not wait for the grid: the rate is
     * limited for each universe, and a large still look has some keep-alive in most frames.
     */
    private boolean onlyKeepAlives;

    /** When each universe that has changed since then will be a frame from its own last packet. */
    private long changesAllowedNanos;

    /** Noted and not done at once, so that a run of new names visits the universes once. */
    private boolean renamed;

    private boolean continuous;
    private boolean closed;

    /**
     * Makes a source with no universes.
     *
     * @param padded whether levels and priorities are filled up to 512 slots with zeros
     * @param defaultRoutes where discovery and sync packets go while it has none
     */
    public SourceMachine(
            UUID cid,
            String name,
            boolean padded,
            SourceRules rules,
            Supplier<List<SendRoute>> defaultRoutes,
            long now) {
        this.cid = cid;
        this.name = Require.name(name);
        this.rules = rules;
        this.defaultRoutes = defaultRoutes;
        this.packet = new DataPacketBuffer(cid, name, padded);
        this.frameClock = new FrameClock(periodNanos());
        this.repeats = new KeepAliveQueue(rules.repeatNanos());
        this.levelKeepAlives = new KeepAliveQueue(rules.keepAliveNanos());
        this.priorityKeepAlives = new KeepAliveQueue(rules.priorityKeepAliveNanos());
        this.announcer = new DiscoveryAnnouncer(this, now);
    }

    public SourceRules rules() {
        return rules;
    }

    public FrameClock frameClock() {
        return frameClock;
    }

    public void setName(String next) {
        if (!Require.name(next).equals(name)) {
            name = next;
            packet.setName(next);
            renamed = true;
            announcer.listChanged();
        }
    }

    public void setRules(SourceRules next) {
        rules = next;
        frameClock.setPeriod(periodNanos());
        repeats.setInterval(next.repeatNanos());
        levelKeepAlives.setInterval(next.keepAliveNanos());
        priorityKeepAlives.setInterval(next.priorityKeepAliveNanos());
    }

    /** Takes up the sequence numbers of a finished source with the same CID, so that receivers see one count. */
    public void continueFrom(SourceMachine earlier) {
        earlier.universes.forEach(universe -> universe(universe.number()).stream.continueFrom(universe.stream));
        earlier.syncSenders.forEach((address, sync) -> syncSender(address).continueFrom(sync));
        frameClock.frameWasLate(earlier.frameClock.earliestNanos() - earlier.periodNanos() / 2);
    }

    /** Returns a universe. If it does not have it, it adds it with default settings and no routes. */
    public OutgoingUniverse add(int number) {
        OutgoingUniverse universe = universe(Require.universe(number));
        universeCount += universe.present ? 0 : 1;
        universe.present = true;
        return universe;
    }

    /** Returns a universe, added or not. One that was removed is kept, as its sequence goes on and it may still be terminating. */
    public OutgoingUniverse universe(int number) {
        OutgoingUniverse universe = universes.get(number);
        if (universe == null) {
            universe = new OutgoingUniverse(this, number);
            universes.put(number, universe);
        }
        return universe;
    }

    public void remove(OutgoingUniverse universe) {
        if (universe.present) {
            universe.present = false;
            universeCount--;
            universe.reset();
        }
    }

    /** Visits the universes that have been added. */
    public void forEach(Consumer<OutgoingUniverse> action) {
        universes.forEach(universe -> {
            if (universe.present) {
                action.accept(universe);
            }
        });
    }

    /** Returns a number that grows whenever a universe starts, stops, or changes its routes or sync address. */
    public long universeChanges() {
        return universeChanges;
    }

    /** Sends each universe on a route once more, because the route has missed packets. */
    public void refresh(SendRoute route) {
        forEach(universe -> universe.refresh(route));
    }

    /** Sends a sync packet now: to the universes that name the address, or everywhere if none does. */
    public void sendSync(int address) {
        SyncSender sync = syncSender(Require.universe(address));
        List<SendRoute> routes = sync.routes().isEmpty() ? allRoutes() : sync.routes();
        sync.send(routes);
        if (SendRoute.anyMulticast(routes)) {
            announcer.syncMulticast(address);
        }
    }

    /** Makes a frame fall due in every period, changed or not, for a caller that draws each one. */
    public void setContinuous(boolean continuous) {
        this.continuous = continuous;
        if (rules.immediate()) {
            frameClock.setPeriod(periodNanos());
        }
    }

    /** Removes every universe and stops discovery. Polling must go on until {@link #isFinished()}. */
    public void close() {
        closed = true;
        continuous = false;
        forEach(this::remove);
        renamed = false;
    }

    public boolean isFinished() {
        return closed && active.isEmpty() && dueSyncs.isEmpty();
    }

    /** Tells whether the next frame is due as soon as the rate allows, so that a change cannot bring it forward. */
    public boolean isBusy() {
        return !active.isEmpty() || continuous || renamed;
    }

    /** Returns when the next frame should be sent, once the last one's sync packets have been. */
    public long frameDeadline() {
        long keepAlive = Math.min(levelKeepAlives.nextDeadline(), priorityKeepAlives.nextDeadline());
        long wanted = isBusy() ? 0 : Math.min(repeats.nextDeadline(), Math.max(keepAlive, keepAliveStepNanos));
        long onGrid = Math.max(wanted, Math.max(frameClock.gridNanos(), frameClock.earliestNanos()));
        return mayLeaveGrid() ? Math.min(onGrid, changesAllowedNanos) : onGrid;
    }

    /** Has keep-alives spread over several frames when more than this many fall due together; 0 for never. */
    public void spreadKeepAlives(int burstPackets) {
        levelKeepAlives.spreadOver(burstPackets);
        priorityKeepAlives.spreadOver(burstPackets);
    }

    /** Settles which universes are in the frame. Must come before {@link #beginFrame}. */
    public void prepareFrame(long now) {
        if (renamed) {
            renamed = false;
            forEach(OutgoingUniverse::restart);
        }
        repeats.wake(now, rules.frameNanos());
        boolean offGrid = mayLeaveGrid() && changesAllowedNanos <= now && now < frameClock.gridNanos();
        onlyKeepAlives = !isBusy();
        changesAllowedNanos = 0;
        if (offGrid) {
            frameClock.restartGrid();
        } else if (now >= keepAliveStepNanos) {
            long stepNanos = isImmediate() ? SourceRules.KEEP_ALIVE_STEP_NANOS : rules.frameNanos();
            levelKeepAlives.wake(now, stepNanos);
            priorityKeepAlives.wake(now, stepNanos);
            keepAliveStepNanos = isImmediate() ? now + stepNanos : 0;
        }
    }

    /** Tells whether the prepared frame has more than so many packets for one interface. Unicast may leave by any. */
    public boolean frameExceeds(int packets) {
        return active.exceed(packets, frameLoad);
    }

    /**
     * Starts the prepared frame, and returns how many universes it has. Nothing may be set until it is complete.
     *
     * @param begunNanos when the drawing of the frame began, or {@code now}
     * @param paced whether it will leave in steps, each of which should then have a share for every destination
     */
    public int beginFrame(long begunNanos, long now, boolean paced) {
        active.putPostponedLast();
        if (paced) {
            active.interleave();
        }
        frameNanos = now;
        frameClock.frameBegins(begunNanos, now);
        return active.beginFrame();
    }

    /** Returns about how many bytes of a paced frame go to its only destination, or 0 if it has several or is multicast. */
    public long frameBytesToSoleHost() {
        return active.bytesToSoleHost();
    }

    /** Sends the frame's data up to its {@code end}th universe; true if that completes it. */
    public boolean sendFrameUpTo(int end) {
        boolean complete = active.sendUpTo(end, frameNanos);
        if (complete) {
            frameClock.frameEnds(isBusy());
            onlyKeepAlives &= dueSyncs.isEmpty() && !isBusy();
            frameLeft(frameNanos);
        }
        return complete;
    }

    /** Tells whether the frame under way may give way to a change, as it has only keep-alives. */
    public boolean canPostponeFrame() {
        return onlyKeepAlives && dueSyncs.isEmpty();
    }

    /** Ends such a frame where it has got to. The rest follow the next changes. */
    public void postponeFrame() {
        active.postponeRest();
    }

    /** Says when the last frame's data really left, which is where the sync delay starts. */
    public void frameLeft(long now) {
        syncDeadlineNanos = now + rules.syncDelayNanos();
    }

    /** Returns when the last frame's sync packets should be sent, or {@link Long#MAX_VALUE} if there are none. */
    public long syncDeadline() {
        return dueSyncs.isEmpty() ? Long.MAX_VALUE : syncDeadlineNanos;
    }

    public void sendSyncs() {
        for (int i = 0; i < dueSyncs.size(); i++) {
            dueSyncs.get(i).releaseFrame();
        }
        dueSyncs.clear();
    }

    /** Sends the discovery pages if they are due, and returns when to be called again. */
    public long announce(long now) {
        return closed ? Long.MAX_VALUE : announcer.poll(now);
    }

    /** Tells whether the universes have yet to be sent with a new name. */
    boolean isRenamed() {
        return renamed;
    }

    boolean isImmediate() {
        return rules.immediate() && !continuous;
    }

    private boolean mayLeaveGrid() {
        return onlyKeepAlives && !active.isEmpty() && !continuous && !renamed;
    }

    private long periodNanos() {
        return isImmediate() ? SourceRules.IMMEDIATE_FRAME_NANOS : rules.frameNanos();
    }

    UUID cid() {
        return cid;
    }

    String name() {
        return name;
    }

    int universeCount() {
        return universeCount;
    }

    void universesChanged() {
        universeChanges++;
        active.routesChanged();
        announcer.listChanged();
    }

    /** Keeps a universe that is wanted again from following its last packet too closely. */
    void restEnded(long restingSinceNanos) {
        changesAllowedNanos = Math.max(changesAllowedNanos, restingSinceNanos + periodNanos());
    }

    void activate(OutgoingUniverse universe) {
        active.add(universe);
    }

    void requestSync(@Nullable SyncSender sync) {
        if (sync != null && !sync.due) {
            sync.frameSent();
            dueSyncs.add(sync);
        }
    }

    SyncSender syncSender(int address) {
        return syncSenders.computeIfAbsent(address, same -> new SyncSender(cid, address));
    }

    List<SendRoute> allRoutes() {
        if (universeCount == 0) {
            return defaultRoutes.get();
        }
        Set<SendRoute> routes = new LinkedHashSet<>();
        forEach(universe -> routes.addAll(universe.routes()));
        return List.copyOf(routes);
    }
}
