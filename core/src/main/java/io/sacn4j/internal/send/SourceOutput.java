package io.sacn4j.internal.send;

import io.sacn4j.SourceSettings;
import io.sacn4j.internal.link.InterfaceTracker;
import io.sacn4j.internal.link.Topology;
import io.sacn4j.internal.loop.EngineServices;
import io.sacn4j.protocol.source.OutgoingUniverse;
import io.sacn4j.protocol.source.SendRoute;
import io.sacn4j.protocol.source.SourceMachine;
import io.sacn4j.protocol.source.SourceRules;
import io.sacn4j.protocol.wire.UniverseTable;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a source has on the wire: its state machine and routes, changed only by committed batches. The sender's alone. */
public final class SourceOutput {
    final SourceMachine machine;
    final RouteFlusher flusher;
    final RouteTable routes;
    final FramePauses pauses;
    final SettingWarnings warnings;

    private final UniverseTable<Addressing> addressings = new UniverseTable<>();

    private boolean closed;

    SourceOutput(
            EngineServices services,
            InterfaceTracker interfaces,
            SocketOpener opener,
            UUID cid,
            SourceSettings settings,
            @Nullable TimerResolution timer) {

        Addressing defaults = Addressing.of(settings.universeDefaults(), services.settings());
        this.machine = new SourceMachine(
                cid,
                settings.name(),
                settings.padTo512(),
                rules(settings),
                () -> routesFor(defaults),
                services.time().now());
        this.pauses = new FramePauses(machine, timer, settings);
        this.flusher = new RouteFlusher(services, machine::refresh);
        this.routes = new RouteTable(flusher, interfaces, opener);
        this.warnings = new SettingWarnings(services.problems(), machine, addressings, settings);
    }

    private void setSettings(SourceSettings next) {
        pauses.setSettings(next);
        machine.setName(next.name());
        machine.setRules(rules(next));
        warnings.setSettings(next);
    }

    public void remove(int number) {
        machine.remove(machine.universe(number));
        addressings.put(number, null);
        routes.mayHaveUnusedRoutes();
    }

    public OutgoingUniverse universe(int number) {
        return machine.universe(number);
    }

    public void sendSync(int address) {
        machine.sendSync(address);
    }

    /** Moves to the topology of a reset, reopens every socket and sends everything again. */
    public void reset(Topology topology) {
        routes.reset(topology);
        reroute();
        machine.forEach(OutgoingUniverse::restart);
    }

    /** Starts to terminate every universe. Changes that come later are ignored. */
    public void close() {
        if (!closed) {
            closed = true;
            warnings.checkBeforeClosing();
            machine.close();
        }
    }

    boolean isClosed() {
        return closed;
    }

    void followTopology() {
        if (routes.followTopology()) {
            reroute();
        }
    }

    void apply(ChangeBatch.Entry entry) {
        if (closed) {
            return;
        }
        if (entry.action != null) {
            entry.action.accept(this);
            return;
        }
        if (entry.settings != null) {
            setSettings(entry.settings);
            return;
        }
        OutgoingUniverse universe = machine.universe(entry.universe);
        if (entry.options != null) {
            followTopology();
            setOptions(machine.add(entry.universe), entry.options);
        }
        // Priorities come first, as they must see the levels that receivers have now.
        if (entry.priorities != null) {
            universe.setAddressPriorities(entry.priorities);
        } else if (entry.stopsPriorities) {
            universe.stopAddressPriorities();
        }
        if (entry.levels != null) {
            universe.setLevels(entry.levels);
        } else if (entry.repeatsLevels) {
            universe.sendAgain();
        }
    }

    /**
     * A destination that is dropped is told so. An interface is not, since its receivers may hear the next one too. Routes come
     * first, so that a dropped one gets nothing that was set after it was dropped.
     */
    private void setOptions(OutgoingUniverse universe, UniverseOptions options) {
        Addressing before = addressings.get(universe.number());
        Addressing next = options.addressing();
        warnings.optionsChanged(universe.number(), next);
        if (!next.equals(before)) {
            addressings.put(universe.number(), next);
            if (before != null) {
                universe.setRoutes(routesFor(next.withInterfaces(before.interfaces())), true);
            }
            universe.setRoutes(routesFor(next), false);
        }
        universe.setHeader(options.header());
    }

    private void reroute() {
        machine.forEach(universe ->
                universe.setRoutes(routesFor(Objects.requireNonNull(addressings.get(universe.number()))), false));
    }

    private List<SendRoute> routesFor(Addressing addressing) {
        return routes.routes(addressing);
    }

    private static SourceRules rules(SourceSettings settings) {
        return new SourceRules(
                settings.framePeriod().toNanos(),
                settings.keepAlive().toNanos(),
                settings.priorityKeepAlive().toNanos(),
                settings.syncDelay().toNanos(),
                settings.repeatUnchanged(),
                settings.immediate());
    }
}
