package io.sacn4j.testkit;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.SacnSettings;
import io.sacn4j.SourceSettings;
import io.sacn4j.internal.Engine;
import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.internal.spi.ExtraPort;
import io.sacn4j.internal.spi.Network;
import io.sacn4j.internal.spi.ReceiveSocket;
import io.sacn4j.internal.spi.SendSocket;
import io.sacn4j.platform.Clock;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.protocol.E131;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One engine's view of its virtual host. */
final class HostNetwork implements Network {
    final MemoryReceiveSocket receiveSocket;
    final Engine engine;

    private final VirtualHost host;
    private int changesSeen;
    private long dueNanos;
    private long suspendedNanos;
    private int stalls;
    private boolean acting;
    private volatile boolean silent;

    HostNetwork(VirtualHost host, SacnSettings settings) {
        this.host = host;
        this.receiveSocket = new MemoryReceiveSocket(host, settings);
        this.engine = new Engine(settings, this);
    }

    void act() {
        if (dueNanos() <= elapsedNanos()) {
            acting = true;
            try {
                long wait = engine.step();
                dueNanos = wait == Long.MAX_VALUE ? wait : elapsedNanos() + wait;
            } finally {
                acting = false;
            }
        }
    }

    long dueNanos() {
        if (acting || stalls > 0) {
            return Long.MAX_VALUE;
        }
        return engine.isWoken() || receiveSocket.hasWork() ? 0 : dueNanos;
    }

    /** Keeps the engine from running until {@link #resume}. */
    void suspend() {
        if (stalls++ == 0) {
            suspendedNanos = elapsedNanos();
        }
    }

    void resume() {
        if (--stalls == 0) {
            receiveSocket.noteStall(elapsedNanos() - suspendedNanos);
        }
    }

    private long elapsedNanos() {
        return host.network.clock().elapsedNanos();
    }

    void silence() {
        silent = true;
    }

    @Override
    public Clock clock() {
        return host.network.clock();
    }

    @Override
    public boolean isDriven() {
        return true;
    }

    @Override
    public List<NetworkAdapter> adapters() {
        return host.interfaces.stream().map(VirtualInterface::adapter).toList();
    }

    @Override
    public synchronized boolean mayHaveChanged() {
        int before = changesSeen;
        changesSeen = host.changes.get();
        return changesSeen != before;
    }

    @Override
    public SendSocket openMulticast(NetworkAdapter adapter, Family family, SourceSettings settings) {
        return new MemorySendSocket(
                host.nextPort(),
                () -> find(adapter),
                universe -> new InetSocketAddress(SocketAddresses.group(family, universe), E131.PORT));
    }

    @Override
    public SendSocket openUnicast(InetSocketAddress destination, List<NetworkAdapter> allowed, SourceSettings settings)
            throws IOException {
        return openFrom(host.nextPort(), destination, allowed);
    }

    @Override
    public ExtraPort openPort(InetSocketAddress bind) throws IOException {
        InetAddress own = bind.getAddress();
        if (!own.isAnyLocalAddress()
                && !own.isLoopbackAddress()
                && host.interfaces.stream().noneMatch(way -> way.ipv4().equals(own))) {
            throw new IOException("this machine has no such address");
        }
        MemoryExtraPort port =
                new MemoryExtraPort(this, bind.getPort() == 0 ? new InetSocketAddress(own, host.nextPort()) : bind);
        receiveSocket.extraPorts.add(port);
        return port;
    }

    SendSocket openFrom(int port, InetSocketAddress destination, List<NetworkAdapter> allowed) throws IOException {
        InterfaceLookup lookup = () -> host.network.carrier.route(host, destination.getAddress(), allowed);
        if (!allowed.isEmpty()) {
            lookup.find();
        }
        return new MemorySendSocket(port, lookup, universe -> destination);
    }

    @Override
    public ReceiveSocket receiveSocket() {
        return receiveSocket;
    }

    @Override
    public void close() {
        receiveSocket.unbind();
        host.engineNetworks.remove(this);
    }

    private VirtualInterface find(NetworkAdapter adapter) throws IOException {
        for (VirtualInterface own : host.interfaces) {
            if (own.adapter().index() == adapter.index()) {
                return own;
            }
        }
        throw new IOException(adapter.name() + " is gone");
    }

    private interface InterfaceLookup {
        @Nullable
        VirtualInterface find() throws IOException;
    }

    private final class MemorySendSocket implements SendSocket {
        private final InterfaceLookup lookup;
        private final IntFunction<InetSocketAddress> destination;
        private final int port;
        private final Queue<byte[]> packets = new ArrayDeque<>();
        private final Queue<Integer> universes = new ArrayDeque<>();

        MemorySendSocket(int port, InterfaceLookup lookup, IntFunction<InetSocketAddress> destination) {
            this.port = port;
            this.lookup = lookup;
            this.destination = destination;
        }

        @Override
        public void add(byte[] packet, int length, int universe) {
            packets.add(Arrays.copyOf(packet, length));
            universes.add(universe);
        }

        @Override
        public int queued() {
            return packets.size();
        }

        @Override
        public void send(int max) throws IOException {
            if (silent) {
                drop(queued());
                return;
            }
            VirtualInterface by = lookup.find();
            for (int left = Math.min(max, queued()); left > 0; left--) {
                if (by != null && !by.reserve(host.network.clock().elapsedNanos())) {
                    return;
                }
                host.network.carrier.send(host, by, port, destination.apply(universes.element()), packets.element());
                drop(1);
            }
        }

        @Override
        public void drop(int count) {
            for (int i = 0; i < count; i++) {
                packets.remove();
                universes.remove();
            }
        }

        @Override
        public void close() {
            drop(queued());
        }
    }
}
