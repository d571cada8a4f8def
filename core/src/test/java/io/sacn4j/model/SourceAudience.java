package io.sacn4j.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.model.PlainSources.Stream;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.packet.DataPacket;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualNetwork;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;

/** The receivers of the source's model: one on the multicast groups, and two nodes that hear only unicast. */
final class SourceAudience {
    private final Map<Integer, Receiver> receivers = new HashMap<>();
    private final List<InetSocketAddress> nodes = new ArrayList<>();
    private final Frame sampleFrame;

    SourceAudience(VirtualNetwork network) {
        for (int place = PlainUniverse.GROUP; place < 2; place++) {
            VirtualHost host = network.addHost();
            ReceiverSettings settings = ReceiverSettings.builder(1, 2, 3, 4)
                    .sampling(Duration.ZERO)
                    .preview(true)
                    .unicastOnly(place != PlainUniverse.GROUP)
                    .build();
            receivers.put(place, host.open().receiver(settings));
            if (place != PlainUniverse.GROUP) {
                nodes.add(host.address());
            }
        }
        VirtualHost fixture = network.addHost();
        Receiver sampler = fixture.open()
                .receiver(ReceiverSettings.builder(1)
                        .sampling(Duration.ZERO)
                        .unicastOnly(true)
                        .footprint(2, 2)
                        .build());
        fixture.send(new DataPacket().setCid(new UUID(9, 9)).setSlots(6, 7, 8).toBytes(), fixture.address());
        network.advance(Duration.ZERO);
        sampleFrame = sampler.frame(1).orElseThrow();
    }

    List<InetSocketAddress> nodes() {
        return nodes;
    }

    Frame sampleFrame() {
        return sampleFrame;
    }

    /** Each receiver must hear exactly the streams that the model has, and hold the last look of those that have ended. */
    void requireShowing(PlainSources model, Set<Integer> blurred) {
        receivers.forEach((place, receiver) -> IntStream.rangeClosed(1, 4).forEach(number -> {
            String where = "universe " + number + " at " + place;
            PlainUniverse plain = model.universes.get(number);
            boolean live = plain != null && plain.levels != null && plain.places.contains(place);
            List<SourceStatus> heard = receiver.sources(number);
            assertThat(heard).as(where).hasSize(live ? 1 : 0);
            if (live) {
                SourceStatus status = heard.get(0);
                assertThat(List.of(
                                status.source().name(),
                                status.source().priority(),
                                status.isPreview(),
                                status.syncAddress()))
                        .as(where)
                        .isEqualTo(List.of(
                                model.settings.get(List.of(PlainSources.sourceOf(number), "name")),
                                plain.priority,
                                plain.preview,
                                plain.syncAddress));
            }
            PlainUniverse look =
                    live ? plain : blurred.contains(number) ? null : model.lastLooks.get(new Stream(number, place));
            if (look != null) {
                assertThat(receiver.frame(number)).as(where).isPresent();
                Frame frame = receiver.frame(number).orElseThrow();
                assertThat(IntStream.rangeClosed(1, SourceCalls.SLOTS)
                                .mapToObj(address -> frame.level(address) + "@" + frame.priority(address)))
                        .as(where)
                        .isEqualTo(IntStream.range(0, SourceCalls.SLOTS)
                                .mapToObj(look::shown)
                                .toList());
            }
        }));
    }
}
