package io.sacn4j.protocol.source;

import io.sacn4j.protocol.wire.PacketWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The end of a universe's stream on one route: a frame that was set but not yet sent, if there is one, and then three
 * terminated packets (E1.31 6.2.6). It counts on by itself, so neither this route nor those that stay see a gap.
 */
final class TerminationSequence {
    private static final int TERMINATED_PACKETS = 3;

    /** The packets of a last frame, which may be none, and the terminated packet. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Packets(List<byte[]> frame, byte[] terminated) {}

    final SendRoute route;
    /** Whether the whole stream has ended, so that new data must wait for this. */
    boolean delaysData;

    private final int universe;
    private int sequence;
    private Packets packets;
    /** The address that must release the last frame. It counts the route as its own until it has. */
    private @Nullable SyncSender sync;

    private int step;
    private boolean begun;

    // A stream that was started and stopped meanwhile. Only the latest is kept, as with any levels set twice.
    private @Nullable Packets following;
    private @Nullable SyncSender followingSync;

    TerminationSequence(SendRoute route, int universe, int sequence, Packets packets, @Nullable SyncSender sync) {
        this.route = route;
        this.universe = universe;
        this.sequence = sequence;
        this.packets = packets;
        begin(sync);
        route.terminations++;
    }

    int nextSequence() {
        return sequence;
    }

    /** Tells whether it has sent anything, or stands for more than one stream. */
    boolean hasBegun() {
        return begun || following != null;
    }

    void followWith(Packets next, @Nullable SyncSender nextSync) {
        following = next;
        followingSync = nextSync;
    }

    /** Sends one frame's share; true when that was the last. */
    boolean step(SourceMachine machine) {
        begun = true;
        if (step++ == 0) {
            packets.frame.forEach(this::send);
            machine.requestSync(sync);
            return false;
        }
        leaveSync();
        send(packets.terminated);
        if (step <= TERMINATED_PACKETS) {
            return false;
        }
        if (following == null) {
            return cancel();
        }
        packets = following;
        following = null;
        begin(followingSync);
        return false;
    }

    /** Gives up the route, and returns true. */
    boolean cancel() {
        leaveSync();
        route.terminations--;
        return true;
    }

    /** Step 0 is the last frame, and the others are terminated packets. */
    private void begin(@Nullable SyncSender releasedBy) {
        step = packets.frame.isEmpty() ? 1 : 0;
        sync = step == 0 ? releasedBy : null;
        if (sync != null) {
            sync.enrol(route);
        }
    }

    private void leaveSync() {
        if (sync != null) {
            sync.withdraw(route);
            sync = null;
        }
    }

    private void send(byte[] packet) {
        PacketWriter.setSequence(packet, sequence++);
        route.send(packet, packet.length, universe);
    }
}
