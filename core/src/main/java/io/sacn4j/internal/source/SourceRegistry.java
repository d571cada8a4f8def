package io.sacn4j.internal.source;

import io.sacn4j.SacnException.Code;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.Universe;
import io.sacn4j.internal.link.InterfaceTracker;
import io.sacn4j.internal.link.Topology;
import io.sacn4j.internal.loop.EngineServices;
import io.sacn4j.internal.send.Addressing;
import io.sacn4j.internal.send.SendLoop;
import io.sacn4j.internal.send.UniverseOptions;
import io.sacn4j.platform.thread.StackHeadroom;
import io.sacn4j.protocol.wire.Require;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An engine's sources. The engine lets one thread at a time open, move or close them. */
public final class SourceRegistry {
    private final EngineServices services;
    private final InterfaceTracker interfaces;
    private final RendererRegistry renderers;
    private final UpdateRunner updates;
    private final SendLoop loop;
    private volatile List<LocalSource> sources = List.of();

    public SourceRegistry(EngineServices services, InterfaceTracker interfaces) {
        this.services = services;
        this.interfaces = interfaces;
        this.renderers = new RendererRegistry(services);
        this.updates = new UpdateRunner(services, renderers);
        this.loop = new SendLoop(services, interfaces, this::checkForStalls);
    }

    public SendLoop loop() {
        return loop;
    }

    /** Lists the interfaces if a source's discovery will need them, so that a real sender never has to. */
    public void prepare(SourceSettings settings) {
        if (!services.network().isDriven()
                && Addressing.of(settings.universeDefaults(), services.settings())
                        .multicast()) {
            interfaces.current();
        }
    }

    /** With {@code independent}, the source's updates have a turn of their own, apart from those of all other sources. */
    public Source open(SourceSettings settings, boolean independent) {
        StackHeadroom.require();
        UpdateRunner runner = independent ? new UpdateRunner(services, renderers) : updates;
        UniverseOptions defaults = UniverseOptions.of(settings.universeDefaults(), services.settings());
        SourceState state = new SourceState(loop.open(settings), settings, defaults, runner, renderers, independent);
        LocalSource source = new LocalSource(state, services.settings(), runner, renderers);
        if (sources.stream().anyMatch(other -> other.cid().equals(source.cid()) && !other.state.isClosed())) {
            services.problems()
                    .report(
                            Code.INEFFECTIVE_SETTING,
                            "source " + Require.quote(settings.name())
                                    + " has the CID of a source that is still open, so receivers take them for one; close that one first",
                            null);
        }
        sources = Stream.concat(sources.stream().filter(other -> !other.state.driver.isFinished()), Stream.of(source))
                .toList();
        return source;
    }

    /** Has the sources follow the current topology, and turns addresses that have appeared into their interfaces' names. */
    public void networkChanged() {
        Topology topology = interfaces.current();
        for (LocalSource source : sources) {
            forEachUniverse(source, universe -> {
                if (!universe.addressing().interfaces().isEmpty()) {
                    universe.moveTo(topology, InterfaceChoices.UNCHANGED);
                }
            });
        }
        loop.wake();
    }

    /** Returns the choices in a map, which must name exactly the universes that there are. */
    public InterfaceChoices exactly(Map<Universe, List<String>> given) {
        Map<Universe, List<String>> choices = given.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> List.copyOf(entry.getValue())));
        Set<Universe> all = sources.stream()
                .flatMap(source -> source.openUniverses().stream())
                .collect(Collectors.toSet());
        for (Universe universe : choices.keySet()) {
            if (!all.contains(universe)) {
                throw new IllegalArgumentException(universe + " is not in an open source of this engine");
            }
        }
        for (Universe universe : all) {
            if (!choices.containsKey(universe)) {
                throw new IllegalArgumentException(universe + " is missing; every universe needs an entry");
            }
        }
        return choices::getOrDefault;
    }

    /** Moves the engine and every universe to a topology, or throws and changes nothing. */
    public void reset(Topology limited, InterfaceChoices choices) {
        for (LocalSource source : sources) {
            forEachUniverse(source, universe -> {
                Addressing own = universe.addressing();
                source.state
                        .driver
                        .addressingCheck()
                        .requireUsableIn(limited, own.withInterfaces(choices.of(universe, own.interfaces())));
            });
        }
        Topology topology = interfaces.reset(limited);
        for (LocalSource source : sources) {
            source.state.changeWithoutWaiting(() -> {
                // In one write, so that no universe is sent on the new topology with its old choice.
                source.state.outbox.write(
                        (outbox, batch) -> {
                            outbox.post(batch, output -> output.reset(topology));
                            source.openUniverses().forEach(universe -> universe.moveTo(topology, choices));
                        },
                        source.state.outbox);
                return source;
            });
        }
    }

    /** Tells whether the caller is in a renderer or an update. */
    public boolean isInside() {
        return updates.current() != null || renderers.current() != null;
    }

    /**
     * Terminates every source.
     *
     * @param wait whether to wait for the threads to end. An interruption is kept for later.
     */
    public void close(boolean wait) {
        sources.forEach(source -> source.close(true));
        loop.close();
        long startNanos = System.nanoTime();
        boolean interrupted = Thread.interrupted();
        try {
            for (LocalSource source : sources) {
                if (source.state.driver.isManual()) {
                    source.finishManual(startNanos);
                }
            }
            if (wait) {
                loop.join();
                renderers.join();
            }
        } catch (InterruptedException interruption) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Visits a source's universes under its lock, so that none is removed meanwhile. */
    private static void forEachUniverse(LocalSource source, Consumer<LocalUniverse> action) {
        source.state.changeWithoutWaiting(() -> {
            source.openUniverses().forEach(action);
            return source;
        });
    }

    /** An update wakes nobody when it starts, so the sending thread looks at least once in the time that makes a stall. */
    private long checkForStalls() {
        long now = services.time().now();
        long deadline = Math.min(updates.checkForStall(now), renderers.checkForStalls(now));
        return services.isThreaded() ? Math.min(deadline, now + StallTimer.LIMIT_NANOS) : deadline;
    }
}
