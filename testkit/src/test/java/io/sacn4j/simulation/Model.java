package io.sacn4j.simulation;

import io.sacn4j.ReceiverSettings;
import io.sacn4j.simulation.Tally.Count;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A slow, plain receiver with the rules of docs/receiving.md, sharing no code with the engine. It has no timers: it
 * searches all its state for the next deadline, and merges from scratch after everything that happens.
 */
final class Model {
    static final long TIMEOUT = 2_500_000_000L;

    private record Heard(long nanos, Message message) {}

    private static final class Sync {
        final Map<Integer, Heard> lastOfDesk = new HashMap<>();
        Heard lastArrival;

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

    Model(ReceiverSettings settings, Tally tally) {
        this.settings = settings;
        this.tally = tally;
        settings.universes().forEach(number -> universes.put(number, new ModelUniverse(this, number)));
    }

    /** Lets everything happen that falls due up to and including this time. */
    void runUntil(long nanos) {
        for (long due = nextDeadline(); due <= nanos; due = nextDeadline()) {
            now = due;
            timersRanNanos = due;
            syncs.forEach(this::checkSyncLoss);
            universes.values().forEach(ModelUniverse::checkDeadlines);
        }
    }

    void receive(long nanos, Message message, InetAddress path) {
        runUntil(nanos - 1);
        timersRanNanos = nanos - 1;
        now = nanos;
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
        if (last != null && now - last.nanos < TIMEOUT && Message.isLate(last.message.sequence(), message.sequence())) {
            return;
        }
        sync.lastOfDesk.put(message.desk(), sync.lastArrival);
        sync.activeNanos = now;
        for (ModelSource source : naming(message.syncAddress())) {
            source.release();
            source.wasReleased = true;
        }
        universes.values().forEach(ModelUniverse::show);
    }

    private void checkSyncLoss(int address, Sync sync) {
        if (sync.activeNanos >= 0 && now - sync.activeNanos >= TIMEOUT) {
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
        long next = ifAhead(settings.sampling().toNanos());
        for (Sync sync : syncs.values()) {
            next = Math.min(next, sync.activeNanos < 0 ? next : ifAhead(sync.activeNanos + TIMEOUT));
        }
        for (ModelUniverse universe : universes.values()) {
            for (ModelSource source : universe.sources) {
                next = Math.min(next, ifAhead(source.heardNanos + TIMEOUT));
                next = Math.min(next, ifAhead(source.prioritiesNanos + TIMEOUT));
                next = Math.min(next, ifAhead(source.untilNanos));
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
