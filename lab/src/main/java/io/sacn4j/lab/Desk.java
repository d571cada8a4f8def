package io.sacn4j.lab;

import io.sacn4j.Sacn;
import io.sacn4j.SendStatistics;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.Universe;
import io.sacn4j.UniverseSettings;
import io.sacn4j.protocol.E131;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A source of the {@link Pattern}: one static look, or a new look in every frame. */
final class Desk {
    private final Source source;
    private final Pattern pattern;
    private final List<Universe> universes;
    private final byte[] levels = new byte[E131.SLOTS];

    Desk(Sacn sacn, String name, Request request) {
        List<InetSocketAddress> destinations = request.list("to").stream()
                .map(host -> new InetSocketAddress(host, E131.PORT))
                .toList();
        SourceSettings.Builder settings = SourceSettings.builder(name);
        if (request.fields().containsKey("pacing_ms")) {
            settings.pacing(Duration.ofMillis(request.number("pacing_ms", 0)));
        }
        source = sacn.source(settings.frameRate(request.number("rate", 44))
                .segmentationOffload(request.flag("offload", true))
                .universeDefaults(UniverseSettings.builder()
                        .destinations(destinations)
                        .unicastOnly(!request.flag("multicast", destinations.isEmpty()))
                        .interfaces(request.list("interfaces"))
                        .syncAddress(request.number("sync", 0))
                        .build())
                .build());
        pattern = new Pattern(request.flag("mixed", false));
        try {
            universes = request.universes().stream().mapToObj(source::universe).toList();
        } catch (RuntimeException refusal) {
            source.close();
            throw refusal;
        }
        if (request.flag("address_priorities", false)) {
            universes.forEach(universe -> universe.setAddressPriorities(0, 1, 50, 100, 150, 200));
        }
        if (request.fields().containsKey("look")) {
            show(request.number("look", 0));
        } else {
            source.onFrame((frame, elapsedNanos) -> draw((int) frame));
        }
    }

    void show(int look) {
        source.update(() -> draw(look));
    }

    Map<String, ?> status() {
        SendStatistics counts = source.statistics();
        return Map.of("cid", source.cid(), "frames", counts.frames(), "sent", counts.sent(), "unsent", counts.unsent());
    }

    /** Returns when the last packet has left, so that a receiver that opens next cannot hear this source. */
    void stop() throws InterruptedException {
        if (!source.closeAndWait(Duration.ofSeconds(45))) {
            throw new IllegalStateException("the source's last packet has not left");
        }
    }

    private void draw(int look) {
        for (Universe universe : universes) {
            pattern.draw(universe.number(), look, levels);
            universe.setLevels(levels, 0, pattern.slotCount(universe.number()));
        }
    }
}
