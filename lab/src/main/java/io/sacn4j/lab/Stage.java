package io.sacn4j.lab;

import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.UniverseSet;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A receiver that gives all that it hears to a {@link Tally}. */
final class Stage {
    final Tally tally;

    private final Receiver receiver;
    private final UniverseSet universes;

    /** The source whose events count, by name, or empty for all. */
    private final String watched;

    Stage(Sacn sacn, Request request) {
        universes = request.universes();
        tally = new Tally(request);
        watched = request.text("watch", "");

        receiver = sacn.receiver(ReceiverSettings.builder(universes)
                .interfaces(request.list("interfaces"))
                .unicastOnly(!request.flag("multicast", true))
                .sampling(Duration.ZERO)
                .build());
        receiver.onPacket((source, packet) -> packet(source))
                .onLevels(frame -> tally.frame(frame.universe(), frame))
                .onEvent(this::event)
                .onSync(address -> tally.sync());
    }

    Map<String, ?> status(int look) {
        Map<String, Object> status = tally.status(look);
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

    private void packet(RemoteSource source) {
        if (isWatched(source)) {
            tally.packet(source.universe());
        }
    }

    private void event(ReceiverEvent event) {
        if (event instanceof ReceiverEvent.SourceFound news && isWatched(news.source())) {
            tally.source(false);
        } else if (event instanceof ReceiverEvent.SourceLost news && isWatched(news.source())) {
            tally.source(true);
        }
    }
}
