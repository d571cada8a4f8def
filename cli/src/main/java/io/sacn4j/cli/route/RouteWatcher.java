package io.sacn4j.cli.route;

import io.sacn4j.Receiver;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.artnet.ArtNetEvent;
import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.tools.route.RouteMap;
import io.sacn4j.tools.route.RouteStatus;
import io.sacn4j.tools.words.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** Keeps who feeds each input, and passes its events on. Thread-safe. */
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

    // The names of each input's feeders, by their CID or address.
    private final NavigableMap<Integer, Map<Object, String>> sources = new TreeMap<>();
    private final NavigableMap<Integer, Map<Object, String>> senders = new TreeMap<>();

    private long startNanos;
    private @Nullable ArtNet artNet;
    private long firstOutputNanos = -1;

    RouteWatcher(Clock clock, boolean polls) {
        this.clock = clock;
        this.polls = polls;
        this.startNanos = clock.nanoTime();
    }

    void watch(Receiver receiver) {
        receiver.onEvent(this::take);
    }

    ArtNet watch(ArtNet opened) {
        artNet = opened;
        return opened.onEvent(this::take);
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

    /** Returns the names of those who feed any input of a map. */
    synchronized List<String> feeders(RouteMap map) {
        int first = map.from().universe();
        int end = first + map.universeCount();
        NavigableMap<Integer, Map<Object, String>> inputs = map.from().artNet() ? senders : sources;
        return inputs.subMap(first, end).values().stream()
                .flatMap(names -> names.values().stream())
                .distinct()
                .toList();
    }

    /** Returns the port addresses that are being sent to nobody, in the maps that are live. For the main thread. */
    BitSet unwantedPortAddresses(List<RouteStatus> routes) {
        BitSet unwanted = new BitSet();
        routes.stream()
                .filter(route -> route.liveOutputs() > 0)
                .map(RouteStatus::map)
                .filter(map -> map.to().artNet())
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

    private synchronized void take(ReceiverEvent event) {
        if (event instanceof ReceiverEvent.SourceFound found) {
            RemoteSource source = found.source();
            String host = Words.host(source.address().getAddress());
            names(sources, event.universe()).put(source.cid(), Words.name(source.name()) + " " + host);
        } else if (event instanceof ReceiverEvent.SourceLost lost) {
            names(sources, event.universe()).remove(lost.source().cid());
        } else if (event instanceof ReceiverEvent.SamplingStarted || event instanceof ReceiverEvent.SamplingEnded) {
            return;
        }
        pass(event);
    }

    private synchronized void take(ArtNetEvent event) {
        if (event.lost()) {
            names(senders, event.portAddress()).remove(event.sender());
        } else {
            names(senders, event.portAddress()).put(event.sender(), Words.host(event.sender()));
        }
        pass(event);
    }

    private static Map<Object, String> names(Map<Integer, Map<Object, String>> feeders, int input) {
        return feeders.computeIfAbsent(input, unused -> new LinkedHashMap<>());
    }

    private void pass(Object event) {
        if (printer == null) {
            early.add(new TimedEvent(clock.nanoTime(), event));
        } else {
            printer.accept(event, elapsedNanos());
        }
    }
}
