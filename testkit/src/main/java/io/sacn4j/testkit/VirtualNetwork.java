package io.sacn4j.testkit;

import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.SacnSettings;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/**
 * Hosts and switches in memory. The engines on it are the real ones, without sockets or threads: all their work and all
 * callbacks happen inside {@link #advance}, and the same seed gives the same run.
 *
 * <pre>{@code
 * VirtualNetwork network = new VirtualNetwork();
 * Receiver dimmer = network.open().receiver(1);
 * network.open().source("Desk").universe(1).setLevels(255);
 * network.advance(Duration.ofSeconds(2));
 * assert dimmer.frame(1).orElseThrow().level(1) == 255;
 * }</pre>
 *
 * <p>Thread-safe, though only one thread at a time may advance it.
 */
public final class VirtualNetwork implements AutoCloseable {
    final DatagramCarrier carrier;

    private final VirtualClock clock;
    private final List<VirtualHost> hosts = new CopyOnWriteArrayList<>();

    /** Makes a network with its own clock and the seed 0. */
    public VirtualNetwork() {
        this(new VirtualClock(), 0);
    }

    /** Makes a network whose faults follow from a seed. */
    public VirtualNetwork(VirtualClock clock, long seed) {
        this.clock = clock;
        this.carrier = new DatagramCarrier(clock, hosts, seed);
        clock.add(carrier);
    }

    public VirtualClock clock() {
        return clock;
    }

    /** The same as {@link VirtualClock#advance}. */
    public void advance(Duration time) {
        clock.advance(time);
    }

    /** Opens an engine with default settings on a new host. */
    public Sacn open() {
        return addHost().open();
    }

    /** Opens an engine on a new host. */
    public Sacn open(SacnSettings settings) {
        return addHost().open(settings);
    }

    /** Adds a host with one interface, {@code eth0}, on segment 0. */
    public synchronized VirtualHost addHost() {
        VirtualHost host = new VirtualHost(this, hosts.size() + 1);
        host.addInterface(0);
        hosts.add(host);
        return host;
    }

    /** Sets the faults of every datagram from now on. An interface can {@linkplain VirtualInterface#setFaults add} more. */
    public void setFaults(Faults faults) {
        carrier.faults = Objects.requireNonNull(faults, "faults");
    }

    /** Shows a listener every datagram as it is sent. It must not call into an engine. */
    public Registration tap(Consumer<SentDatagram> listener) {
        carrier.taps.add(Objects.requireNonNull(listener, "listener"));
        return () -> carrier.taps.remove(listener);
    }

    /** Closes every engine. Nothing leaks if this is left out. */
    @Override
    public void close() {
        hosts.forEach(VirtualHost::closeEngines);
    }
}
