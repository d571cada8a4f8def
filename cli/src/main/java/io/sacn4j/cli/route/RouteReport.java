package io.sacn4j.cli.route;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sacn4j.Sacn;
import io.sacn4j.SendStatistics;
import io.sacn4j.Source;
import io.sacn4j.artnet.ArtNetEvent;
import io.sacn4j.artnet.ArtNetSettings;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.JsonLines;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.tools.event.EventText;
import io.sacn4j.tools.route.RouteStatus;
import io.sacn4j.tools.route.Router;
import io.sacn4j.tools.words.FirewallAdvice;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@code route} prints in lines: where it works, who comes and goes, what is not working, and a summary. */
final class RouteReport {
    private static final long CHECK_NANOS = 1_000_000_000L;

    private final Context context;
    private final Sacn sacn;
    private final Router router;
    private final RouteWatcher watcher;
    private final @Nullable JsonLines json;
    private final UnroutedInput unrouted;
    private BitSet warnedPortAddresses = new BitSet();
    private long checkNanos;

    /** Kept, since a closed engine has none. */
    private int sacnPort = E131.PORT;

    RouteReport(Context context, Sacn sacn, Router router, RouteWatcher watcher, boolean json) {
        this.context = context;
        this.sacn = sacn;
        this.router = router;
        this.watcher = watcher;
        this.unrouted = new UnroutedInput(sacn, router, context.messages()::warn);
        this.json = json ? new JsonLines(context.out()) : null;
    }

    void ready(List<String> sacnSides, ArtNetSettings settings) {
        List<RouteStatus> routes = router.status();
        List<String> sides = new ArrayList<>(sacnSides);
        watcher.artNet().ifPresent(artNet -> sides.add("Art-Net at " + Words.address(artNet.localAddress())));
        if (routes.stream()
                .anyMatch(route ->
                        route.map().to().artNet() && route.map().destination().isEmpty())) {
            sides.add("Art-Net out to "
                    + (settings.destinations().isEmpty()
                            ? "the nodes that answer a poll"
                            : settings.destinations().stream()
                                    .map(Words::address)
                                    .collect(Collectors.joining(", "))));
        }
        context.messages().info("Routing " + describe(routes) + ": " + String.join("; ", sides) + ".");
        sacn.localAddress().ifPresent(address -> sacnPort = address.getPort());
        watcher.startClock();
        check();
        if (json != null) {
            Optional<InetSocketAddress> address = sacn.localAddress();
            json.event(0, "ready", out -> {
                if (address.isPresent()) {
                    JsonLines.writeAddress(out, address.get());
                }
                if (router.source().isPresent()) {
                    out.writeStringField("cid", router.source().get().cid().toString());
                }
            });
        }
    }

    /** Runs on the thread that heard the event, and leaves the work to stdout's own. */
    void printEvent(Object heard, long nanos) {
        context.out().later(0, () -> {
            if (heard instanceof ReceiverEvent event) {
                print(nanos, event);
            } else if (heard instanceof ArtNetEvent event) {
                print(nanos, event);
            }
        });
    }

    void reloaded() {
        List<RouteStatus> routes = router.status();
        context.messages().info("Loaded the maps again: routing " + describe(routes) + ".");
        if (json != null) {
            json.event(watcher.elapsedNanos(), "reloaded", out -> out.writeNumberField("maps", routes.size()));
        }
    }

    /** Warns of what arrives and is not routed, and of what is routed and goes nowhere. */
    void check() {
        if (watcher.elapsedNanos() >= checkNanos) {
            checkNanos = watcher.elapsedNanos() + CHECK_NANOS;
            unrouted.check();
            if (watcher.artNet().isPresent()) {
                warnOfUnwantedOutput();
            }
        }
    }

    void summary() {
        unrouted.tell();
        List<RouteStatus> routes = router.status();
        if (json != null) {
            json.event(watcher.elapsedNanos(), "summary", out -> writeSummary(out, routes));
        }
        if (routes.stream().allMatch(route -> route.received() == 0)) {
            context.messages()
                    .info(
                            watcher.hasUnroutedArtNet()
                                    ? "No input was routed. The warnings say what arrived at the Art-Net port instead."
                                    : "No input arrived. 'sacn doctor' and 'sacn discover --artnet' help to find out why.");
            for (boolean artNet : List.of(false, true)) {
                if (!(artNet && watcher.hasUnroutedArtNet())
                        && routes.stream().anyMatch(route -> route.map().from().artNet() == artNet)) {
                    context.messages().info(FirewallAdvice.allow(artNet ? "Art-Net" : "sACN", inputPort(artNet)));
                }
            }
        }
    }

    private int inputPort(boolean artNet) {
        return artNet ? watcher.artNet().orElseThrow().localAddress().getPort() : sacnPort;
    }

    private static String describe(List<RouteStatus> routes) {
        return routes.size() == 1 ? routes.get(0).map().toString() : Words.count(routes.size(), "map");
    }

    private void writeSummary(JsonGenerator out, List<RouteStatus> routes) throws IOException {
        List<SendStatistics> sending =
                router.sources().stream().map(Source::statistics).toList();
        JsonLines.writeStatistics(out, sacn.statistics());
        out.writeNumberField(
                "sent", sending.stream().mapToLong(SendStatistics::sent).sum());
        out.writeNumberField(
                "unsent", sending.stream().mapToLong(SendStatistics::unsent).sum());
        out.writeArrayFieldStart("routes");
        for (RouteStatus route : routes) {
            out.writeStartObject();
            out.writeStringField("map", route.map().toString());
            out.writeNumberField("received", route.received());
            out.writeNumberField("changes", route.changes());
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    private void print(long nanos, ReceiverEvent event) {
        if (json == null) {
            EventText.of(event).ifPresent(text -> line(nanos, text));
        } else {
            json.receiverEvent(nanos, event);
        }
    }

    private void print(long nanos, ArtNetEvent event) {
        String sender = Words.host(event.sender());
        if (json == null) {
            line(
                    nanos,
                    "artnet:" + event.portAddress() + ": "
                            + (event.lost() ? "lost " + sender + ", silent for 10 s" : "found " + sender));
        } else {
            json.event(nanos, event.lost() ? "artnet-lost" : "artnet-source", out -> {
                out.writeNumberField("portAddress", event.portAddress());
                out.writeStringField("address", sender);
            });
        }
    }

    private void line(long nanos, String text) {
        context.out().line(EventText.timed(nanos, text));
    }

    private void warnOfUnwantedOutput() {
        BitSet unwanted = watcher.unwantedPortAddresses(router.status());
        BitSet fresh = (BitSet) unwanted.clone();
        fresh.andNot(warnedPortAddresses);
        warnedPortAddresses = unwanted;
        if (!fresh.isEmpty()) {
            context.messages()
                    .warn(
                            "no node's poll reply lists artnet:" + Words.portAddresses(fresh)
                                    + ", so it is not sent; check with 'sacn discover --artnet'. A node that answers no poll needs --artnet-to, and its lights will then follow");
        }
    }
}
