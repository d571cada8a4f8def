package io.sacn4j.artnet.machine;

import io.sacn4j.artnet.ArtNetSettings;
import io.sacn4j.artnet.packet.ArtNetWriter;
import io.sacn4j.protocol.E131;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Decides when each output is sent: at once, within the frame rate, and then every 800 ms; or else in every steady frame. */
final class DmxSender {
    private static final long KEEP_ALIVE_NANOS = 800_000_000;
    private static final long KEEP_ALIVE_SEARCH_NANOS = 20_000_000;

    /** Frames that come late and then early must not be held up for it. */
    private static final int FRAMES_OF_JITTER = 3;

    /** With this many packets waiting for the sending thread, frames are combined as if they were over the rate. */
    private static final int MAX_PACKETS_AHEAD = 1 << 15;

    private final ArtNetSettings settings;
    private final NodeTable nodes;
    private final Outbox outbox;
    private final OwnEchoes echoes;
    private final SyncSender syncs;
    private final long frameNanos;
    private final ArtNetWriter writer = new ArtNetWriter();
    private final List<OutgoingPort> all = new ArrayList<>();
    private final List<OutgoingPort> waiting = new ArrayList<>();
    private final List<OutgoingPort> holding = new ArrayList<>();

    /** When to look for keep-alives, or to start the next steady frame. */
    private long repeatNanos = Long.MAX_VALUE;

    private int closedInAll;
    private boolean allIsSorted;
    private boolean newWork;

    DmxSender(ArtNetSettings settings, ArtNetLink link, NodeTable nodes, Outbox outbox, OwnEchoes echoes) {
        this.settings = settings;
        this.nodes = nodes;
        this.outbox = outbox;
        this.echoes = echoes;
        this.syncs = new SyncSender(link, outbox, echoes);
        // A little above the rate, or a caller at exactly that rate would never catch up after a pause.
        this.frameNanos = (long) (1e9 / settings.frameRate() * (settings.steady() ? 1 : 44.0 / 45));
    }

    void add(OutgoingPort port) {
        all.add(port);
        allIsSorted = false;
    }

    /** Tells, once, that {@link #poll} is due sooner than it said. */
    boolean takeNewWork() {
        boolean taken = newWork;
        newWork = false;
        return taken;
    }

    /**
     * Sets levels that go as soon as they may.
     *
     * @param frame whether they go even if they are unchanged, or are replaced before the next {@link #poll}
     */
    void set(long now, OutgoingPort port, byte[] levels, int offset, int count, boolean frame) {
        dropHeld(port);
        makeWay(now, port);
        commit(now, port, levels, offset, count, settings.sync(), frame);
    }

    void hold(OutgoingPort port, byte[] levels, int offset, int count) {
        port.held = port.held.length == 0 ? new byte[E131.SLOTS] : port.held;
        System.arraycopy(levels, offset, port.held, 0, count);
        if (port.heldCount == 0) {
            holding.add(port);
        }
        port.heldCount = count;
    }

    void release(long now) {
        // First for all, so that no part of this release can leave with the last.
        for (int i = 0; i < holding.size(); i++) {
            makeWay(now, holding.get(i));
        }
        for (int i = 0; i < holding.size(); i++) {
            OutgoingPort port = holding.get(i);
            commit(now, port, port.held, 0, port.heldCount, true, true);
            port.heldCount = 0;
        }
        holding.clear();
    }

    /** Levels that are waiting still go out. */
    void stop(OutgoingPort port) {

        port.running = false;
        dropHeld(port);
    }

    /** Levels that are waiting go whatever the rate, since they must not follow those of a successor. */
    void close(long now, OutgoingPort port) {
        stop(port);
        if (port.waiting) {
            // The rest of its release must not come after the ArtSync.
            for (int i = 0; port.synced && i < waiting.size(); i++) {
                if (waiting.get(i).waiting && waiting.get(i).synced && waiting.get(i) != port) {
                    send(now, waiting.get(i));
                }
            }
            send(now, port);
            waiting.removeIf(other -> !other.waiting);
            syncs.send(now);
            newWork = true;
        }
        port.closed = true;
        if (++closedInAll > all.size() / 2) {
            closedInAll = 0;
            all.removeIf(other -> other.closed);
        }
    }

    void repeat(OutgoingPort port) {
        if (port.running && !settings.steady()) {
            queue(port);
        }
    }

    void repeatAll() {
        for (int i = 0; i < all.size(); i++) {
            repeat(all.get(i));
        }
    }

    /**
     * Sends what is due, and returns when to be called again.
     *
     * @param last whether there is no later call to leave anything to
     */
    long poll(long now, boolean last) {
        long deadline = Long.MAX_VALUE;
        if (settings.steady() && now >= repeatNanos) {
            sendSteadyFrame(now);
        } else if (now >= repeatNanos) {
            queueKeepAlives(now);
        }
        if (!settings.steady() || last) {
            deadline = sendWaiting(now, last);
        }
        newWork = false;
        return Math.min(deadline, repeatNanos);
    }

    /** Sends a frame that the sending thread has not yet come for, before it is replaced. */
    private void makeWay(long now, OutgoingPort port) {
        if (port.frameWaiting && !settings.steady() && dueNanos(port) <= now && outbox.size() < MAX_PACKETS_AHEAD) {
            sendWaiting(now, false);
        }
    }

    private void commit(
            long now, OutgoingPort port, byte[] levels, int offset, int count, boolean synced, boolean frame) {
        port.synced = synced;
        if (frame || !port.running || !Arrays.equals(port.levels, 0, port.count, levels, offset, offset + count)) {
            System.arraycopy(levels, offset, port.levels, 0, count);
            Arrays.fill(port.levels, count, Math.max(count, port.count), (byte) 0);
            port.count = count;

            port.running = true;
            port.frameWaiting = frame;
            queue(port);
            if (settings.steady() && repeatNanos == Long.MAX_VALUE) {
                repeatNanos = now;
                newWork = true;
            }
        }
    }

    private void dropHeld(OutgoingPort port) {
        if (port.heldCount > 0) {
            port.heldCount = 0;
            holding.remove(port);
        }
    }

    private void queue(OutgoingPort port) {
        if (!port.waiting) {
            port.waiting = true;
            waiting.add(port);
            newWork |= !settings.steady();
        }
    }

    private void queueKeepAlives(long now) {
        long next = Long.MAX_VALUE;
        for (int i = 0; i < all.size(); i++) {
            OutgoingPort port = all.get(i);
            if (port.running && now - port.sentNanos >= KEEP_ALIVE_NANOS) {
                queue(port);
            } else if (port.running) {
                next = Math.min(next, port.sentNanos + KEEP_ALIVE_NANOS);
            }
        }
        repeatNanos = Math.max(next, now + KEEP_ALIVE_SEARCH_NANOS);
    }

    private void sendSteadyFrame(long now) {
        if (!allIsSorted) {
            // Some pixel nodes take their last port address for the end of a frame.
            all.sort(Comparator.comparingInt(port -> port.portAddress));
            allIsSorted = true;
        }
        boolean any = false;
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i).running || all.get(i).waiting) {
                send(now, all.get(i));
                any = true;
            }
        }
        waiting.clear();
        syncs.send(now);
        // A frame that is a little late keeps the beat. Frames that were missed are not made up in a burst.
        long next = now - repeatNanos < frameNanos ? repeatNanos + frameNanos : now + frameNanos;
        repeatNanos = any ? next : Long.MAX_VALUE;
    }

    /** Synchronized outputs leave together, when the last of them may. Returns when the rest are due. */
    private long sendWaiting(long now, boolean last) {
        long syncedDueNanos = 0;
        for (int i = 0; i < waiting.size(); i++) {
            if (waiting.get(i).synced) {
                syncedDueNanos = Math.max(syncedDueNanos, dueNanos(waiting.get(i)));
            }
        }
        long deadline = Long.MAX_VALUE;
        int kept = 0;
        for (int i = 0; i < waiting.size(); i++) {
            OutgoingPort port = waiting.get(i);
            long due = port.synced ? syncedDueNanos : dueNanos(port);
            if (due <= now || last) {
                send(now, port);
            } else {
                waiting.set(kept++, port);
                deadline = Math.min(deadline, due);
            }
        }
        newWork |= kept < waiting.size();
        while (waiting.size() > kept) {
            waiting.remove(waiting.size() - 1);
        }
        syncs.send(now);
        return deadline;
    }

    private long dueNanos(OutgoingPort port) {
        return port.busyUntilNanos - FRAMES_OF_JITTER * frameNanos;
    }

    private void send(long now, OutgoingPort port) {
        boolean polled = port.hosts.isEmpty() && settings.destinations().isEmpty();
        List<InetSocketAddress> destinations = polled
                ? nodes.subscribers(port.portAddress)
                : port.hosts.isEmpty() ? settings.destinations() : port.hosts;
        if (!destinations.isEmpty()) {
            port.sequence = echoes.nextSequence(port.portAddress, port.sequence);
            port.shared.lastSequence = port.sequence;
            int sequence = echoes.mayCount(now, port.portAddress) ? port.sequence : 0;
            int length = writer.dmx(port.portAddress, sequence, port.levels, settings.pad() ? E131.SLOTS : port.count);
            echoes.sent(now, port.portAddress, writer.bytes, length);
            for (int i = 0; i < destinations.size(); i++) {
                InetSocketAddress to = destinations.get(i);
                if (!port.hosts.isEmpty() || !port.shared.claimed.contains(to)) {
                    outbox.add(writer, length, to, false);
                    syncs.dataSent(now, to, polled, port.synced);
                }
            }
        }
        port.waiting = false;
        port.frameWaiting = false;
        port.sentNanos = now;
        port.busyUntilNanos = Math.max(port.busyUntilNanos, now) + frameNanos;
        if (!settings.steady()) {
            repeatNanos = Math.min(repeatNanos, now + KEEP_ALIVE_NANOS);
        }
    }
}
