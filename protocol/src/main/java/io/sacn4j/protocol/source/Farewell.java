package io.sacn4j.protocol.source;

import io.sacn4j.protocol.wire.Layout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The end of a universe's stream on one route: a frame that was set but not yet sent, if there is one, and then three
 * terminated packets (E1.31 6.2.6). It counts on by itself, so neither this route nor those that stay see a gap.
 */
final class Farewell {
    private static final int TERMINATED_PACKETS = 3;

    final Route route;

    private final Track levels;
    private List<Track> unsent;
    private @Nullable SyncSender sync;
    private int sequence;
    private int left = TERMINATED_PACKETS;

    /**
     * Plans a farewell.
     *
     * @param sync the address that must release {@code unsent}
     */
    Farewell(Route route, int sequence, Track levels, List<Track> unsent, @Nullable SyncSender sync) {
        this.route = route;
        this.sequence = sequence;
        this.levels = levels;
        this.unsent = unsent;
        this.sync = unsent.isEmpty() ? null : sync;
        route.farewells++;
        if (this.sync != null) {
            this.sync.enrol(route);
        }
    }

    static int packets(List<Track> unsent) {
        return unsent.size() + TERMINATED_PACKETS;
    }

    int nextSequence() {
        return sequence;
    }

    /** Sends one frame's share; true when that was the last. */
    boolean step(SourceMachine machine) {
        if (!unsent.isEmpty()) {
            unsent.forEach(this::send);
            unsent = List.of();
            machine.requestSync(sync);
            return false;
        }
        leaveSync();
        levels.packet[Layout.OPTIONS] |= (byte) Layout.TERMINATED;
        send(levels);
        levels.packet[Layout.OPTIONS] &= (byte) ~Layout.TERMINATED;
        if (--left == 0) {
            route.farewells--;
        }
        return left == 0;
    }

    void cancel() {
        leaveSync();
        route.farewells--;
    }

    private void leaveSync() {
        if (sync != null) {
            sync.withdraw(route);
            sync = null;
        }
    }

    private void send(Track track) {
        track.packet[Layout.SEQUENCE] = (byte) sequence++;
        route.send(track.packet, track.length, track.universe.number());
    }
}
