package io.sacn4j.artnet.machine;

import io.sacn4j.artnet.packet.ArtNetWriter;
import io.sacn4j.platform.socket.Endpoint;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.UniverseTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Decides when each port address is sent: at each change, within the frame rate, and then every 800 ms. */
final class DmxSender {
    private static final long KEEP_ALIVE_NANOS = 800_000_000;
    private static final long KEEP_ALIVE_SEARCH_NANOS = 20_000_000;

    /** Frames that come late and then early must not be held up for it. */
    private static final int FRAMES_OF_JITTER = 3;

    private static final class Port {
        final int portAddress;
        final byte[] levels = new byte[E131.SLOTS];
        int count;
        byte[] held = {};
        int heldCount;
        int sequence;
        long sentNanos;

        /** When the frames sent so far would have ended at the full rate. */
        long busyUntilNanos;

        boolean running;
        boolean waiting;
        boolean synced;

        Port(int portAddress) {
            this.portAddress = portAddress;
        }
    }

    private final ArtNetLink link;
    private final IntFunction<List<Endpoint>> destinations;
    private final long frameNanos;
    private final ArtNetWriter writer = new ArtNetWriter();
    private final UniverseTable<Port> table = new UniverseTable<>();
    private final List<Port> all = new ArrayList<>();
    private final List<Port> waiting = new ArrayList<>();
    private final List<Port> holding = new ArrayList<>();
    private int syncedPorts;
    private boolean syncDue;
    private long keepAliveNanos = Long.MAX_VALUE;

    DmxSender(ArtNetLink link, IntFunction<List<Endpoint>> destinations, double frameRate) {
        this.link = link;
        this.destinations = destinations;
        // A little above the rate, or a caller at exactly that rate would never catch up after a pause.
        this.frameNanos = (long) (1e9 / frameRate * 44 / 45);
    }

    boolean hasEverSent(int portAddress) {
        return table.get(portAddress) != null;
    }

    void set(int portAddress, byte[] levels, int offset, int count) {
        Port port = port(portAddress);
        dropHeld(port);
        commit(port, levels, offset, count, false);
    }

    void hold(int portAddress, byte[] levels, int offset, int count) {
        Port port = port(portAddress);
        port.held = port.held.length == 0 ? new byte[E131.SLOTS] : port.held;
        System.arraycopy(levels, offset, port.held, 0, count);
        if (port.heldCount == 0) {
            holding.add(port);
        }
        port.heldCount = count;
    }

    void release() {
        for (int i = 0; i < holding.size(); i++) {
            Port port = holding.get(i);
            commit(port, port.held, 0, port.heldCount, true);
            port.heldCount = 0;
        }
        holding.clear();
    }

    /** A change that is waiting still goes out. */
    void stop(int portAddress) {
        Port port = table.get(portAddress);
        if (port != null) {
            port.running = false;
            dropHeld(port);
            if (!port.waiting) {
                setSynced(port, false);
            }
        }
    }

    void repeat(int portAddress) {
        Port port = table.get(portAddress);
        if (port != null && port.running) {
            queue(port);
        }
    }

    /** Tells whether an ArtSync must follow what was sent. A node that has had one holds all our data, so any data needs it. */
    boolean takeSyncDue() {
        boolean due = syncDue;
        syncDue = false;
        return due;
    }

    /**
     * Sends what is due, and returns when to be called again.
     *
     * @param last whether there is no later call to leave anything to
     */
    long poll(long now, boolean last) {
        if (now >= keepAliveNanos) {
            queueKeepAlives(now);
        }
        long syncedDueNanos = 0;
        for (int i = 0; syncedPorts > 0 && i < waiting.size(); i++) {
            syncedDueNanos =
                    waiting.get(i).synced ? Math.max(syncedDueNanos, dueNanos(waiting.get(i))) : syncedDueNanos;
        }
        long deadline = Long.MAX_VALUE;
        int kept = 0;
        for (int i = 0; i < waiting.size(); i++) {
            Port port = waiting.get(i);
            long due = port.synced ? syncedDueNanos : dueNanos(port);
            if (due <= now || last) {
                send(now, port);
            } else {
                waiting.set(kept++, port);
                deadline = Math.min(deadline, due);
            }
        }
        while (waiting.size() > kept) {
            waiting.remove(waiting.size() - 1);
        }
        return Math.min(deadline, keepAliveNanos);
    }

    private Port port(int portAddress) {
        Port port = table.get(portAddress);
        if (port == null) {
            port = new Port(portAddress);
            table.put(portAddress, port);
            all.add(port);
        }
        return port;
    }

    private void commit(Port port, byte[] levels, int offset, int count, boolean synced) {
        setSynced(port, synced);
        if (!port.running || !Arrays.equals(port.levels, 0, port.count, levels, offset, offset + count)) {
            System.arraycopy(levels, offset, port.levels, 0, count);
            port.count = count;
            port.running = true;
            queue(port);
        }
    }

    private void dropHeld(Port port) {
        if (port.heldCount > 0) {
            port.heldCount = 0;
            holding.remove(port);
        }
    }

    private void setSynced(Port port, boolean synced) {
        syncedPorts += (synced ? 1 : 0) - (port.synced ? 1 : 0);
        port.synced = synced;
    }

    private void queue(Port port) {
        if (!port.waiting) {
            port.waiting = true;
            waiting.add(port);
        }
    }

    private void queueKeepAlives(long now) {
        long next = Long.MAX_VALUE;
        for (int i = 0; i < all.size(); i++) {
            Port port = all.get(i);
            if (port.running && now - port.sentNanos >= KEEP_ALIVE_NANOS) {
                queue(port);
            } else if (port.running) {
                next = Math.min(next, port.sentNanos + KEEP_ALIVE_NANOS);
            }
        }
        keepAliveNanos = Math.max(next, now + KEEP_ALIVE_SEARCH_NANOS);
    }

    private long dueNanos(Port port) {
        return port.busyUntilNanos - FRAMES_OF_JITTER * frameNanos;
    }

    private void send(long now, Port port) {
        List<Endpoint> nodes = destinations.apply(port.portAddress);
        if (!nodes.isEmpty()) {
            port.sequence = port.sequence % 255 + 1;
            int length = writer.dmx(port.portAddress, port.sequence, port.levels, port.count);
            for (int i = 0; i < nodes.size(); i++) {
                link.send(writer.bytes, length, nodes.get(i));
            }
            syncDue |= syncedPorts > 0;
        }
        setSynced(port, port.synced && port.running);
        port.waiting = false;
        port.sentNanos = now;
        port.busyUntilNanos = Math.max(port.busyUntilNanos, now) + frameNanos;
        keepAliveNanos = Math.min(keepAliveNanos, now + KEEP_ALIVE_NANOS);
    }
}
