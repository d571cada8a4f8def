package io.sacn4j.lab;

import io.sacn4j.Sacn;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.artnet.ArtNetSettings;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** What {@link Stage} is to sACN: a node of its own, on the request's {@code interfaces} and {@code address}. */
final class ArtNetStage {
    final Tally tally;

    private final AtomicLong senders = new AtomicLong();
    private final AtomicLong missed = new AtomicLong();

    ArtNetStage(Sacn sacn, Request request) {
        tally = new Tally(request);
        ArtNet node = ArtNet.open(
                sacn,
                ArtNetSettings.builder()
                        .name("Stage")
                        .bind(new InetSocketAddress(request.text("address", "0.0.0.0"), ArtNet.PORT))
                        .inputInterfaces(request.list("interfaces"))
                        .outputInterfaces(request.list("interfaces"))
                        .build());
        node.onEvent(event -> {
            tally.source(event.lost());
            senders.addAndGet(event.lost() ? -1 : 1);
        });
        for (int portAddress : request.universes()) {
            node.onLevels(portAddress, frame -> {
                tally.packet(portAddress);
                missed.addAndGet(tally.frame(portAddress, frame));
            });
        }
    }

    Map<String, ?> status(int look) {
        Map<String, Object> status = tally.status(look);
        status.putAll(Map.of("sources", senders.get(), "missed", missed.get()));
        return status;
    }
}
