package io.sacn4j.tools.route;

import static java.util.Objects.requireNonNull;

import io.sacn4j.artnet.ArtNet;
import io.sacn4j.protocol.E131;
import io.sacn4j.tools.route.OutputMerge.Feed;
import io.sacn4j.tools.route.RouteOutput.State;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The inputs and outputs that one set of maps names, and how they are to be joined. It shares those that stay with the table
 * before it, which is how a route that has not changed goes on undisturbed. Once it has its outputs it never changes, so any
 * thread may read it.
 */
final class PatchTable {
    /** Two for each slot. Every change costs a pass over them all. */
    private static final int MAX_FEEDS = 1024;

    /** Port addresses follow the universes. */
    private static final int ART_NET_START = E131.MAX_UNIVERSE + 1;

    /** What tells one output from another. Without a host, it goes wherever the settings send. */
    record Target(boolean artNet, int universe, Optional<InetSocketAddress> host) {}

    final List<RouteMap> maps;

    /** In the order of the maps. */
    final List<RouteInput> inputs = new ArrayList<>();

    final Map<Target, List<Feed>> feeds = new LinkedHashMap<>();
    final Map<Target, RouteOutput> outputs = new HashMap<>();

    private final @Nullable RouteInput[] inputsByNumber = new RouteInput[ART_NET_START + ArtNet.MAX_PORT_ADDRESS + 1];

    /** The address of each host that a map names. One that is not known yet is left out, and so are its maps' outputs. */
    final Map<RouteMap, InetSocketAddress> addresses;

    /** Makes the table of a router that has no maps yet. */
    PatchTable() {
        this.maps = List.of();
        this.addresses = Map.of();
    }

    /** Plans a change. It opens nothing, so maps that it refuses cost nothing. */
    PatchTable(List<RouteMap> maps, Map<RouteMap, InetSocketAddress> addresses, PatchTable before, boolean samples) {
        this.maps = maps;
        this.addresses = addresses;
        for (RouteMap map : maps) {
            for (int i = 0; i < map.universeCount(); i++) {
                RouteInput input = addInput(map.from().artNet(), map.from().universe() + i, before, samples);
                Target target = target(map, i);
                if (target != null) {
                    List<Feed> meeting = feeds.computeIfAbsent(target, unused -> new ArrayList<>(1));
                    if (meeting.size() == MAX_FEEDS) {
                        throw new IllegalArgumentException(
                                map + " makes more than the limit of " + MAX_FEEDS + " maps meet in one output");
                    }
                    meeting.add(
                            new Feed(input, map.from().address() - 1, map.to().address() - 1, map.slotCount()));
                }
            }
        }
    }

    /** Takes over the outputs that stay, and opens the others. If that throws, {@link #outputs} has those opened so far. */
    void openOutputs(PatchTable before, Function<Target, RouteOutput> open) {
        for (Target target : feeds.keySet()) {
            RouteOutput kept = before.outputs.get(target);
            outputs.put(target, kept == null ? open.apply(target) : kept);
        }
    }

    /** Returns what each input feeds. */
    Map<RouteInput, List<RouteOutput>> outputsByInput() {
        Map<RouteInput, List<RouteOutput>> fed = new HashMap<>();
        inputs.forEach(input -> fed.put(input, new ArrayList<>(1)));
        feeds.forEach((target, meeting) -> meeting.stream()
                .map(Feed::input)
                .distinct()
                .forEach(input -> requireNonNull(fed.get(input)).add(outputs.get(target))));
        return fed;
    }

    @Nullable
    RouteInput input(boolean artNet, int universe) {
        return inputsByNumber[index(artNet, universe)];
    }

    IntStream inputNumbers(boolean artNet) {
        return inputs.stream().filter(input -> input.artNet == artNet).mapToInt(input -> input.universe);
    }

    /** Returns the output of one of a map's universes, counted from 0, or null if it has none. */
    @Nullable
    RouteOutput output(RouteMap map, int offset) {
        Target target = target(map, offset);
        return target == null ? null : outputs.get(target);
    }

    RouteStatus status(RouteMap map) {
        int liveInputs = 0;
        int liveOutputs = 0;
        int heldOutputs = 0;
        long received = 0;
        long changes = 0;
        for (int i = 0; i < map.universeCount(); i++) {
            RouteInput input =
                    requireNonNull(input(map.from().artNet(), map.from().universe() + i));
            liveInputs += input.live ? 1 : 0;
            received += input.received.get();
            RouteOutput output = output(map, i);
            State state = output == null ? State.SILENT : output.state;
            liveOutputs += state == State.LIVE ? 1 : 0;
            heldOutputs += state == State.HELD || state == State.FADING ? 1 : 0;
            changes += output == null ? 0 : output.changes.get();
        }
        return new RouteStatus(map, liveInputs, received, liveOutputs, heldOutputs, changes);
    }

    private @Nullable Target target(RouteMap map, int offset) {
        Optional<InetSocketAddress> host = map.destination().map(unused -> addresses.get(map));
        return map.destination().isPresent() && host.isEmpty()
                ? null
                : new Target(map.to().artNet(), map.to().universe() + offset, host);
    }

    private RouteInput addInput(boolean artNet, int universe, PatchTable before, boolean samples) {
        RouteInput input = input(artNet, universe);
        if (input == null) {
            input = before.input(artNet, universe);
            if (input == null) {
                input = new RouteInput(artNet, universe);
                input.sampling = samples && !artNet;
                input.awaited = artNet;
            }
            inputsByNumber[index(artNet, universe)] = input;
            inputs.add(input);
        }
        return input;
    }

    private static int index(boolean artNet, int universe) {
        return artNet ? ART_NET_START + universe : universe;
    }
}
