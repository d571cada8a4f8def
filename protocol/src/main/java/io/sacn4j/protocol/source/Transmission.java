package io.sacn4j.protocol.source;

import io.sacn4j.protocol.wire.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where one universe's packets go: its routes, its one sequence counter, and the streams that it is ending. */
final class Transmission {
    private final SourceMachine machine;
    private final int universe;
    private List<Route> routes = List.of();
    private @Nullable List<Farewell> farewells;

    /** The last frame and the end of a stream that was started and stopped while the one before was terminating. */
    private List<Farewell> queued = List.of();

    private @Nullable SyncSender sync;
    private int sequence;

    /** Whether receivers have had a packet since the stream last ended. */
    private boolean onAir;

    /** Whether the whole stream is ending, so that new data must wait for it. */
    private boolean terminating;

    Transmission(SourceMachine machine, int universe) {
        this.machine = machine;
        this.universe = universe;
    }

    List<Route> routes() {
        return routes;
    }

    boolean isOnAir() {
        return onAir;
    }

    /** Tells whether receivers may be holding a frame whose sync packet has not been sent yet. */
    boolean awaitsSync() {
        return sync != null && sync.due;
    }

    boolean hasFarewells() {
        return farewells != null;
    }

    void setRoutes(List<Route> next, boolean terminate, Supplier<Track> levels) {
        SyncSender enrolled = sync;
        setSync(null);
        for (Route route : routes) {
            if (terminate && onAir && !next.contains(route)) {
                add(new Farewell(route, sequence, levels.get(), List.of(), null));
            }
            route.universes--;
        }
        routes = List.copyOf(next);
        routes.forEach(route -> route.universes++);
        setSync(enrolled);
        if (farewells != null && !terminating) {
            for (Farewell farewell : List.copyOf(farewells)) {
                if (routes.contains(farewell.route)) {
                    farewell.cancel();
                    farewells.remove(farewell);
                }
            }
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

    void terminate(Supplier<Track> levels, List<Track> unsent) {
        if (routes.isEmpty() || (!onAir && unsent.isEmpty())) {
            onAir = false;
            return;
        }
        if (!queued.isEmpty()) {
            sequence = queued.get(0).nextSequence();
            queued.forEach(Farewell::cancel);
        }
        Track last = levels.get();
        List<Farewell> planned = routes.stream()
                .map(route -> new Farewell(route, sequence, last, unsent, sync))
                .toList();
        if (terminating) {
            queued = planned;
        } else {
            planned.forEach(this::add);
        }
        sequence += Farewell.packets(unsent);
        onAir = false;
        terminating = true;
    }

    /** Sends one frame's share of each farewell; true if data may follow in this frame. */
    boolean sendFarewells() {
        if (farewells == null) {
            return true;
        }
        boolean mayStream = !terminating;
        farewells.removeIf(this::step);
        if (farewells.isEmpty()) {
            farewells = null;
            terminating = !queued.isEmpty();
            queued.forEach(this::add);
            queued = List.of();
        }
        return mayStream;
    }

    void finishTerminating() {
        while (terminating) {
            sendFarewells();
        }
    }

    void sendInFrame(Track track) {
        send(track);
        machine.requestSync(sync);
    }

    void send(Track track) {
        if (!routes.isEmpty()) {
            onAir = true;
            track.packet[Layout.SEQUENCE] = (byte) sequence++;
            for (int i = 0; i < routes.size(); i++) {
                routes.get(i).send(track.packet, track.length, universe);
            }
        }
    }

    private boolean step(Farewell farewell) {
        boolean done = farewell.step(machine);
        // With no route left to count on, a stream that starts again would repeat the farewell's numbers.
        if (routes.isEmpty() && farewell.nextSequence() - sequence > 0) {
            sequence = farewell.nextSequence();
        }
        return done;
    }

    private void add(Farewell farewell) {
        if (farewells == null) {
            farewells = new ArrayList<>(1);
        }
        farewells.add(farewell);
    }
}
