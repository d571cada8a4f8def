package io.sacn4j.tools.route;

import static java.util.Objects.requireNonNull;

import io.sacn4j.EventTimer;
import io.sacn4j.Receiver;
import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.UniverseSet;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Opens the receiver and Art-Net when a map first needs them, and has them tell the forwarder what the inputs hear. */
final class RouteInputs {
    private final Sacn sacn;
    private final RouterSettings settings;
    private final Forwarder forwarder;
    private final OpenParts parts;
    private final AtomicReference<@Nullable ArtNet> artNet = new AtomicReference<>();
    private volatile @Nullable Receiver receiver;

    // Only for the thread that is changing the maps.
    private final Map<Integer, Registration> portAddresses = new HashMap<>();
    private boolean hearsArtNet;

    RouteInputs(Sacn sacn, RouterSettings settings, Forwarder forwarder, OpenParts parts) {
        this.sacn = sacn;
        this.settings = settings;
        this.forwarder = forwarder;
        this.parts = parts;
    }

    @Nullable
    Receiver receiver() {
        return receiver;
    }

    @Nullable
    ArtNet artNet() {
        return artNet.get();
    }

    /** Runs the program's code for opening Art-Net, so it is called with no lock held, and two threads may race here. */
    void openArtNet() {
        if (artNet.get() == null) {
            ArtNet opened = requireNonNull(settings.artNet).get();
            if (artNet.compareAndSet(null, opened)) {
                parts.add(opened, opened::close);
            } else if (!opened.equals(artNet.get())) {
                opened.close();
            }
        }
    }

    /** Hears the inputs of these tables, and no others. Those that are heard already are undisturbed. */
    void listen(List<PatchTable> tables) {
        UniverseSet universes = UniverseSet.of(
                tables.stream().flatMapToInt(table -> table.inputNumbers(false)).toArray());
        Receiver open = receiver == null && !universes.isEmpty() ? openReceiver() : receiver;
        if (open != null && !open.universes().equals(universes)) {
            open.setUniverses(universes);
        }
        Set<Integer> wanted = tables.stream()
                .flatMap(table -> table.inputNumbers(true).boxed())
                .collect(Collectors.toSet());
        for (Integer portAddress : List.copyOf(portAddresses.keySet())) {
            if (!wanted.contains(portAddress)) {
                requireNonNull(portAddresses.remove(portAddress)).close();
            }
        }
        wanted.forEach(portAddress -> portAddresses.computeIfAbsent(portAddress, this::hear));
    }

    /** It has no universes yet. The listeners come first, so that they see every sampling period end. */
    private Receiver openReceiver() {
        Receiver opened = sacn.receiver(settings.receiver);
        parts.add(opened, opened::close);
        receiver = opened;
        // A universe has its first frame only after the event that ends its sampling, and a slow listener gets it later
        // still.
        Queue<Integer> sampled = new ArrayDeque<>();
        EventTimer starter = sacn.timer(() -> {
            for (Integer universe = sampled.poll(); universe != null; universe = sampled.poll()) {
                forwarder.samplingEnded(universe, opened.frame(universe).orElse(null));
            }
        });
        parts.add(starter, starter::close);
        return opened.onEvent(forwarder::event)
                .onEvent(ReceiverEvent.SamplingEnded.class, ended -> {
                    sampled.add(ended.universe());
                    starter.runWithin(0);
                })
                .onNoSource(forwarder::noSource)
                .onPacket(forwarder::packet)
                .onSync(forwarder::sync)
                .onLevels(forwarder::levels);
    }

    private Registration hear(int portAddress) {
        ArtNet port = requireNonNull(artNet.get());
        if (!hearsArtNet) {
            hearsArtNet = true;
            port.onSync(forwarder::artNetSync).onEvent(forwarder::artNetEvent);
        }
        return port.addLevelsListener(portAddress, forwarder::artNetLevels);
    }
}
