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

    final SendRoute route;

    private final int universe;
    private final byte[] terminated;
    private List<byte[]> lastFrame;
    private @Nullable SyncSender sync;
    private int sequence;
    private int left = TERMINATED_PACKETS;

    /**
     * Plans the packets.
     *
     * @param sync the address that must release {@code lastFrame}
     */
    TerminationSequence(
            SendRoute route,
            int universe,
            int sequence,
            byte[] terminated,
            List<byte[]> lastFrame,
            @Nullable SyncSender sync) {
        this.route = route;
        this.universe = universe;
        this.sequence = sequence;
        this.terminated = terminated;
        this.lastFrame = lastFrame;
        this.sync = lastFrame.isEmpty() ? null : sync;
        route.terminations++;
        if (this.sync != null) {
            this.sync.enrol(route);
        }
    }

    static int packets(List<byte[]> lastFrame) {
        return lastFrame.size() + TERMINATED_PACKETS;
    }

    int nextSequence() {
        return sequence;
    }

    /** Sends one frame's share; true when that was the last. */
    boolean step(SourceMachine machine) {
        if (!lastFrame.isEmpty()) {
            lastFrame.forEach(this::send);
            lastFrame = List.of();
            machine.requestSync(sync);
            return false;
        }
        leaveSync();
        send(terminated);
        if (--left == 0) {
            route.terminations--;
        }
        return left == 0;
    }

    void cancel() {
        leaveSync();
        route.terminations--;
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
