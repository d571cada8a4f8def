package io.sacn4j.simulation;

import io.sacn4j.ReceiverSettings;
import io.sacn4j.simulation.Tally.Count;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A slow, plain receiver with the rules of docs/receiving.md and docs/failover.md, sharing no code with the engine. It has no timers: it
 * searches all its state for the next deadline, and merges from scratch after everything that happens. Its own time
 * leaves out what a stall lasts beyond a keep-alive.
 */
final class Model {
    static final long TIMEOUT = 2_500_000_000L;

    static final long KEEP_ALIVE = 1_250_000_000L;

    private static final long SEQUENCE_WRAP = 200_000_000L;

    private record Heard(long nanos, Message message) {}

    private static final class Sync {
        final Map<Integer, Heard> lastOfDesk = new HashMap<>();
        final Set<Integer> unheardSinceGap = new HashSet<>();
        Heard lastArrival;
        boolean passedOver;

        /** When a sync packet last counted, or -1 if none has for 2.5 s. */
        long activeNanos = -1;
    }

    final Transcript transcript = new Transcript();
    final ReceiverSettings settings;
    final Tally tally;
    long now;

    private final Map<Integer, ModelUniverse> universes = new TreeMap<>();
    private final Map<Integer, Sync> syncs = new HashMap<>();
    private long timersRanNanos = -1;
    private long leftOutNanos;
    private long deafUntilNanos = -TIMEOUT;
    private boolean sampling;

    /** When the stall began whose packets are being read, or -1. */
    private long stalledNanos = -1;

    Model(ReceiverSettings settings, Tally tally) {
        this.settings = settings;
        this.tally = tally;
        this.sampling = !settings.sampling().isZero();
        settings.universes().forEach(number -> universes.put(number, new ModelUniverse(this, number)));
    }

    /** Lets everything happen that falls due up to and including this time. */
    void runUntil(long nanos) {
        for (long due = nextDeadline(); due <= nanos - leftOutNanos; due = nextDeadline()) {
            now = due;
            checkDeadlines();
        }
    }

    /** The receiver has not run between two times. What waited for it comes next, and then {@link #caughtUp}. */
    void stalled(long fromNanos, long toNanos) {
        stalledNanos = fromNanos - leftOutNanos;
        leftOutNanos += Math.max(0, toNanos - fromNanos - KEEP_ALIVE);
        now = toNanos - leftOutNanos;
        deafUntilNanos = toNanos - fromNanos > KEEP_ALIVE ? now : deafUntilNanos;
    }

    void caughtUp(boolean overflowed) {
        deafUntilNanos = overflowed ? now : deafUntilNanos;
        if (deafUntilNanos == now && now - stalledNanos >= SEQUENCE_WRAP) {
            universes.values().forEach(universe -> universe.sources.forEach(source -> source.sequence = -1));
            syncs.values().forEach(sync -> sync.unheardSinceGap.addAll(sync.lastOfDesk.keySet()));
        }
        stalledNanos = -1;
        checkDeadlines();
    }

    /** Returns the time on the network's clock. */
    long networkNanos() {
        return now + leftOutNanos;
    }

    /** Returns the earliest that the packet in hand can have arrived. */
    long arrivalNanos() {
        return stalledNanos >= 0 ? stalledNanos : now;
    }

    /** Returns when a silence is long enough: a keep-alive after any deafness, but at most 2.5 s late. */
    long end(long sinceNanos, long length) {
        long end = sinceNanos + length;
        long afterDeafness = deafUntilNanos + Math.min(length, KEEP_ALIVE);
        return afterDeafness <= end ? end : Math.min(afterDeafness, end + TIMEOUT);
    }

    boolean hasLasted(long sinceNanos, long length) {
        boolean lasted = length == 0 || end(sinceNanos, length) <= arrivalNanos();
        if (!lasted && sinceNanos + length <= now) {
            tally.add(Count.SILENCES_EXCUSED);
        }
        return lasted;
    }

    boolean isSampling() {
        return sampling;
    }

    private void checkDeadlines() {
        timersRanNanos = now;
        universes.values().forEach(ModelUniverse::checkDeadlines);
        sampling = sampling && !hasLasted(0, settings.sampling().toNanos());
        universes.values().forEach(ModelUniverse::show);
        syncs.forEach(this::checkSyncLoss);
        universes.values().forEach(ModelUniverse::show);
    }

    void receive(long nanos, Message message, InetAddress path) {
        if (stalledNanos < 0) {
            runUntil(nanos - 1);
            now = nanos - leftOutNanos;
            timersRanNanos = now - 1;
        }
        transcript.nextDatagram();
        if (message.type == Message.Type.SYNC) {
            receiveSync(message);
        } else if (message.type == Message.Type.DATA && universes.containsKey(message.universe())) {
            universes.get(message.universe()).receive(message, path);
        }
    }

    boolean isHolding(ModelSource source) {
        return source.syncAddress != 0
                && (sync(source.syncAddress).activeNanos >= 0 || (source.wasReleased && !source.forced));
    }

    /** An address that no data names is known only by its last packet. */
    void beforeNaming(int address) {
        if (naming(address).isEmpty()) {
            Sync sync = sync(address);
            sync.lastOfDesk.clear();
            sync.unheardSinceGap.clear();
            sync.passedOver = false;
            sync.activeNanos = -1;
            if (sync.lastArrival != null && now - sync.lastArrival.nanos < TIMEOUT) {
                sync.lastOfDesk.put(sync.lastArrival.message.desk(), sync.lastArrival);
                sync.activeNanos = sync.lastArrival.nanos;
            }
        }
    }

    void forgetSyncPacketsOf(ModelSource lost) {
        Sync sync = sync(lost.syncAddress);
        sync.lastOfDesk.remove(lost.desk);
        if (sync.lastArrival != null && sync.lastArrival.message.desk() == lost.desk) {
            sync.lastArrival = null;
        }
    }

    private void receiveSync(Message message) {
        Sync sync = sync(message.syncAddress());
        sync.lastArrival = new Heard(now, message);
        Heard last = sync.lastOfDesk.get(message.desk());
        boolean known = last != null && now - last.nanos < TIMEOUT;
        boolean afterGap = sync.unheardSinceGap.remove(message.desk());
        if (known && !afterGap && Message.isLate(last.message.sequence(), message.sequence())) {
            return;
        }
        sync.lastOfDesk.put(message.desk(), sync.lastArrival);
        sync.activeNanos = now;
        boolean jumped = known && ((message.sequence() - last.message.sequence()) & 0xFF) > 1;
        sync.passedOver = jumped && (afterGap || stalledNanos >= 0) && !sync.passedOver;
        if (sync.passedOver) {
            tally.add(Count.SYNC_PACKETS_PASSED_OVER);
            return;
        }
        for (ModelSource source : naming(message.syncAddress())) {
            source.release();
            source.wasReleased = true;
        }
        universes.values().forEach(ModelUniverse::show);
    }

    private void checkSyncLoss(int address, Sync sync) {
        if (sync.activeNanos >= 0 && hasLasted(sync.activeNanos, TIMEOUT)) {
            sync.activeNanos = -1;
            for (ModelSource source : naming(address)) {
                if (isHolding(source)) {
                    tally.add(Count.SYNC_FREEZES);
                } else {
                    tally.add(Count.SYNC_GOES_LIVE);
                    source.release();
                }
            }
        }
    }

    private long nextDeadline() {
        long next = ifAhead(end(0, settings.sampling().toNanos()));
        for (Sync sync : syncs.values()) {
            next = Math.min(next, sync.activeNanos < 0 ? next : ifAhead(end(sync.activeNanos, TIMEOUT)));
        }
        for (ModelUniverse universe : universes.values()) {
            for (ModelSource source : universe.sources) {
                next = Math.min(next, ifAhead(end(source.heardNanos, TIMEOUT)));
                next = Math.min(next, ifAhead(end(source.prioritiesNanos, TIMEOUT)));
                next = Math.min(next, ifAhead(end(source.waitSinceNanos, source.waitNanos)));
                if (source.prioritiesNanos >= 0) {
                    // Levels can outlive priorities that are overdue, which then expire after that instant's packets.
                    next = Math.min(next, ifAhead(source.heardNanos));
                }
            }
        }
        return next;
    }

    private long ifAhead(long nanos) {
        return nanos > timersRanNanos ? nanos : Long.MAX_VALUE;
    }

    private Sync sync(int address) {
        return syncs.computeIfAbsent(address, first -> new Sync());
    }

    private List<ModelSource> naming(int address) {
        return universes.values().stream()
                .flatMap(universe -> universe.sources.stream())
                .filter(source -> source.syncAddress == address)
                .toList();
    }
}
