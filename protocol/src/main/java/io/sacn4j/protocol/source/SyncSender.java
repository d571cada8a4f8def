package io.sacn4j.protocol.source;

import io.sacn4j.protocol.wire.PacketWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sync packets of one address, with their own sequence, and the routes of the universes that name it. */
final class SyncSender {
    final int address;

    /** Whether a frame has been sent that this address must release. */
    boolean due;

    private final byte[] packet;
    private final Map<SendRoute, Integer> universesByRoute = new LinkedHashMap<>();
    private @Nullable List<SendRoute> routes;
    /** The routes that got the frame which is due to be released. One may have left this address since. */
    private List<SendRoute> routesOfFrame = List.of();

    private int sequence;

    SyncSender(UUID cid, int address) {
        this.address = address;
        this.packet = PacketWriter.sync(cid, address, 0);
    }

    void continueFrom(SyncSender earlier) {
        sequence = earlier.sequence;
    }

    void enrol(SendRoute route) {
        universesByRoute.merge(route, 1, Integer::sum);
        routes = null;
    }

    void withdraw(SendRoute route) {
        universesByRoute.computeIfPresent(route, (same, count) -> count == 1 ? null : count - 1);
        routes = null;
    }

    List<SendRoute> routes() {
        if (routes == null) {
            routes = List.copyOf(universesByRoute.keySet());
        }
        return routes;
    }

    void frameSent() {
        due = true;
        routesOfFrame = routes();
    }

    /** Sends the packet that is due. Without it receivers would drop a frame that counts as sent. */
    @SuppressWarnings("ReferenceEquality") // Each change makes a new list.
    void releaseFrame() {
        due = false;
        send(
                routesOfFrame == routes()
                        ? routesOfFrame
                        : Stream.concat(
                                        routes().stream(),
                                        routesOfFrame.stream().filter(SendRoute::isInUse))
                                .distinct()
                                .toList());
    }

    void send(List<SendRoute> to) {
        PacketWriter.setSyncSequence(packet, sequence);
        for (int i = 0; i < to.size(); i++) {
            to.get(i).send(packet, packet.length, address);
        }
        if (!to.isEmpty()) {
            sequence++;
        }
    }
}
