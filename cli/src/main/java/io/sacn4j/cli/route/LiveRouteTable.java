package io.sacn4j.cli.route;

import io.sacn4j.Registration;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Table;
import io.sacn4j.cli.grid.Key;
import io.sacn4j.cli.grid.Screen;
import io.sacn4j.tools.route.RouteMap;
import io.sacn4j.tools.route.RouteStatus;
import io.sacn4j.tools.route.Router;
import io.sacn4j.tools.words.Words;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jline.utils.AttributedString;

/** The routes on a terminal, with their rates, who feeds each and who wins. */
final class LiveRouteTable implements AutoCloseable {
    private static final long RATE_NANOS = 1_000_000_000;
    private static final int MAX_FEEDERS = 3;

    private final Context context;
    private final Screen screen;
    private final Router router;
    private final RouteWatcher watcher;
    private final Registration diversion;
    private volatile String notice = "";

    // The two readings that the rates come from.
    private List<RouteStatus> earlier;
    private List<RouteStatus> latest;
    private long latestNanos;
    private double seconds = 1;

    /** Asked for at each reading, and only for the rows that are shown, since it reads every universe of a map. */
    private final Map<RouteMap, Desks> desks = new HashMap<>();

    /** Those who win the slots that a map fills, and those who feed it and win none. */
    private record Desks(List<String> winners, List<String> losers, boolean outranked) {}

    LiveRouteTable(Context context, Screen screen, Router router, RouteWatcher watcher) {
        this.context = context;
        this.screen = screen;
        this.router = router;
        this.watcher = watcher;
        this.earlier = router.status();
        this.latest = earlier;
        this.diversion = context.messages().divert(message -> notice = message);
    }

    /** Starts the rates again, since the rows are no longer those of the last reading. */
    void mapsChanged() {
        earlier = router.status();
        latest = earlier;
        latestNanos = watcher.elapsedNanos();
        desks.clear();
    }

    void refresh() {
        if (Key.asksToQuit(screen.typed())) {
            context.stop().request();
        }
        long now = watcher.elapsedNanos();
        if (now - latestNanos >= RATE_NANOS) {
            earlier = latest;
            latest = router.status();
            desks.clear();
            seconds = (now - latestNanos) / 1e9;
            latestNanos = now;
        }
        screen.show(lines().stream()
                .limit(screen.rows())
                .map(line -> new AttributedString(line).columnSubSequence(0, screen.columns()))
                .toList());
    }

    /** Gives the screen back, and repeats the messages that would otherwise vanish with it. */
    @Override
    public void close() {
        screen.close();
        diversion.close();
    }

    private List<String> lines() {
        List<String> lines = new ArrayList<>(List.of(
                "sacn route: " + Words.count(latest.size(), "map") + ". Rates are for each universe. q quits.",
                notice));
        int room = Math.max(2, screen.rows() - lines.size());
        BitSet unwanted = watcher.unwantedPortAddresses(latest);
        // Where they do not all fit, the routes that carry something come first.
        List<Integer> order = IntStream.range(0, latest.size())
                .boxed()
                .sorted(Comparator.comparing(
                        index -> latest.size() >= room && latest.get(index).liveInputs() == 0))
                .toList();
        for (int shown = Math.min(order.size(), room); ; shown--) {
            Table table = new Table("ROUTE", "STATE", "IN/S", "CHANGES/S", "FED BY");
            order.subList(0, shown).forEach(index -> addRow(table, earlier.get(index), latest.get(index), unwanted));
            List<String> rows = new ArrayList<>(table.lines(screen.columns()));
            if (shown < order.size()) {
                rows.add("and " + Words.number(order.size() - shown) + " more");
            }
            if (rows.size() <= room || shown == 1) {
                lines.addAll(rows);
                return lines;
            }
        }
    }

    private void addRow(Table table, RouteStatus before, RouteStatus route, BitSet unwanted) {
        Desks named = desks.computeIfAbsent(route.map(), this::desks);
        table.add(
                route.map(),
                state(route, unwanted, named.outranked()),
                rate(route.received() - before.received(), route.liveInputs()),
                rate(route.changes() - before.changes(), route.liveOutputs() + route.heldOutputs()),
                named.winners().isEmpty() || named.losers().isEmpty()
                        ? list(named.winners()) + list(named.losers())
                        : list(named.winners())
                                + (named.winners().size() == 1 ? " wins over " : " win over ")
                                + list(named.losers()));
    }

    private Desks desks(RouteMap map) {
        List<String> winners = router.winners(map);
        List<String> feeders = watcher.feeders(map);
        List<String> losers =
                feeders.stream().filter(name -> !winners.contains(name)).toList();
        return new Desks(winners, losers, !winners.isEmpty() && !losers.isEmpty() && losers.size() == feeders.size());
    }

    private static String list(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(MAX_FEEDERS, names.size())))
                + (names.size() > MAX_FEEDERS ? " and " + (names.size() - MAX_FEEDERS) + " more" : "");
    }

    private static String state(RouteStatus route, BitSet unwanted, boolean outranked) {
        RouteMap map = route.map();
        if (route.liveInputs() == 0) {
            return route.heldOutputs() > 0 ? "input lost" : "no input";
        }
        int first = map.to().universe();
        int withoutNode = map.to().artNet() && map.destination().isEmpty()
                ? unwanted.get(first, first + map.universeCount()).cardinality()
                : 0;
        int live = Math.min(route.liveInputs(), route.liveOutputs());
        if (withoutNode > 0) {
            return withoutNode == map.universeCount() ? "no node" : "no node for " + withoutNode;
        }
        if (live == 0) {
            return map.destination().filter(InetSocketAddress::isUnresolved).isPresent()
                    ? "not sent"
                    : "slots not sent";
        }
        return outranked
                ? "outranked"
                : live == map.universeCount() ? "live" : live + " of " + map.universeCount() + " live";
    }

    private String rate(long frames, int universes) {
        return universes == 0 ? "-" : Words.format("%.0f", frames / seconds / universes);
    }
}
