package io.sacn4j.protocol.source;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.PacketWriter;
import java.util.BitSet;
import java.util.List;

/** Sends a source's universe discovery pages every 10 s, and within a second of a change (E1.31 4.3, 12). */
final class DiscoveryAnnouncer {
    private static final long INTERVAL_NANOS = E131.DISCOVERY_INTERVAL.toNanos();
    /** A list that is being built is announced once it has stood this long. */
    private static final long SETTLE_NANOS = 250_000_000;
    /** The longest that a change waits, and the shortest time between two announcements. */
    private static final long SPACING_NANOS = 900_000_000;

    private final SourceMachine machine;
    /** The addresses of sync packets that were multicast by hand, in this interval and in the last. */
    private BitSet syncAddresses = new BitSet();

    private BitSet olderSyncAddresses = new BitSet();
    private long syncAddressesSinceNanos;
    private long regularNanos;
    private long changeNanos = Long.MAX_VALUE;
    private long changeAtLatestNanos = Long.MAX_VALUE;
    private long announcedNanos = -SPACING_NANOS;
    private boolean changed;
    private boolean stale = true;
    private BitSet listed = new BitSet();
    private String name;
    private byte[][] pages = {};
    private List<SendRoute> routes = List.of();

    DiscoveryAnnouncer(SourceMachine machine, long now) {
        this.machine = machine;
        this.name = machine.name();
        this.regularNanos = now + INTERVAL_NANOS;
        this.syncAddressesSinceNanos = now;
    }

    /** Notes that the list may have changed. */
    void listChanged() {
        stale = true;
        changed = true;
    }

    void syncMulticast(int address) {
        if (!syncAddresses.get(address)) {
            syncAddresses.set(address);
            listChanged();
        }
    }

    /** Sends the pages if they are due, and returns when to be called again. */
    long poll(long now) {
        if (changed) {
            changed = false;
            changeAtLatestNanos = Math.min(changeAtLatestNanos, now + SPACING_NANOS);
            changeNanos = Math.max(Math.min(now + SETTLE_NANOS, changeAtLatestNanos), announcedNanos + SPACING_NANOS);
        }
        boolean regular = now >= regularNanos;
        if (regular || now >= changeNanos) {
            changeNanos = Long.MAX_VALUE;
            changeAtLatestNanos = Long.MAX_VALUE;
            forgetOldSyncAddresses(now);
            boolean news = (stale || machine.universeCount() == 0) && rebuild();
            if (regular || news) {
                // Each announcement starts an interval, and E1.31 4.3 allows one more within it.
                regularNanos =
                        (regular && now - regularNanos < INTERVAL_NANOS / 2 ? regularNanos : now) + INTERVAL_NANOS;
                announcedNanos = now;
                send();
            }
        }
        return Math.min(regularNanos, changeNanos);
    }

    private void forgetOldSyncAddresses(long now) {
        if (now - syncAddressesSinceNanos >= INTERVAL_NANOS
                && !(syncAddresses.isEmpty() && olderSyncAddresses.isEmpty())) {
            olderSyncAddresses = syncAddresses;
            syncAddresses = new BitSet();
            syncAddressesSinceNanos = now;
            stale = true;
        }
    }

    /** Tells whether there is anything that receivers have not been told. That a new source sends nothing yet is no news. */
    private boolean rebuild() {
        BitSet next = (BitSet) syncAddresses.clone();
        next.or(olderSyncAddresses);
        machine.forEach(universe -> {
            if (universe.isSending() && SendRoute.anyMulticast(universe.routes())) {
                next.set(universe.number());
                next.set(universe.header().syncAddress());
            }
        });
        next.clear(0);
        List<SendRoute> multicast =
                machine.allRoutes().stream().filter(SendRoute::isMulticast).toList();
        boolean news = !next.equals(listed)
                || (!next.isEmpty() && !(name.equals(machine.name()) && routes.containsAll(multicast)));
        listed = next;
        name = machine.name();
        pages = PacketWriter.discovery(machine.cid(), name, next.stream().toArray());
        routes = multicast;
        stale = false;
        return news;
    }

    private void send() {
        for (int i = 0; i < routes.size(); i++) {
            for (byte[] page : pages) {
                routes.get(i).send(page, page.length, E131.DISCOVERY_UNIVERSE);
            }
        }
    }
}
