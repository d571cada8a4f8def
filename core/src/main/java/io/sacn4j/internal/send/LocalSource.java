package io.sacn4j.internal.send;

import io.sacn4j.Registration;
import io.sacn4j.SacnException;
import io.sacn4j.SacnException.Code;
import io.sacn4j.SendStatistics;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.Universe;
import io.sacn4j.UniverseSettings;
import io.sacn4j.internal.link.Interfaces;
import io.sacn4j.internal.link.Topology;
import io.sacn4j.internal.loop.Services;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.source.OutgoingUniverse;
import io.sacn4j.protocol.source.Route;
import io.sacn4j.protocol.wire.Require;
import io.sacn4j.protocol.wire.UniverseTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.Lock;
import java.util.function.Function;
import java.util.function.Supplier;

/** A source as its user sees it: its universes by number. */
final class LocalSource implements Source {
    final Pump pump;
    final boolean manual;
    final boolean mayMulticast;

    private final SourceSettings settings;
    private final Lock updates;
    private final UniverseTable<LocalUniverse> universes = new UniverseTable<>();

    LocalSource(Services services, Interfaces interfaces, SourceSettings settings, Lock updates, Runnable wake) {
        this.updates = updates;
        this.settings = settings;
        this.manual = settings.manual() || !services.isThreaded();
        this.mayMulticast = !services.settings().unicastOnly();
        this.pump = new Pump(services, interfaces, settings, this::defaultRoutes, wake);
    }

    @Override
    public UUID cid() {
        return pump.machine.cid();
    }

    @Override
    public String name() {
        return read(pump.machine::name);
    }

    @Override
    public void setName(String name) {
        change(() -> pump.machine.setName(name));
    }

    @Override
    public Universe universe(int number) {
        pump.enter();
        try {
            LocalUniverse universe = universes.get(Require.universe(number));
            return universe != null ? universe : add(number, settings.universeDefaults());
        } finally {
            pump.exit();
        }
    }

    @Override
    public Universe addUniverse(int number, UniverseSettings universeSettings) {
        pump.enter();
        try {
            if (universes.get(Require.universe(number)) != null) {
                throw new SacnException(Code.EXISTS, "the source already has universe " + number);
            }
            return add(number, universeSettings);
        } finally {
            pump.exit();
        }
    }

    @Override
    public Optional<Universe> findUniverse(int number) {
        Require.universe(number);
        return read(() -> pump.isClosed() ? Optional.empty() : Optional.ofNullable(universes.get(number)));
    }

    @Override
    public void removeUniverse(int number) {
        change(() -> {
            LocalUniverse universe = universes.get(Require.universe(number));
            if (universe == null) {
                throw new SacnException(Code.NOT_FOUND, "the source has no universe " + number);
            }
            universes.put(number, null);
            universe.remove();
        });
    }

    @Override
    public UniverseSet universes() {
        return read(() -> pump.isClosed() ? UniverseSet.of() : pump.machine.universes());
    }

    @Override
    public void update(Runnable changes) {
        updates.lock();
        try {
            pump.enter();
            try {
                pump.machine.atomically(changes);
            } finally {
                pump.exit();
            }
        } finally {
            updates.unlock();
        }
    }

    @Override
    public Registration onFrame(Renderer renderer) {
        pump.enter();
        try {
            return pump.animate(renderer);
        } finally {
            pump.exit();
        }
    }

    @Override
    public void sendSync(int syncAddress) {
        change(() -> {
            pump.beforeSendingNow();
            pump.machine.sendSync(syncAddress);
        });
    }

    @Override
    public SendStatistics statistics() {
        return read(() -> pump.routing.statistics(pump.frames()));
    }

    @Override
    public void close() {
        pump.close(false);
    }

    List<LocalUniverse> openUniverses() {
        return read(() -> {
            List<LocalUniverse> open = new ArrayList<>();
            if (!pump.isClosed()) {
                universes.forEach(open::add);
            }
            return open;
        });
    }

    void requireUsableIn(Topology topology, Function<Universe, List<String>> choices) {
        pump.enterAlways();
        try {
            openUniverses()
                    .forEach(universe -> pump.routing.requireUsableIn(
                            topology, universe.addressing().withInterfaces(choices.apply(universe))));
        } finally {
            pump.exit();
        }
    }

    /**
     * Moves every universe to the lanes that the current topology gives it.
     *
     * @param reset whether to reopen every socket and send everything again, changed or not
     */
    void reroute(Function<Universe, List<String>> choices, boolean reset) {
        pump.enterAlways();
        try {
            pump.routing.networkChanged(reset);
            openUniverses().forEach(universe -> universe.reroute(choices.apply(universe)));
            if (reset) {
                pump.machine.restart();
            }
        } finally {
            pump.exit();
        }
    }

    private LocalUniverse add(int number, UniverseSettings chosen) {
        if (pump.machine.universeCount() >= settings.maxUniverses()) {
            throw new SacnException(
                    Code.LIMIT_REACHED,
                    "cannot add universe " + number + ": the source's limit is " + settings.maxUniverses());
        }
        Addressing addressing = addressing(chosen);
        pump.routing.requireAll(addressing);
        OutgoingUniverse state = pump.machine.add(number);
        state.setHeader(chosen.priority(), chosen.syncAddress(), chosen.preview(), chosen.onSyncLoss());
        LocalUniverse universe = new LocalUniverse(this, state, addressing);
        universes.put(number, universe);
        return universe;
    }

    private Addressing addressing(UniverseSettings chosen) {
        return new Addressing(
                mayMulticast && !chosen.unicastOnly(), chosen.destinations(), pump.routing.pin(chosen.interfaces()));
    }

    private List<Route> defaultRoutes() {
        return pump.routing.routes(addressing(settings.universeDefaults()));
    }

    private void change(Runnable action) {
        pump.enter();
        try {
            action.run();
        } finally {
            pump.exit();
        }
    }

    private <T> T read(Supplier<T> query) {
        pump.enterAlways();
        try {
            return query.get();
        } finally {
            pump.exit();
        }
    }

    @Override
    public String toString() {
        return "source \"" + name() + "\" " + cid();
    }
}
