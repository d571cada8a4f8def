package io.sacn4j.artnet.machine;

import io.sacn4j.artnet.packet.ArtNetWriter;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Decides where an ArtSync must follow the data. A node that has had one holds all our data until the next, and only 4 s
 * without one end that. So once a node has had one, one follows everything that it is sent, synchronized or not.
 */
final class SyncSender {
    /** The specification's 4 s, and a margin for a node's slow clock. */
    private static final long HOLDING_NANOS = 5_000_000_000L;

    private static final class Target {
        final InetSocketAddress address;
        long holdsUntilNanos;
        boolean due;

        Target(InetSocketAddress address) {
            this.address = address;
        }
    }

    private final ArtNetLink link;
    private final Outbox outbox;
    private final OwnEchoes echoes;
    private final ArtNetWriter writer = new ArtNetWriter();
    private final Map<InetSocketAddress, Target> byAddress = new HashMap<>();
    private final List<Target> targets = new ArrayList<>();
    private final List<Target> due = new ArrayList<>();

    /** Nodes that were found by polling get theirs by broadcast, as the specification asks. */
    private boolean broadcastDue;

    private long everyoneHoldsUntilNanos;
    private long anyoneHoldsUntilNanos;

    SyncSender(ArtNetLink link, Outbox outbox, OwnEchoes echoes) {
        this.link = link;
        this.outbox = outbox;
        this.echoes = echoes;
    }

    /**
     * Notes that data has gone somewhere.
     *
     * @param polled whether the destination was found by polling
     */
    void dataSent(long now, InetSocketAddress to, boolean polled, boolean synced) {
        if (synced || now < everyoneHoldsUntilNanos) {
            if (polled) {
                broadcastDue = true;
            } else {
                makeDue(target(now, to));
            }
        } else if (now < anyoneHoldsUntilNanos) {
            Target known = byAddress.get(to);
            if (known != null && now < known.holdsUntilNanos) {
                makeDue(known);
            } else if (isBroadcast(to)) {
                for (int i = 0; i < targets.size(); i++) {
                    if (now < targets.get(i).holdsUntilNanos) {
                        makeDue(targets.get(i));
                    }
                }
            }
        }
    }

    /** Sends what the data since the last call needs. */
    void send(long now) {
        for (int i = 0; i < due.size(); i++) {
            Target target = due.get(i);
            target.due = false;
            target.holdsUntilNanos = now + HOLDING_NANOS;
            sendTo(now, target.address);
        }
        due.clear();
        if (broadcastDue) {
            broadcastDue = false;
            List<InetSocketAddress> broadcasts = link.broadcasts();
            for (int i = 0; i < broadcasts.size(); i++) {
                sendTo(now, broadcasts.get(i));
            }
        }
    }

    private void sendTo(long now, InetSocketAddress to) {
        int length = writer.sync(echoes.syncMark(now));
        outbox.add(writer, length, to, false);
        echoes.sent(now, OwnEchoes.SYNC, writer.bytes, length);
        anyoneHoldsUntilNanos = now + HOLDING_NANOS;
        if (isBroadcast(to)) {
            everyoneHoldsUntilNanos = anyoneHoldsUntilNanos;
        }
    }

    private boolean isBroadcast(InetSocketAddress to) {
        return link.loopsBack(to.getAddress()) && !link.isOwnAddress(to.getAddress());
    }

    private Target target(long now, InetSocketAddress to) {
        Target target = byAddress.get(to);
        if (target == null) {
            targets.removeIf(old -> !old.due && now >= old.holdsUntilNanos && byAddress.remove(old.address, old));
            target = new Target(to);
            byAddress.put(to, target);
            targets.add(target);
        }
        return target;
    }

    private void makeDue(Target target) {
        if (!target.due) {
            target.due = true;
            due.add(target);
        }
    }
}
