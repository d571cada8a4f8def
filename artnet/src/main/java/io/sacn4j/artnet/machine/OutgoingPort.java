package io.sacn4j.artnet.machine;

import io.sacn4j.protocol.E131;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One port address as it is sent to some hosts, or with no hosts to the default destinations. */
public final class OutgoingPort {
    /** What the outputs of one port address have in common. */
    static final class Shared {
        final List<OutgoingPort> outputs = new ArrayList<>(1);

        /** The hosts that have an output of their own, and so do not get the default one. */
        final Set<InetSocketAddress> claimed = new HashSet<>(0);

        /** A new output counts on from here, since a node would take a step back for a late packet. */
        int lastSequence;
    }

    public final int portAddress;
    public final List<InetSocketAddress> hosts;

    /** What its user holds it by. */
    public @Nullable Object handle;

    final Shared shared;

    /** Zero beyond the count, so that it can be padded. */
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

    /** Whether the levels that are waiting are a frame that must leave, and not just the newest state. */
    boolean frameWaiting;

    boolean needsPolls;
    boolean closed;

    OutgoingPort(int portAddress, List<InetSocketAddress> hosts, Shared shared) {
        this.portAddress = portAddress;
        this.hosts = hosts;
        this.shared = shared;
        this.sequence = shared.lastSequence;
    }

    public boolean isClosed() {
        return closed;
    }
}
