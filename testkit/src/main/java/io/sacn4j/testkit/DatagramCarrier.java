package io.sacn4j.testkit;

import io.sacn4j.NetworkAdapter;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The switches and cables of a virtual network: carries each datagram, through the faults, to those who hear it. */
final class DatagramCarrier implements VirtualClock.Scheduled {
    static final int LOOPBACK_INDEX = 1;

    private record InFlight(long dueNanos, long order, SentDatagram datagram, VirtualHost host, int interfaceIndex) {}

    final List<Consumer<SentDatagram>> taps = new CopyOnWriteArrayList<>();
    volatile Faults faults = Faults.NONE;

    private final VirtualClock clock;
    private final List<VirtualHost> hosts;
    private final SplittableRandom random;
    private final Queue<InFlight> inFlight =
            new PriorityQueue<>(Comparator.comparingLong(InFlight::dueNanos).thenComparingLong(InFlight::order));
    private long sent;

    DatagramCarrier(VirtualClock clock, List<VirtualHost> hosts, long seed) {
        this.clock = clock;
        this.hosts = hosts;
        this.random = new SplittableRandom(seed);
    }

    /** Delivers what is due and runs each engine that has work. */
    @Override
    public void act() {
        deliver(clock.elapsedNanos());
        for (VirtualHost host : hosts) {
            host.engineNetworks.forEach(HostNetwork::act);
        }
    }

    @Override
    public long dueNanos() {
        long due = nextArrival();
        for (VirtualHost host : hosts) {
            for (HostNetwork engineNetwork : host.engineNetworks) {
                due = Math.min(due, engineNetwork.dueNanos());
            }
        }
        return due;
    }

    /** Returns the interface that leads to a host, or null for loopback. */
    @Nullable
    VirtualInterface route(VirtualHost from, InetAddress to, List<NetworkAdapter> allowed) throws IOException {
        if (to.isLoopbackAddress()) {
            return null;
        }
        for (VirtualInterface way : from.interfaces) {
            NetworkAdapter adapter = way.adapter();
            if (adapter.up()
                    && (isEveryone(to) || adapter.addresses().stream().anyMatch(own -> own.covers(to)))
                    && (allowed.isEmpty() || allowed.stream().anyMatch(one -> one.index() == adapter.index()))) {
                return way;
            }
        }
        throw new IOException("the network of " + to.getHostAddress() + " is unreachable");
    }

    void send(VirtualHost from, @Nullable VirtualInterface way, int port, InetSocketAddress to, byte[] payload)
            throws IOException {
        InetAddress target = to.getAddress();
        if (way != null && !way.adapter().up()) {
            throw new IOException(way.name() + " is down");
        }
        InetAddress own = way == null ? target : target instanceof Inet4Address ? way.ipv4() : way.ipv6();
        SentDatagram datagram = new SentDatagram(
                clock.elapsedNanos(), way == null ? "lo" : way.name(), new InetSocketAddress(own, port), to, payload);
        taps.forEach(tap -> tap.accept(datagram));
        if (way == null) {
            launch(datagram, from, LOOPBACK_INDEX, List.of(), 0);
            return;
        }
        for (VirtualHost host : hosts) {
            for (VirtualInterface end : host.interfaces) {
                if (end.segment == way.segment && end.adapter().up() && isFor(end, target)) {
                    List<Faults> path = end == way ? List.of() : List.of(way.faults, faults, end.faults);
                    launch(datagram, host, end.adapter().index(), path, 0);
                }
            }
        }
    }

    private static boolean isFor(VirtualInterface end, InetAddress target) {
        if (target.isMulticastAddress()) {
            for (HostNetwork engineNetwork : end.host.engineNetworks) {
                if (engineNetwork.receiveSocket.hasJoined(end.adapter().index(), target)) {
                    return true;
                }
            }
            return false;
        }
        return target.equals(end.ipv4()) || target.equals(end.ipv6()) || isBroadcast(target);
    }

    static boolean isEveryone(InetAddress address) {
        return address instanceof Inet4Address && address.hashCode() == -1;
    }

    /** Every IPv4 subnet here has 16 bits for its hosts. Such an address hashes to its own 32 bits. */
    private static boolean isBroadcast(InetAddress address) {
        return address instanceof Inet4Address && (address.hashCode() & 0xFFFF) == 0xFFFF;
    }

    private synchronized void launch(
            SentDatagram datagram, VirtualHost host, int interfaceIndex, List<Faults> path, long delayNanos) {
        if (path.isEmpty()) {
            inFlight.add(new InFlight(clock.elapsedNanos() + delayNanos, sent++, datagram, host, interfaceIndex));
            return;
        }
        Faults hop = path.get(0);
        int copies = happens(hop.loss()) ? 0 : happens(hop.duplication()) ? 2 : 1;
        for (int copy = 0; copy < copies; copy++) {
            long jitter =
                    hop.jitter().isZero() ? 0 : random.nextLong(hop.jitter().toNanos() + 1);
            long delay = delayNanos + hop.delay().toNanos() + jitter;
            launch(datagram, host, interfaceIndex, path.subList(1, path.size()), delay);
        }
    }

    private boolean happens(double chance) {
        return chance > 0 && random.nextDouble() < chance;
    }

    private synchronized long nextArrival() {
        return inFlight.isEmpty() ? Long.MAX_VALUE : inFlight.element().dueNanos();
    }

    private synchronized void deliver(long now) {
        while (nextArrival() <= now) {
            InFlight arrival = inFlight.remove();
            for (HostNetwork engineNetwork : arrival.host().engineNetworks) {
                engineNetwork.receiveSocket.offer(arrival.datagram(), arrival.interfaceIndex());
            }
        }
    }
}
