package io.sacn4j.protocol.source;

import io.sacn4j.protocol.wire.PacketWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where one universe's packets go: its routes, its one sequence counter, and the streams that it is ending. */
final class UniverseStream {
    private final SourceMachine machine;
    private final int universe;
    private List<SendRoute> routes = List.of();
    /** At most one for each route; null if there are none. */
    private @Nullable List<TerminationSequence> terminations;

    private @Nullable SyncSender sync;
    /** The number of the next packet on {@link #routes}. */
    private int sequence;

    /** Whether receivers have had a packet since the stream last ended. */
    private boolean onAir;

    UniverseStream(SourceMachine machine, int universe) {
        this.machine = machine;
        this.universe = universe;
    }

    void continueFrom(UniverseStream earlier) {
        sequence = earlier.sequence;
    }

    List<SendRoute> routes() {
        return routes;
    }

    /** Returns the last of its routes, or of those on which it is ending; null if there is none. */
    @Nullable
    SendRoute lastRoute() {
        if (!routes.isEmpty()) {
            return routes.get(routes.size() - 1);
        }
        return terminations == null || terminations.isEmpty() ? null : terminations.get(terminations.size() - 1).route;
    }

    boolean isOnAir() {
        return onAir;
    }

    /** Tells whether receivers may be holding a frame whose sync packet has not been sent yet. */
    boolean awaitsSync() {
        return sync != null && sync.due;
    }

    boolean hasTerminations() {
        return terminations != null;
    }

    /** Routes that are left out get the {@code last} packets, if there is such a supplier. */
    void setRoutes(List<SendRoute> next, @Nullable Supplier<TerminationSequence.Packets> last) {
        SyncSender enrolled = sync;
        for (SendRoute route : routes) {
            // Multicast is on by default, so a program that turns it off before the first frame never meant to use it.
            if (last != null && !next.contains(route) && (onAir || !route.isMulticast())) {
                end(route, last.get());
            }
            route.universes--;
        }
        setSync(null);
        routes = List.copyOf(next);
        routes.forEach(route -> route.universes++);
        setSync(enrolled);
        if (terminations != null) {
            // A route that comes back rejoins a stream that never stopped, and gets everything again.
            terminations.removeIf(each -> !each.delaysData && routes.contains(each.route) && each.cancel());
        }
    }

    void setSync(@Nullable SyncSender next) {
        if (sync != next) {
            if (sync != null) {
                routes.forEach(sync::withdraw);
            }
            sync = next;
            if (next != null) {
                routes.forEach(next::enrol);
            }
        }
    }

    /** Ends the stream on every route. New data waits for that. */
    void terminate(TerminationSequence.Packets last) {
        routes.forEach(route -> end(route, last));
        onAir = false;
        if (terminations != null) {
            terminations.forEach(each -> each.delaysData = true);
        }
    }

    void cancelTerminationsNotBegun() {
        if (terminations != null) {
            onAir |= terminations.removeIf(each -> !each.hasBegun() && routes.contains(each.route) && each.cancel());
        }
    }

    /** Sends one frame's share of each termination; true if data may follow in this frame. */
    boolean sendTerminations() {
        if (terminations == null) {
            return true;
        }
        boolean mayStream = !isTerminating();
        terminations.removeIf(this::step);
        if (terminations.isEmpty()) {
            terminations = null;
        }
        return mayStream;
    }

    void addLoadTo(InterfaceLoad load, int dataPackets) {
        int packets = isTerminating() ? 0 : dataPackets;
        for (int i = 0; i < routes.size(); i++) {
            load.add(routes.get(i), packets);
        }
        for (int i = 0; terminations != null && i < terminations.size(); i++) {
            load.add(terminations.get(i).route, 1);
        }
    }

    /** Sends the rest of a stream's end without pauses. Each frame still gets its sync packet, or it would never be shown. */
    void finishTerminating() {
        while (isTerminating()) {
            machine.sendSyncs();
            sendTerminations();
        }
    }

    /** Has the sync packet follow this frame. */
    void requestSync() {
        machine.requestSync(sync);
    }

    void send(byte[] packet, int length) {
        if (!routes.isEmpty()) {
            onAir = true;
            PacketWriter.setSequence(packet, sequence++);
            for (int i = 0; i < routes.size(); i++) {
                routes.get(i).send(packet, length, universe);
            }
        }
    }

    private boolean isTerminating() {
        for (int i = 0; terminations != null && i < terminations.size(); i++) {
            if (terminations.get(i).delaysData) {
                return true;
            }
        }
        return false;
    }

    private void end(SendRoute route, TerminationSequence.Packets last) {
        if (!onAir && last.frame().isEmpty()) {
            return;
        }
        terminations = terminations == null ? new ArrayList<>(1) : terminations;
        for (TerminationSequence earlier : terminations) {
            if (earlier.route == route) {
                earlier.followWith(last, sync);
                return;
            }
        }
        terminations.add(new TerminationSequence(route, universe, sequence, last, sync));
    }

    private boolean step(TerminationSequence termination) {
        boolean done = termination.step(machine);
        // No data is counting meanwhile, and a stream that starts again must not repeat the termination's numbers.
        if ((termination.delaysData || routes.isEmpty()) && termination.nextSequence() - sequence > 0) {
            sequence = termination.nextSequence();
        }
        return done;
    }
}
