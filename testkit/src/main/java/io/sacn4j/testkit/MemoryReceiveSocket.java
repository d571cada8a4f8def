package io.sacn4j.testkit;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.SacnSettings;
import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.internal.spi.ExtraPort;
import io.sacn4j.internal.spi.ReceiveSocket;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.protocol.wire.MulticastGroups;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One engine's port on a virtual host. As on Linux, it hears the groups that any program on the host has joined. */
final class MemoryReceiveSocket implements ReceiveSocket {
    private record Arrival(
            SentDatagram datagram,
            int interfaceIndex,
            @Nullable ExtraPort extraPort) {}

    final List<MemoryExtraPort> extraPorts = new CopyOnWriteArrayList<>();

    private final VirtualHost host;
    private final SacnSettings settings;
    private final Queue<Arrival> waiting = new ConcurrentLinkedQueue<>();
    private final List<MemoryMemberships> joined = new CopyOnWriteArrayList<>();
    private final AtomicLong drops = new AtomicLong();
    private volatile @Nullable InetSocketAddress address;
    private long dropsTaken;
    private long stalledNanos;

    MemoryReceiveSocket(VirtualHost host, SacnSettings settings) {
        this.host = host;
        this.settings = settings;
    }

    void offer(SentDatagram datagram, int interfaceIndex) {
        InetSocketAddress bound = address;
        InetAddress target = datagram.destination().getAddress();
        if (bound != null
                && bound.getPort() == datagram.destination().getPort()
                && (bound.getAddress().isAnyLocalAddress()
                        ? settings.ipVersions().families().contains(Family.of(target))
                        : bound.getAddress().equals(target))) {
            keep(new Arrival(datagram, interfaceIndex, null));
        }
        for (MemoryExtraPort port : extraPorts) {
            if (port.hears(datagram.destination(), interfaceIndex)) {
                keep(new Arrival(datagram, interfaceIndex, port));
            }
        }
    }

    private void keep(Arrival arrival) {
        if (host.receiveBufferLimit == Integer.MAX_VALUE || waiting.size() < host.receiveBufferLimit) {
            waiting.add(arrival);
        } else {
            drops.incrementAndGet();
        }
    }

    boolean hasWork() {
        return !waiting.isEmpty() || stalledNanos > 0;
    }

    void noteStall(long nanos) {
        stalledNanos += nanos;
    }

    boolean hasJoined(int interfaceIndex, int universe) {
        return hasJoined(interfaceIndex, MulticastGroups.ipv4(universe))
                || hasJoined(interfaceIndex, MulticastGroups.ipv6(universe));
    }

    boolean hasJoined(int interfaceIndex, InetAddress group) {
        for (MemoryMemberships some : joined) {
            if (some.adapter.index() == interfaceIndex && some.groups.contains(group)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public InetSocketAddress bind() {
        InetSocketAddress wanted = settings.bind();
        InetSocketAddress bound =
                wanted.getPort() == 0 ? new InetSocketAddress(wanted.getAddress(), host.nextPort()) : wanted;
        address = bound;
        return bound;
    }

    @Override
    public void unbind() {
        address = null;
        waiting.removeIf(arrival -> arrival.extraPort() == null);
    }

    @Override
    public Memberships memberships(NetworkAdapter adapter, Family family) {
        MemoryMemberships some = new MemoryMemberships(adapter, family);
        joined.add(some);
        return some;
    }

    @Override
    public void receive(long timeoutNanos, Consumer<Batch> consumer) {
        if (!waiting.isEmpty()) {
            consumer.accept(new Cursor());
        }
    }

    @Override
    public boolean takeOverflow(boolean stalled) {
        long before = dropsTaken;
        dropsTaken = drops.get();
        return dropsTaken != before;
    }

    @Override
    public boolean hasDropped() {
        return drops.get() > 0;
    }

    @Override
    public long takeStalledNanos() {
        long nanos = stalledNanos;
        stalledNanos = 0;
        return nanos;
    }

    @Override
    public void wakeUp() {
        // Nothing waits: the network asks the engine whether it has work.
    }

    @Override
    public OptionalLong kernelDrops() {
        return OptionalLong.of(drops.get());
    }

    private final class MemoryMemberships implements Memberships {
        final NetworkAdapter adapter;
        final Family family;
        final Set<InetAddress> groups = ConcurrentHashMap.newKeySet();

        MemoryMemberships(NetworkAdapter adapter, Family family) {
            this.adapter = adapter;
            this.family = family;
        }

        @Override
        public void join(int universe) throws IOException {
            for (VirtualInterface way : host.interfaces) {
                if (way.name().equals(adapter.name()) && groups.size() >= way.groupLimit) {
                    throw new IOException("the limit of " + way.groupLimit + " groups is reached");
                }
            }
            groups.add(group(universe));
        }

        @Override
        public void leave(int universe) {
            groups.remove(group(universe));
        }

        @Override
        public void close() {
            joined.remove(this);
        }

        private InetAddress group(int universe) {
            return SocketAddresses.group(family, universe);
        }
    }

    private final class Cursor implements Batch {
        /** What comes while a callback stalls is left for the next batch. */
        private int left = waiting.size();

        private @Nullable Arrival arrival;

        @Override
        public boolean next() {
            arrival = left-- > 0 ? waiting.poll() : null;
            return arrival != null;
        }

        @Override
        public byte[] bytes() {
            return current().datagram().bytes;
        }

        @Override
        public int length() {
            return bytes().length;
        }

        @Override
        public InetSocketAddress sender() {
            return current().datagram().sender();
        }

        @Override
        public InetAddress destination() {
            return current().datagram().destination().getAddress();
        }

        @Override
        public int interfaceIndex() {
            return current().interfaceIndex();
        }

        @Override
        public @Nullable ExtraPort extraPort() {
            return current().extraPort();
        }

        private Arrival current() {
            return Objects.requireNonNull(arrival, "a datagram is valid only during its callback");
        }
    }
}
