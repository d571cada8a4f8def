package io.sacn4j.cli.route;

import static java.util.Objects.requireNonNull;

import io.sacn4j.Receiver;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.artnet.ArtNetEvent;
import io.sacn4j.artnet.ArtNetNotice;
import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.tools.receive.StuckSequences;
import io.sacn4j.tools.route.RouteMap;
import io.sacn4j.tools.route.RouteStatus;
import io.sacn4j.tools.route.Router;
import io.sacn4j.tools.words.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Passes the inputs' events on, and tells who feeds a map and which port addresses no node wants. Thread-safe. */
final class RouteWatcher {
    /** Nodes have had two polls to answer by then. */
    private static final long POLLING_NANOS = 4_000_000_000L;

    /** A {@link ReceiverEvent} or an {@link ArtNetEvent}, with the clock's reading. */
    private record TimedEvent(long nanos, Object event) {}

    private final Clock clock;
    private final boolean polls;

    /** The events of the moment between opening the router and printing its first line. */
    private final List<TimedEvent> early = new ArrayList<>();

    private @Nullable ObjLongConsumer<Object> printer;

    private volatile long startNanos;
    private volatile boolean unroutedArtNet;
    private @Nullable Receiver receiver;
    private @Nullable ArtNet artNet;
    private long firstOutputNanos = -1;

    RouteWatcher(Clock clock, boolean polls) {
        this.clock = clock;
        this.polls = polls;
        this.startNanos = clock.nanoTime();
    }

    /** Also warns of a sender whose packets are dropped as repeats. A receiver that is watched already stays as it is. */
    void watch(Receiver opened, Consumer<String> warn) {
        if (receiver == null) {
            StuckSequences.watch(opened, warn);
            receiver = opened.onEvent(event -> {
                if (!(event instanceof ReceiverEvent.SamplingStarted || event instanceof ReceiverEvent.SamplingEnded)) {
                    pass(event);
                }
            });
        }
    }

    /** Also warns of each device whose Art-Net does not get through. */
    ArtNet watch(ArtNet opened, Consumer<String> warn) {
        artNet = opened;
        opened.addNoticeListener(notice -> {
            if (notice.kind() != ArtNetNotice.Kind.UNREACHABLE_NODE) {
                unroutedArtNet = true;
            }
            warn.accept(notice.message());
        });
        return opened.onEvent(this::pass);
    }

    /** Tells whether something has reached the Art-Net port and was not routed. */
    boolean hasUnroutedArtNet() {
        return unroutedArtNet;
    }

    Optional<ArtNet> artNet() {
        return Optional.ofNullable(artNet);
    }

    void startClock() {
        startNanos = clock.nanoTime();
    }

    long elapsedNanos() {
        return clock.nanoTime() - startNanos;
    }

    /** Hands over each event with its time since {@link #startClock()}, or 0 if it came before that. */
    synchronized void printTo(ObjLongConsumer<Object> printer) {
        this.printer = printer;
        early.forEach(event -> printer.accept(event.event(), Math.max(0, event.nanos() - startNanos)));
        early.clear();
    }

    /** Names those who feed any input of a map, as {@link Router#winners} does. For the main thread. */
    List<String> feeders(RouteMap map) {
        int first = map.from().universe();
        return IntStream.range(first, first + map.universeCount())
                .boxed()
                .flatMap(map.from().artNet() ? this::senders : this::sources)
                .distinct()
                .toList();
    }

    /** Returns the port addresses that are being sent to nobody, in the maps that are live. For the main thread. */
    BitSet unwantedPortAddresses(List<RouteStatus> routes) {
        BitSet unwanted = new BitSet();
        routes.stream()
                .filter(route -> route.liveOutputs() > 0)
                .map(RouteStatus::map)
                .filter(map -> map.to().artNet() && map.destination().isEmpty())
                .forEach(map -> unwanted.set(map.to().universe(), map.to().universe() + map.universeCount()));
        firstOutputNanos = firstOutputNanos < 0 && !unwanted.isEmpty() ? elapsedNanos() : firstOutputNanos;
        if (artNet == null || !polls || elapsedNanos() - firstOutputNanos < POLLING_NANOS) {
            return new BitSet();
        }
        artNet.nodes().forEach(node -> {
            node.receives().forEach(unwanted::clear);
            node.sends().forEach(unwanted::clear);
        });
        return unwanted;
    }

    private Stream<String> sources(int universe) {
        return requireNonNull(receiver).sources(universe).stream()
                .filter(status -> status.state() != SourceStatus.State.LOST)
                .map(status -> Words.name(status.source().name()) + " "
                        + Words.host(status.source().address().getAddress()));
    }

    private Stream<String> senders(int portAddress) {
        return requireNonNull(artNet).frame(portAddress).stream()
                .flatMap(frame -> frame.senders().stream())
                .map(Words::host);
    }

    private synchronized void pass(Object event) {
        if (printer == null) {
            early.add(new TimedEvent(clock.nanoTime(), event));
        } else {
            printer.accept(event, elapsedNanos());
        }
    }
}
