package io.sacn4j.tools.route;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The dumbest router that keeps the promises of docs/routing.md. It has no clock: it says how things end up after each change. */
final class RouterModel {
    /** No desk of the model sends more, and no map moves a slot further. */
    static final int SLOTS = 8;

    enum Loss {
        END,
        HOLD,
        BLACKOUT,
        FADE
    }

    /** A level, and who offers it at which priority; -1 if nobody does. */
    record Slot(int level, int priority, String desk) {
        static final Slot NOBODY = new Slot(0, -1, "");

        Slot or(Slot other) {
            return other.priority > priority || (other.priority == priority && other.level > level) ? other : this;
        }
    }

    /** What one desk sends. It has no per-address priorities if that list is empty. */
    record Offer(
            String desk, boolean artNet, int universe, List<Integer> levels, int priority, List<Integer> priorities) {
        Slot slot(int slot) {
            if (slot >= levels.size()) {
                return Slot.NOBODY;
            } else if (priorities.isEmpty()) {
                return new Slot(levels.get(slot), priority, desk);
            }
            return slot < priorities.size() && priorities.get(slot) > 0
                    ? new Slot(levels.get(slot), priorities.get(slot), desk)
                    : Slot.NOBODY;
        }
    }

    record Output(boolean artNet, int universe, Optional<InetSocketAddress> host) {}

    /** One universe of one map. */
    record Route(boolean artNet, int universe, int from, int to, int count, Output output) {
        boolean covers(int slot) {
            return slot >= to && slot < to + count;
        }

        int inputSlot(int slot) {
            return slot - to + from;
        }
    }

    final Map<String, Offer> desks = new HashMap<>();

    /** What each output that is not silent sends. */
    final Map<Output, List<Slot>> looks = new HashMap<>();

    /** For each output that has no input left, the routes whose look it holds. */
    final Map<Output, List<Route>> held = new HashMap<>();

    List<RouteMap> maps = List.of();
    Loss loss = Loss.END;
    int priority = -1;
    int artNetPriority;

    private List<Route> wereLive = List.of();
    private List<Route> wereMapped = List.of();

    static List<Route> routes(RouteMap map) {
        return IntStream.range(0, map.universeCount())
                .mapToObj(i -> new Route(
                        map.from().artNet(),
                        map.from().universe() + i,
                        map.from().address() - 1,
                        map.to().address() - 1,
                        map.slotCount(),
                        new Output(map.to().artNet(), map.to().universe() + i, map.destination())))
                .toList();
    }

    List<Route> routes() {
        return maps.stream().flatMap(map -> routes(map).stream()).toList();
    }

    boolean isLive(Route route) {
        return desks.values().stream().anyMatch(desk -> feeds(desk, route));
    }

    /** Brings the outputs up to date with the desks and the maps. */
    void settle() {
        List<Route> routes = routes();
        moveHeldLooks(routes);
        Set<Output> outputs = new HashSet<>(looks.keySet());
        routes.forEach(route -> outputs.add(route.output));
        for (Output output : outputs) {
            List<Route> own =
                    routes.stream().filter(route -> route.output.equals(output)).toList();
            List<Route> lost = own.stream()
                    .filter(route -> wereLive.contains(route) && !isLive(route))
                    .toList();
            List<Slot> look = merge(own);
            if (isOffered(look)) {
                held.remove(output);
            } else if (held.containsKey(output)) {
                held.put(output, held.get(output).stream().filter(own::contains).toList());
                look = keep(looks.get(output), held.get(output));
            } else if (looks.containsKey(output) && !lost.isEmpty() && loss != Loss.END) {
                held.put(output, lost);
                look = keep(looks.get(output), lost);
            }
            if (isOffered(look)) {
                looks.put(output, look);
            } else {
                looks.remove(output);
                held.remove(output);
            }
        }
        wereLive = routes.stream().filter(this::isLive).toList();
        wereMapped = routes;
    }

    /** An output whose maps change in nothing but their host takes its held look along. */
    private void moveHeldLooks(List<Route> routes) {
        List<Output> before = wereMapped.stream().map(Route::output).distinct().toList();
        List<Output> after = routes.stream().map(Route::output).distinct().toList();
        for (Output next : after.stream().filter(each -> !before.contains(each)).toList()) {
            before.stream()
                    .filter(old -> !after.contains(old) && old.artNet == next.artNet && old.universe == next.universe)
                    .filter(old -> moved(wereMapped, old, next).equals(moved(routes, next, next)))
                    .findFirst()
                    .filter(held::containsKey)
                    .ifPresent(old -> {
                        looks.put(next, looks.get(old));
                        held.put(next, List.copyOf(moved(held.get(old), old, next)));
                    });
        }
    }

    private static Set<Route> moved(List<Route> routes, Output from, Output to) {
        return routes.stream()
                .filter(route -> route.output.equals(from))
                .map(route -> new Route(route.artNet, route.universe, route.from, route.to, route.count, to))
                .collect(Collectors.toSet());
    }

    /**
     * Tells whether a change of one desk meets a limit that the docs state. Levels and per-address priorities travel apart, so if
     * both change, an offer that ties at the lower priority can show, and two slots that are merged into one are two changes.
     */
    boolean mayShowAnother(Offer old, Offer next, Output output, int slot) {
        List<Route> meeting = routes().stream()
                .filter(route -> route.output.equals(output) && route.covers(slot))
                .toList();
        List<Integer> own = meeting.stream()
                .filter(route -> feeds(old, route))
                .map(route -> route.inputSlot(slot))
                .distinct()
                .toList();
        if (old.artNet || own.isEmpty() || (old.priorities.isEmpty() && next.priorities.isEmpty())) {
            return false;
        } else if (own.size() > 1) {
            return own.stream().anyMatch(each -> old.slot(each).priority != next.slot(each).priority);
        }
        Slot from = old.slot(own.get(0));
        Slot to = next.slot(own.get(0));
        int lower = Math.min(from.priority, to.priority);
        return from.level != to.level
                && from.priority != to.priority
                && meeting.stream()
                        .anyMatch(route -> desks.values().stream()
                                .filter(other -> feeds(other, route) && !other.desk.equals(old.desk))
                                .anyMatch(other -> tie(lower, offered(other, route, slot).priority)));
    }

    /** Per-address priorities cannot tell 0 from 1. */
    private static boolean tie(int one, int other) {
        return one >= 0 && other >= 0 && Math.max(1, one) == Math.max(1, other);
    }

    private Slot offered(Offer desk, Route route, int slot) {
        Slot own = route.covers(slot) ? desk.slot(route.inputSlot(slot)) : Slot.NOBODY;
        return desk.artNet ? at(own, artNetPriority) : own;
    }

    private List<Slot> merge(List<Route> routes) {
        Slot[] look = new Slot[SLOTS];
        Arrays.fill(look, Slot.NOBODY);
        for (Route route : routes) {
            for (Offer desk : desks.values()) {
                for (int slot = 0; feeds(desk, route) && slot < SLOTS; slot++) {
                    look[slot] = look[slot].or(offered(desk, route, slot));
                }
            }
        }
        return Arrays.stream(look)
                .map(slot -> priority < 0 ? slot : at(slot, priority))
                .toList();
    }

    private List<Slot> keep(List<Slot> look, List<Route> routes) {
        List<Slot> kept = new ArrayList<>();
        for (Slot slot : look) {
            boolean mapped = routes.stream().anyMatch(route -> route.covers(kept.size()));
            kept.add(mapped ? new Slot(loss == Loss.HOLD ? slot.level : 0, slot.priority, "") : Slot.NOBODY);
        }
        return kept;
    }

    private static Slot at(Slot slot, int priority) {
        return slot.priority < 0 ? slot : new Slot(slot.level, priority, slot.desk);
    }

    private static boolean feeds(Offer desk, Route route) {
        return desk.artNet == route.artNet && desk.universe == route.universe;
    }

    private static boolean isOffered(List<Slot> look) {
        return look.stream().anyMatch(slot -> slot.priority >= 0);
    }
}
