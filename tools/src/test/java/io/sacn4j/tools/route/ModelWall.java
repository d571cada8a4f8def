package io.sacn4j.tools.route;

import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.UniverseSettings;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.testkit.SentDatagram;
import io.sacn4j.testkit.VirtualNetwork;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A pixel wall whose maps never change in {@link RouterModelTest}. Its first universe counts frames and its second stands still.
 * Whatever happens to the other routes, both must get every frame in both protocols, followed by a sync if they came with one.
 */
final class ModelWall {
    static final List<RouteMap> MAPS = RouteMap.parse("5-6=15, 5-6=artnet:15");

    private static final int SYNC = -1;
    private static final int STILL = -2;

    /** What the outputs should get: by default the wall's own, renumbered. */
    int syncAddress = 15;

    private final boolean synced;
    private final List<Integer> sacn = new ArrayList<>();
    private final List<Integer> artNet = new ArrayList<>();
    private int drawn;
    private int checked;

    ModelWall(VirtualNetwork network, InetAddress router, boolean synced) {
        this.synced = synced;
        Source wall = network.open()
                .source(SourceSettings.builder("Wall")
                        .frameRate(8)
                        .repeatUnchanged(true)
                        .universeDefaults(UniverseSettings.builder()
                                .syncAddress(synced ? 5 : 0)
                                .build())
                        .build());
        wall.onFrame((frame, nanos) -> {
            wall.universe(5).setLevels(++drawn >> 8, drawn & 0xFF);
            wall.universe(6).setLevels(1, 2);
        });
        network.tap(datagram -> {
            if (datagram.sender().getAddress().equals(router)) {
                take(datagram);
            }
        });
    }

    /** Every frame that is drawn from now on must be routed. */
    void start() {
        sacn.clear();
        artNet.clear();
        checked = drawn;
    }

    /** Checks the frames since the last call, in order, but for the latest, which may be under way. */
    void assertWhole() {
        for (; checked + 1 < drawn; checked++) {
            int frame = checked + 1;
            List<Integer> whole = synced ? List.of(frame, STILL, SYNC) : List.of(frame, STILL);
            for (List<Integer> packets : List.of(sacn, artNet)) {
                int at = Collections.indexOfSubList(packets, whole);
                if (at < 0) {
                    throw new AssertionError("frame " + frame + " of the wall is not whole in " + packets);
                }
                packets.subList(0, at).clear();
            }
        }
    }

    private void take(SentDatagram datagram) {
        byte[] bytes = datagram.bytes();
        if (datagram.destination().getPort() == E131.PORT) {
            Packet packet = datagram.packet();
            if (synced && packet.kind() == Packet.Kind.SYNC && packet.syncAddress() == syncAddress) {
                sacn.add(SYNC);
            } else if (packet.kind() == Packet.Kind.DATA && packet.startCode() == 0 && packet.universe() >= 15) {
                sacn.add(packet.universe() == 16 ? STILL : packet.slot(1) << 8 | packet.slot(2));
            }
        } else if (synced && ArtDmx.isSync(bytes)) {
            artNet.add(SYNC);
        } else if (ArtDmx.portAddress(bytes) >= 15) {
            artNet.add(
                    ArtDmx.portAddress(bytes) == 16
                            ? STILL
                            : (bytes[ArtDmx.SLOTS] & 0xFF) << 8 | (bytes[ArtDmx.SLOTS + 1] & 0xFF));
        }
    }
}
