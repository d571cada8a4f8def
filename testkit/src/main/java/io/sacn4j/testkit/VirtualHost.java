package io.sacn4j.testkit;

import io.sacn4j.Sacn;
import io.sacn4j.SacnSettings;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.Require;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** A machine on a {@link VirtualNetwork}. It can run several engines, as several programs. Thread-safe. */
public final class VirtualHost {
    private static final int FIRST_EPHEMERAL_PORT = 49_152;

    final VirtualNetwork network;
    final int number;
    final List<VirtualInterface> interfaces = new CopyOnWriteArrayList<>();
    final List<HostNetwork> engineNetworks = new CopyOnWriteArrayList<>();

    /** Counts changes to its interfaces. */
    final AtomicInteger changes = new AtomicInteger();

    volatile int receiveBufferLimit = Integer.MAX_VALUE;

    private final AtomicInteger lastIndex = new AtomicInteger(1);
    private final AtomicInteger ports = new AtomicInteger();

    VirtualHost(VirtualNetwork network, int number) {
        this.network = network;
        this.number = number;
    }

    /** Opens an engine with default settings. */
    public Sacn open() {
        return open(SacnSettings.builder().build());
    }

    /** Opens an engine. The settings for sockets and threads have no effect. */
    public Sacn open(SacnSettings settings) {
        HostNetwork engineNetwork = new HostNetwork(this, settings);
        engineNetworks.add(engineNetwork);
        return engineNetwork.engine;
    }

    /**
     * Adds the next of {@code eth0}, {@code eth1} and so on. Segment N, from 0 to 255, is a switch of its own with the
     * subnets {@code 10.N.0.0/16} and {@code fd00:N::/64}. Nothing is routed between segments.
     */
    public synchronized VirtualInterface addInterface(int segment) {
        VirtualInterface added =
                new VirtualInterface(this, "eth" + interfaces.size(), Require.range("segment", segment, 0, 255));
        interfaces.add(added);
        changes.incrementAndGet();
        return added;
    }

    /** Returns its interfaces, {@code eth0} first. */
    public List<VirtualInterface> interfaces() {
        return List.copyOf(interfaces);
    }

    /** Returns its first interface. */
    public VirtualInterface eth0() {
        return interfaces.get(0);
    }

    /** Returns where to unicast to it: the IPv4 address of {@code eth0}, and port 5568. */
    public InetSocketAddress address() {
        return new InetSocketAddress(eth0().ipv4(), E131.PORT);
    }

    /**
     * Sends any bytes to a host or a broadcast address, or to a group by {@code eth0}.
     *
     * @throws UncheckedIOException if no working interface leads there
     */
    public void send(byte[] payload, InetSocketAddress destination) {
        try {
            VirtualInterface way = destination.getAddress().isMulticastAddress()
                    ? eth0()
                    : network.carrier.route(this, destination.getAddress(), List.of());
            network.carrier.send(this, way, FIRST_EPHEMERAL_PORT, destination, payload.clone());
        } catch (IOException unreachable) {
            throw new UncheckedIOException(unreachable);
        }
    }

    /**
     * Advances the clock while its engines do not run, as in a pause of the process. Datagrams for them wait in their
     * buffers. Inside one of their callbacks, this is how the callback takes time; the {@code advance} that is under way
     * may then end later than asked.
     *
     * @throws IllegalStateException if another thread is advancing the clock
     */
    public void stall(Duration time) {
        List<HostNetwork> stalled = List.copyOf(engineNetworks);
        stalled.forEach(HostNetwork::suspend);
        try {
            network.clock().advanceFromAnywhere(time);
        } finally {
            stalled.forEach(HostNetwork::resume);
        }
    }

    /** Limits the datagrams that can wait for each of its engines. More are lost, counted in {@code kernelDrops}, and reported once as {@code BUFFER_TOO_SMALL}. */
    public void limitReceiveBuffer(int datagrams) {
        receiveBufferLimit = Require.range("receive buffer limit", datagrams, 1, Integer.MAX_VALUE);
    }

    /** Ends its engines as a power cut would: they send nothing more, not even terminated packets. */
    public void crash() {
        engineNetworks.forEach(HostNetwork::silence);
        closeEngines();
    }

    void closeEngines() {
        engineNetworks.forEach(engineNetwork -> engineNetwork.engine.close());
    }

    int nextIndex() {
        return lastIndex.incrementAndGet();
    }

    int nextPort() {
        return FIRST_EPHEMERAL_PORT + Math.floorMod(ports.incrementAndGet(), 65_536 - FIRST_EPHEMERAL_PORT);
    }
}
