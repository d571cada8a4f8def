package io.sacn4j.tools.route;

import static java.util.Objects.requireNonNull;

import io.sacn4j.artnet.ArtNet;
import io.sacn4j.protocol.E131;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The inputs and outputs that the maps name, joined up. */
final class PatchTable {
    /** Port addresses follow the universes. */
    private static final int ART_NET_START = E131.MAX_UNIVERSE + 1;

    private static final int SIZE = ART_NET_START + ArtNet.MAX_PORT_ADDRESS + 1;

    private final @Nullable RouteInput[] inputs = new RouteInput[SIZE];
    private final @Nullable RouteOutput[] outputs = new RouteOutput[SIZE];

    PatchTable(RouterSettings settings, IntFunction<OutputWriter> sacn, IntFunction<OutputWriter> artNet) {
        for (RouteMap map : settings.maps) {
            for (int i = 0; i < map.universeCount(); i++) {
                int from = index(map.from()) + i;
                int to = index(map.to()) + i;
                if (inputs[from] == null) {
                    inputs[from] = new RouteInput();
                    requireNonNull(inputs[from]).sampling = !map.from().artNet()
                            && !settings.receiver.sampling().isZero();
                }
                if (outputs[to] == null) {
                    outputs[to] = new RouteOutput(
                            (map.to().artNet() ? artNet : sacn).apply(map.to().universe() + i), settings);
                }
                RouteInput input = requireNonNull(inputs[from]);
                RouteOutput output = requireNonNull(outputs[to]);
                if (output.merge.add(input, map)) {
                    input.outputs.add(output);
                }
            }
        }
    }

    RouteInput input(boolean artNet, int universe) {
        return requireNonNull(inputs[index(artNet, universe)]);
    }

    boolean hasArtNetInput(int portAddress) {
        return inputs[index(true, portAddress)] != null;
    }

    RouteStatus status(RouteMap map) {
        int liveInputs = 0;
        int liveOutputs = 0;
        int heldOutputs = 0;
        long received = 0;
        long changes = 0;
        for (int i = 0; i < map.universeCount(); i++) {
            RouteInput input = requireNonNull(inputs[index(map.from()) + i]);
            RouteOutput output = requireNonNull(outputs[index(map.to()) + i]);
            liveInputs += input.live ? 1 : 0;
            received += input.received;
            liveOutputs += output.state == RouteOutput.State.LIVE ? 1 : 0;
            heldOutputs += output.state == RouteOutput.State.HELD || output.state == RouteOutput.State.FADING ? 1 : 0;
            changes += output.changes;
        }
        return new RouteStatus(map, liveInputs, received, liveOutputs, heldOutputs, changes);
    }

    private static int index(RouteMap.Start start) {
        return index(start.artNet(), start.universe());
    }

    private static int index(boolean artNet, int universe) {
        return artNet ? ART_NET_START + universe : universe;
    }
}
