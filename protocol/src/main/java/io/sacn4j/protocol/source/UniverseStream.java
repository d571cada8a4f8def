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
    private @Nullable List<TerminationSequence> terminations;

    /** The last frame and the end of a stream that was started and stopped while the one before was terminating. */
    private List<TerminationSequence> queued = List.of();

    private @Nullable SyncSender sync;
    private int sequence;

    /** Whether receivers have had a packet since the stream last ended. */
    private boolean onAir;

    /** Whether the whole stream is ending, so that new data must wait for it. */
    private boolean terminating;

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

    void setRoutes(List<SendRoute> next, boolean terminate, Supplier<byte[]> terminatedPacket) {
        SyncSender enrolled = sync;
        setSync(null);
        for (SendRoute route : routes) {
            if (terminate && onAir && !next.contains(route)) {
                add(new TerminationSequence(route, universe, sequence, terminatedPacket.get(), List.of(), null));
            }
            route.universes--;
        }
        routes = List.copyOf(next);
        routes.forEach(route -> route.universes++);
        setSync(enrolled);
        if (terminations != null && !terminating) {
            for (TerminationSequence termination : List.copyOf(terminations)) {
                if (routes.contains(termination.route)) {
                    termination.cancel();
                    terminations.remove(termination);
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

    void terminate(Supplier<byte[]> terminatedPacket, List<byte[]> lastFrame) {
        if (routes.isEmpty() || (!onAir && lastFrame.isEmpty())) {
            onAir = false;
            return;
        }
        if (!queued.isEmpty()) {
            sequence = queued.get(0).nextSequence();
            queued.forEach(TerminationSequence::cancel);
        }
        byte[] last = terminatedPacket.get();
        List<TerminationSequence> planned = routes.stream()
                .map(route -> new TerminationSequence(route, universe, sequence, last, lastFrame, sync))
                .toList();
        if (terminating) {
            queued = planned;
        } else {
            planned.forEach(this::add);
        }
        sequence += TerminationSequence.packets(lastFrame);
        onAir = false;
        terminating = true;
    }

    /** Sends one frame's share of each termination; true if data may follow in this frame. */
    boolean sendTerminations() {
        if (terminations == null) {
            return true;
        }
        boolean mayStream = !terminating;
        terminations.removeIf(this::step);
        if (terminations.isEmpty()) {
            terminations = null;
            terminating = !queued.isEmpty();
            queued.forEach(this::add);
            queued = List.of();
        }
        return mayStream;
    }

    void addLoadTo(InterfaceLoad load, int dataPackets) {
        for (int i = 0; i < routes.size() && !terminating; i++) {
            load.add(routes.get(i), dataPackets);
        }
        for (int i = 0; terminations != null && i < terminations.size(); i++) {
            load.add(terminations.get(i).route, 1);
        }
    }

    void finishTerminating() {
        while (terminating) {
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

    private boolean step(TerminationSequence termination) {
        boolean done = termination.step(machine);
        // With no route left to count on, a stream that starts again would repeat the termination's numbers.
        if (routes.isEmpty() && termination.nextSequence() - sequence > 0) {
            sequence = termination.nextSequence();
        }
        return done;
    }

    private void add(TerminationSequence termination) {
        if (terminations == null) {
            terminations = new ArrayList<>(1);
        }
        terminations.add(termination);
    }
}
