package io.sacn4j.tools.route;

import static java.util.Objects.requireNonNull;

import io.sacn4j.UniverseSettings;
import io.sacn4j.tools.route.OutputMerge.Feed;
import io.sacn4j.tools.route.PatchTable.Target;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The outputs that a change of maps ends, and those that carry their universes on under another host. */
final class Handover {
    final List<RouteOutput> gone = new ArrayList<>();

    /** For a new output, the one whose look it starts with: that had the same maps, or went to the same node. */
    final Map<RouteOutput, RouteOutput> predecessors = new LinkedHashMap<>();

    /** The outputs that may reach a node of one that is gone, and so must be sent before that ends. */
    final List<RouteOutput> successors = new ArrayList<>();

    /**
     * The sACN outputs that are gone, and whose nodes may be passing to another source. Two sources keep no order between their
     * packets, so these must end a moment later.
     */
    final Set<RouteOutput> overlapping = new LinkedHashSet<>();

    private record Content(Target usual, Set<Feed> feeds) {}

    /** Takes where the sACN outputs go whose maps name no host. */
    Handover(PatchTable before, PatchTable next, UniverseSettings usual) {
        Map<Target, RouteOutput> ended = new HashMap<>();
        Map<Content, RouteOutput> byContent = new HashMap<>();
        Set<Target> numbers = new HashSet<>();
        Set<Target> started = next.outputs.keySet().stream()
                .filter(target -> !before.outputs.containsKey(target))
                .map(Handover::withoutHost)
                .collect(Collectors.toSet());
        before.feeds.forEach((target, feeds) -> {
            if (!next.outputs.containsKey(target)) {
                RouteOutput output = requireNonNull(before.outputs.get(target));
                gone.add(output);
                ended.put(target, output);
                byContent.putIfAbsent(new Content(withoutHost(target), Set.copyOf(feeds)), output);
                numbers.add(withoutHost(target));
                if (!target.artNet()
                        && started.contains(withoutHost(target))
                        && (target.host().isEmpty() || next.outputs.containsKey(withoutHost(target)))) {
                    overlapping.add(output);
                }
            }
        });
        next.feeds.forEach((target, feeds) -> {
            if (!numbers.contains(withoutHost(target))) {
                return;
            }
            RouteOutput output = requireNonNull(next.outputs.get(target));
            if (!before.outputs.containsKey(target)) {
                successors.add(output);
                Optional.ofNullable(byContent.get(new Content(withoutHost(target), Set.copyOf(feeds))))
                        .or(() -> covering(target, usual).map(ended::get))
                        .ifPresent(predecessor -> predecessors.put(output, predecessor));
            } else if (target.artNet() && target.host().isEmpty()) {
                successors.add(output);
            }
        });
    }

    /**
     * Returns the other sACN output that is sure to reach every node of this one. Art-Net needs none, as a node keeps its look
     * through a gap.
     */
    private static Optional<Target> covering(Target target, UniverseSettings usual) {
        List<InetSocketAddress> hosts = usual.destinations();
        if (target.artNet()) {
            return Optional.empty();
        } else if (target.host().isPresent()) {
            return target.host().filter(hosts::contains).map(unused -> withoutHost(target));
        }
        return usual.unicastOnly() && hosts.size() == 1
                ? Optional.of(new Target(false, target.universe(), Optional.of(hosts.get(0))))
                : Optional.empty();
    }

    private static Target withoutHost(Target target) {
        return new Target(target.artNet(), target.universe(), Optional.empty());
    }
}
