package io.sacn4j.lab;

import io.sacn4j.EventTimer;
import io.sacn4j.Sacn;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.artnet.ArtNetOutput;
import io.sacn4j.protocol.E131;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** What {@link Desk} is to sACN: one static look of the {@link Pattern}, or a new look in every frame. */
final class ArtNetDesk {
    private final List<ArtNetOutput> outputs;
    private final Pattern pattern = new Pattern(false);
    private final byte[] levels = new byte[E131.SLOTS];
    private final AtomicInteger frames = new AtomicInteger();
    private final long frameNanos;
    private final EventTimer timer;

    ArtNetDesk(Sacn sacn, ArtNet artNet, Request request) {
        List<InetSocketAddress> hosts = request.list("to").stream()
                .map(host -> new InetSocketAddress(host, ArtNet.PORT))
                .toList();
        outputs = request.universes().stream()
                .mapToObj(portAddress -> artNet.output(portAddress, hosts))
                .toList();
        frameNanos = 1_000_000_000 / request.number("rate", 44);
        timer = sacn.timer(this::nextFrame);
        if (request.fields().containsKey("look")) {
            show(request.number("look", 0));
        } else {
            timer.runWithin(0);
        }
    }

    Map<String, ?> status() {
        return Map.of("frames", frames.get());
    }

    private void nextFrame() {
        show(frames.incrementAndGet());
        timer.runWithin(frameNanos);
    }

    private void show(int look) {
        for (ArtNetOutput output : outputs) {
            pattern.draw(output.portAddress(), look, levels);
            output.sendLevels(levels, 0, levels.length);
        }
    }
}
