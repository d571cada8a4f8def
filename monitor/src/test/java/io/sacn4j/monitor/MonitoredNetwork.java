package io.sacn4j.monitor;

import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.Universe;
import io.sacn4j.UniverseSettings;
import io.sacn4j.monitor.state.NetworkState;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualNetwork;
import io.sacn4j.tools.doctor.DoctorSettings;
import io.sacn4j.tools.history.HistoryLimits;
import io.sacn4j.tools.observer.Observer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A virtual network with an engine for the monitor, which receives universes 1 to 8 and any that reach it. */
public final class MonitoredNetwork implements AutoCloseable {
    private static final ReceiverSettings SETTINGS = ReceiverSettings.builder(UniverseSet.range(1, 8))
            .anyUniverse(true)
            .sampling(Duration.ZERO)
            .build();

    public final VirtualNetwork network = new VirtualNetwork();
    public final VirtualHost host = network.addHost();
    public final Sacn sacn = host.open();
    public final Receiver receiver = sacn.receiver(SETTINGS);

    private final List<Observer> observers = new ArrayList<>();

    /** Starts to follow the network, with a history of the default size. */
    public NetworkState state(boolean joinOnDemand) {
        return state(joinOnDemand, HistoryLimits.DEFAULT);
    }

    public NetworkState state(boolean joinOnDemand, HistoryLimits limits) {
        try {
            Observer observer = Observer.live(sacn, DoctorSettings.builder().build(), receiver, SETTINGS, limits);
            observers.add(observer);
            return new NetworkState(sacn, receiver, observer, joinOnDemand);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Source desk(String name) {
        return network.open().source(name);
    }

    /** Returns a source that sends each universe straight to the monitor. */
    public Source unicastDesk(String name) {
        UniverseSettings direct = UniverseSettings.builder()
                .destinations(host.address())
                .unicastOnly(true)
                .build();
        return network.open()
                .source(SourceSettings.builder(name).universeDefaults(direct).build());
    }

    /** Starts a new desk on universe 1, and waits until it takes part in the merge. */
    public Universe send(String name, int priority, int... levels) {
        Universe universe = desk(name).universe(1);
        universe.setPriority(priority);
        universe.setLevels(levels);
        pass(2000);
        return universe;
    }

    public void pass(long millis) {
        network.advance(Duration.ofMillis(millis));
    }

    @Override
    public void close() {
        observers.forEach(Observer::close);
        network.close();
    }
}
