package io.sacn4j.tools.route;

import static java.util.Objects.requireNonNull;

import io.sacn4j.Receiver;
import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.Source;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.internal.Engine;
import io.sacn4j.tools.route.PatchTable.Target;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Merges, renumbers and bridges universes, by maps.
 *
 * <pre>{@code
 * try (Sacn sacn = Sacn.open(); Router router = Router.open(sacn, RouterSettings.builder("1-8=101").build())) {
 *     Thread.sleep(Long.MAX_VALUE);
 * }
 * }</pre>
 *
 * <p>An input is the merged output of its universe, and maps that meet in one output merge as sources do. Each slot keeps its
 * winner's priority. An output is silent until it has input, and passes each frame on at once, within the frame rate. The router
 * hears none of the engine's own sources. It works on the engine's event thread, so a callback that blocks there holds it up.
 *
 * <p>Thread-safe. It takes no part in the program's updates: it waits for none, and any method may be called inside one.
 */
public final class Router implements AutoCloseable {
    private final RouterSettings settings;
    private final OpenParts parts = new OpenParts();
    private final Forwarder forwarder;
    private final HostNames names;
    private final RouteInputs inputs;
    private final SacnOutputs sacnOutputs;
    private final ArtNetOutputWriter.Frames artNetFrames;

    /** Orders changes of maps. Routing, the status and closing never take it, and no user code runs under it. */
    private final Object changing = new Object();

    /** Outputs that the last change left for the forwarder to end. Closing them can wait for a source, so the next change does it. */
    private Set<RouteOutput> leftOpen = Set.of();

    private Router(Sacn sacn, RouterSettings settings, HostNames.Resolver resolver) {
        this.settings = settings;
        artNetFrames = new ArtNetOutputWriter.Frames(settings.steady);
        forwarder = new Forwarder(sacn, settings);
        names = new HostNames(resolver, this::followNames, problem -> {
            if (!parts.isClosed()) {
                Engine.report(sacn, SacnException.Code.SEND_FAILED, problem);
            }
        });
        inputs = new RouteInputs(sacn, settings, forwarder, parts);
        sacnOutputs = new SacnOutputs(sacn, settings, parts);
        parts.add(names, names::close);
    }

    /**
     * Starts to route, until it or the engine is closed. Host names in the maps are treated as by {@link #setMaps}.
     *
     * @throws SacnException as {@link Sacn#receiver} and {@link Source#universe} do
     * @throws IllegalArgumentException if more than 1,024 maps meet in one output
     */
    public static Router open(Sacn sacn, RouterSettings settings) {
        return open(sacn, settings, HostNames.Resolver.SYSTEM);
    }

    static Router open(Sacn sacn, RouterSettings settings, HostNames.Resolver resolver) {
        Router router = new Router(sacn, settings, resolver);
        try {
            Registration onClose = sacn.onClose(router::close);
            router.parts.add(onClose, onClose::close);
            router.change(settings.maps);
            return router;
        } catch (RuntimeException | Error failure) {
            router.close();
            throw failure;
        }
    }

    /**
     * Replaces the maps. Routes that stay miss no frame, and outputs that no map names any more are terminated. A new sACN input
     * collects its sources first, and a new Art-Net input has 4.2 s for its first frame. Meanwhile an output keeps the look of the
     * map that it replaces. If this throws, the old maps stay.
     *
     * <p>It waits up to a second for new host names. One that does not resolve is reported to {@link Sacn#onError} as {@code
     * SEND_FAILED}, and its maps start when it does. Names are looked up on daemon threads, even for a manual engine.
     *
     * @throws IllegalArgumentException as {@link RouterSettings#builder(List)} and {@link #open} do, or if a map names Art-Net
     *     and the settings do not say how to open it
     * @throws SacnException as {@link #open} does, or {@code CLOSED}
     */
    public void setMaps(List<RouteMap> maps) {
        List<RouteMap> checked = RouterSettings.checked(maps);
        RouterSettings.requireArtNet(checked, settings.artNet);
        change(checked);
    }

    /**
     * Returns how each map stands, in their order. An input or output that is kept through a change of maps keeps its counts. It
     * stays readable after closing.
     */
    public List<RouteStatus> status() {
        PatchTable table = forwarder.table();
        return table.maps.stream().map(table::status).toList();
    }

    /**
     * Names the desks that win the slots which a map fills, whichever map brings them: an sACN source as {@code "Main" 10.0.0.5},
     * and an Art-Net sender by its address. The text is safe for a terminal.
     */
    public List<String> winners(RouteMap map) {
        return SlotWinners.of(map, forwarder.table(), inputs.receiver(), inputs.artNet());
    }

    /** Returns the receiver of the sACN inputs, if there have been any, to watch its sources and events. Leave it unchanged. */
    public Optional<Receiver> receiver() {
        return Optional.ofNullable(inputs.receiver());
    }

    /** Returns the source of the sACN outputs, if there have been any, to read its CID and statistics. Leave it unchanged. */
    public Optional<Source> source() {
        return sources().stream().findFirst();
    }

    /**
     * Returns {@link #source()}, and then one for each host that an sACN map names, whose CID is derived from the first one's and
     * the host's address.
     */
    public List<Source> sources() {
        return sacnOutputs.sources();
    }

    /** Sends the changes that are waiting, terminates the outputs and closes Art-Net. A second call is harmless. */
    @Override
    public void close() {
        try {
            forwarder.close();
        } finally {
            parts.closeAll();
        }
    }

    private void change(List<RouteMap> maps) {
        parts.requireOpen();
        if (maps.stream().anyMatch(RouteMap::namesArtNet)) {
            inputs.openArtNet();
        }
        names.await(maps);
        synchronized (changing) {
            try {
                apply(maps);
            } finally {
                names.follow(forwarder.table().maps);
            }
        }
    }

    private void followNames() {
        synchronized (changing) {
            PatchTable table = forwarder.table();
            if (!parts.isClosed() && !names.addresses(table.maps).equals(table.addresses)) {
                apply(table.maps);
            }
        }
    }

    /** Opens all that is new, which may fail; then swaps the tables, which cannot; and then closes whatever is not in use. */
    private void apply(List<RouteMap> maps) {
        PatchTable before = forwarder.table();
        PatchTable next = new PatchTable(
                maps,
                names.addresses(maps),
                before,
                !settings.receiver.sampling().isZero());
        try {
            closeLeftOpen();
            if (maps.stream().anyMatch(map -> !map.to().artNet())) {
                sacnOutputs.prepare(next.feeds.keySet().stream()
                        .filter(target -> !target.artNet() && !before.outputs.containsKey(target))
                        .toList());
            }
            next.openOutputs(before, this::openOutput);
            forwarder.expect(next);
            inputs.listen(List.of(before, next));
            Handover handover = new Handover(before, next, settings.source.universeDefaults());
            forwarder.use(next, handover);
            leftOpen = handover.overlapping;
        } finally {
            PatchTable kept = forwarder.table();
            if (!parts.isClosed()) {
                forwarder.expect(kept);
                closeOutputs(before, kept);
                closeOutputs(next, kept);
                sacnOutputs.tidy();
                inputs.listen(List.of(kept));
            }
        }
        parts.requireOpen();
    }

    private RouteOutput openOutput(Target target) {
        if (!target.artNet()) {
            return new RouteOutput(target.universe(), sacnOutputs.open(target), settings);
        }
        ArtNet artNet = requireNonNull(inputs.artNet());
        return new RouteOutput(
                target.universe(),
                new ArtNetOutputWriter(
                        artNetFrames,
                        artNet,
                        artNet.output(target.universe(), target.host().stream().toList())),
                settings);
    }

    private void closeLeftOpen() {
        forwarder.endOverlap();
        Set<RouteOutput> outputs = leftOpen;
        leftOpen = Set.of();
        outputs.forEach(output -> output.writer.close());
    }

    private void closeOutputs(PatchTable table, PatchTable kept) {
        table.outputs.forEach((target, output) -> {
            if (!kept.outputs.containsKey(target) && !leftOpen.contains(output)) {
                output.writer.close();
            }
        });
    }
}
