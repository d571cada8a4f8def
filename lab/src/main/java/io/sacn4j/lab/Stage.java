package io.sacn4j.lab;

import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.UniverseSet;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A receiver that checks every frame against the {@link Pattern} and keeps count of what happens. */
final class Stage {
    private final Receiver receiver;
    private final UniverseSet universes;
    private final Pattern pattern;

    /** The source whose events count, by name, or empty for all. */
    private final String watched;

    private final int[] looks = new int[E131.MAX_UNIVERSE + 1];
    private final BitSet heard = new BitSet();
    private long allHeardNanos;
    private long lastPacketNanos;
    private long longestGapNanos;
    private long packets;
    private long frames;
    private long wrong;
    private long found;
    private long lost;
    private long syncs;
    private long torn;

    Stage(Sacn sacn, Request request) {
        universes = request.universes();
        pattern = new Pattern(request.flag("mixed", false));
        watched = request.text("watch", "");
        Arrays.fill(looks, -1);
        receiver = sacn.receiver(ReceiverSettings.builder(universes)
                .interfaces(request.list("interfaces"))
                .unicastOnly(!request.flag("multicast", true))
                .sampling(Duration.ZERO)
                .build());
        receiver.onPacket((source, packet) -> packet(source))
                .onLevels(this::frame)
                .onEvent(this::event)
                .onSync(address -> sync());
    }

    /** Starts again to note which universes are heard, and the longest silence. */
    synchronized void mark() {
        heard.clear();
        longestGapNanos = 0;
        lastPacketNanos = 0;
    }

    Map<String, ?> status(int look) {
        Map<String, Object> status = new HashMap<>();
        synchronized (this) {
            status.put(
                    "showing",
                    universes.stream()
                            .filter(universe -> looks[universe] == look)
                            .count());
            status.put("unheard", universes.size() - heard.cardinality());
            status.put("heard_ns", allHeardNanos);
            status.put("gap_ms", longestGapNanos / 1_000_000);
            status.putAll(Map.of("packets", packets, "frames", frames, "wrong", wrong, "found", found, "lost", lost));
            status.putAll(Map.of("syncs", syncs, "torn", torn));
        }
        // These come second, so that they hold every source whose frames were counted above.
        List<SourceStatus> sources = universes.stream()
                .mapToObj(receiver::sources)
                .flatMap(List::stream)
                .filter(each -> isWatched(each.source()))
                .toList();
        status.put("sources", sources.size());
        status.put("missed", sources.stream().mapToLong(SourceStatus::missed).sum());
        status.put(
                "duplicates",
                sources.stream().mapToLong(SourceStatus::duplicates).sum());
        status.put("held", sources.stream().filter(SourceStatus::isSynchronized).count());
        return status;
    }

    String levels(int universe) {
        return Arrays.stream(receiver.frame(universe).map(Frame::levels).orElse(new int[0]))
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(","));
    }

    void close() {
        receiver.close();
    }

    private boolean isWatched(RemoteSource source) {
        return watched.isEmpty() || watched.equals(source.name());
    }

    private synchronized void packet(RemoteSource source) {
        if (isWatched(source)) {
            long now = System.nanoTime();
            longestGapNanos = lastPacketNanos == 0 ? 0 : Math.max(longestGapNanos, now - lastPacketNanos);
            lastPacketNanos = now;
            packets++;
            if (!heard.get(source.universe())) {
                heard.set(source.universe());
                allHeardNanos = now;
            }
        }
    }

    private synchronized void frame(Frame frame) {
        frames++;
        boolean right = pattern.matches(frame);
        wrong += right ? 0 : 1;
        looks[frame.universe()] = right ? frame.level(1) : -1;
    }

    private synchronized void event(ReceiverEvent event) {
        found += event instanceof ReceiverEvent.SourceFound news && isWatched(news.source()) ? 1 : 0;
        lost += event instanceof ReceiverEvent.SourceLost news && isWatched(news.source()) ? 1 : 0;
    }

    private synchronized void sync() {
        syncs++;
        torn += universes.stream().map(universe -> looks[universe]).distinct().count() > 1 ? 1 : 0;
    }
}
