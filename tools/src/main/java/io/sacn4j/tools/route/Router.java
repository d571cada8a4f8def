package io.sacn4j.tools.route;

import io.sacn4j.Receiver;
import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.Source;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.protocol.UniverseSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
 * winner's priority. An output is silent until it has input, and follows each change at once, within the frame rate. The router
 * hears none of the engine's own sources. It works on the engine's event thread, so a callback that blocks there holds it up.
 * Thread-safe.
 */
public final class Router implements AutoCloseable {
    private final Forwarder forwarder;
    private final @Nullable Source source;
    private final @Nullable Receiver receiver;

    /** What has been opened, latest first. */
    private final Deque<Registration> opened;

    private Router(Sacn sacn, RouterSettings settings, Deque<Registration> opened) {
        this.opened = opened;
        List<RouteMap> maps = settings.maps;
        ArtNet artNet = maps.stream().anyMatch(RouteMap::namesArtNet)
                ? Objects.requireNonNull(settings.artNet).get()
                : null;
        if (artNet != null) {
            opened.push(artNet::close);
        }
        source = maps.stream().allMatch(map -> map.to().artNet())
                ? null
                : sacn.source(settings.source.toBuilder().immediate(true).build());
        if (source != null) {
            opened.push(source::close);
        }
        forwarder = new Forwarder(sacn, settings, source, artNet);
        opened.push(forwarder::close);
        receiver = maps.stream().allMatch(map -> map.from().artNet()) ? null : sacn.receiver(settings.receiver);
        if (receiver != null) {
            opened.push(receiver::close);
            // The listeners come before the universes, so that they see every sampling period end.
            receiver.onEvent(forwarder::event)
                    .onNoSource(forwarder::noSource)
                    .onPacket(forwarder::packet)
                    .onSync(forwarder::sync)
                    .onLevels(forwarder::levels)
                    .setUniverses(UniverseSet.of(inputs(maps, false).toArray()));
        }
        if (artNet != null) {
            artNet.onSync(forwarder::artNetSync).onEvent(forwarder::artNetEvent);
            inputs(maps, true).forEach(portAddress -> artNet.onLevels(portAddress, forwarder::artNetLevels));
        }
    }

    /**
     * Starts to route, until it or the engine is closed.
     *
     * @throws SacnException as {@link Sacn#receiver} and {@link Source#universe} do
     * @throws IllegalArgumentException if more than 1,024 maps meet in one output
     */
    public static Router open(Sacn sacn, RouterSettings settings) {
        Deque<Registration> opened = new ConcurrentLinkedDeque<>();
        try {
            Router router = new Router(sacn, settings, opened);
            opened.add(sacn.onClose(router::close));
            return router;
        } catch (RuntimeException | Error failure) {
            closeAll(opened);
            throw failure;
        }
    }

    /** Returns how each map stands, in the order of the settings. It stays readable after closing. */
    public List<RouteStatus> status() {
        return forwarder.status();
    }

    /** Returns the receiver of the sACN inputs, if there are any, to watch its sources and events. Leave it unchanged. */
    public Optional<Receiver> receiver() {
        return Optional.ofNullable(receiver);
    }

    /** Returns the source of the sACN outputs, if there are any, to read its CID and statistics. Leave it unchanged. */
    public Optional<Source> source() {
        return Optional.ofNullable(source);
    }

    /** Sends the changes that are waiting, terminates the outputs and closes Art-Net. A second call is harmless. */
    @Override
    public void close() {
        closeAll(opened);
    }

    private static void closeAll(Deque<Registration> opened) {
        for (Registration part = opened.poll(); part != null; part = opened.poll()) {
            part.close();
        }
    }

    private static IntStream inputs(List<RouteMap> maps, boolean artNet) {
        return maps.stream()
                .filter(map -> map.from().artNet() == artNet)
                .flatMapToInt(map -> IntStream.range(0, map.universeCount())
                        .map(i -> map.from().universe() + i))
                .distinct();
    }
}
