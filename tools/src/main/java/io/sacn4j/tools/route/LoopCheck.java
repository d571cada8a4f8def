package io.sacn4j.tools.route;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Refuses maps that lead from one protocol to the other and back to where they began. A gateway on the network would close
 * such a circle under its own name, so knowing our own packets is no protection.
 */
final class LoopCheck {
    private record MappedUniverse(boolean artNet, int universe) {
        static MappedUniverse of(RouteMap.Start start, int offset) {
            return new MappedUniverse(start.artNet(), start.universe() + offset);
        }

        @Override
        public String toString() {
            return (artNet ? "artnet:" : "universe ") + universe;
        }
    }

    private record Visit(MappedUniverse place, Iterator<MappedUniverse> next) {}

    private LoopCheck() {}

    /** Finds the strongly connected components by Kosaraju's method. A map between protocols must not lie inside one. */
    static void require(List<RouteMap> maps) {
        if (maps.stream().noneMatch(map -> map.from().artNet())
                || maps.stream().noneMatch(map -> map.to().artNet())) {
            return;
        }
        Map<MappedUniverse, List<MappedUniverse>> forwards = new HashMap<>();
        Map<MappedUniverse, List<MappedUniverse>> backwards = new HashMap<>();
        for (RouteMap map : maps) {
            for (int i = 0; i < map.universeCount(); i++) {
                forwards.computeIfAbsent(MappedUniverse.of(map.from(), i), unused -> new ArrayList<>())
                        .add(MappedUniverse.of(map.to(), i));
                backwards
                        .computeIfAbsent(MappedUniverse.of(map.to(), i), unused -> new ArrayList<>())
                        .add(MappedUniverse.of(map.from(), i));
            }
        }
        Deque<MappedUniverse> lastFinishedFirst = new ArrayDeque<>();
        Set<MappedUniverse> seen = new HashSet<>();
        forwards.keySet().forEach(start -> search(start, forwards, seen, lastFinishedFirst::push));
        seen.clear();
        Map<MappedUniverse, MappedUniverse> components = new HashMap<>();
        lastFinishedFirst.forEach(root -> search(root, backwards, seen, member -> components.put(member, root)));
        for (RouteMap map : maps) {
            for (int i = 0; map.from().artNet() != map.to().artNet() && i < map.universeCount(); i++) {
                MappedUniverse from = MappedUniverse.of(map.from(), i);
                MappedUniverse to = MappedUniverse.of(map.to(), i);
                if (components.getOrDefault(from, from).equals(components.get(to))) {
                    throw new IllegalArgumentException(
                            "the maps make a loop: " + map + " sends " + from + " to " + to
                                    + ", and others lead back from there, so the router would feed itself; use another number one way");
                }
            }
        }
    }

    /** Depth first, with a stack of its own, since a chain of maps can be 96,000 places long. */
    private static void search(
            MappedUniverse start,
            Map<MappedUniverse, List<MappedUniverse>> edges,
            Set<MappedUniverse> seen,
            Consumer<MappedUniverse> finished) {
        Deque<Visit> path = new ArrayDeque<>();
        for (MappedUniverse next = start; next != null || !path.isEmpty(); ) {
            if (next != null && seen.add(next)) {
                path.push(new Visit(next, edges.getOrDefault(next, List.of()).iterator()));
            }
            next = !path.isEmpty() && path.element().next.hasNext()
                    ? path.element().next.next()
                    : null;
            if (next == null && !path.isEmpty()) {
                finished.accept(path.pop().place);
            }
        }
    }
}
