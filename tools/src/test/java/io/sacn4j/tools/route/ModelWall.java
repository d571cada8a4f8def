package io.sacn4j.tools.route;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.UniverseSettings;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.testkit.SentDatagram;
import io.sacn4j.testkit.VirtualNetwork;
import java.net.InetAddress;
import java.util.ArrayList;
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
    private int drawnAtStart;

    ModelWall(VirtualNetwork network, InetAddress router, boolean synced) {
        this.synced = synced;
        Source wall = network.open()
                .source(SourceSettings.builder("Wall")
                        .frameRate(20)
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

    void start() {
        sacn.clear();
        artNet.clear();
        drawnAtStart = drawn;
    }

    /** Checks the frames since the start. The first and the last may have been under way. */
    void assertWhole() {
        for (List<Integer> packets : List.of(sacn, artNet)) {
            for (int frame = drawnAtStart + 2; frame < drawn - 1; frame++) {
                int at = packets.indexOf(frame);
                assertThat(at).as("frame %d of the wall", frame).isNotNegative();
                assertThat(packets.subList(at, at + (synced ? 3 : 2)))
                        .isEqualTo(synced ? List.of(frame, STILL, SYNC) : List.of(frame, STILL));
            }
        }
        start();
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
