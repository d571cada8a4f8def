package io.sacn4j.internal.link;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.platform.socket.Family;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a {@link Topology} means to an extra port, which speaks IPv4 and broadcasts. Immutable. */
public final class PortInterfaces {
    /** One of this machine's addresses. The masks spare the paths that run for each packet an allocation. */
    private record Subnet(NetworkAdapter adapter, InetAddress own, int mask) {
        boolean covers(InetAddress other) {
            return (bits(other) & mask) == (bits(own) & mask);
        }

        /** A link of one or two addresses, such as a VPN's, has none. */
        boolean hasBroadcast() {
            return Integer.bitCount(mask) < 31;
        }

        InetAddress broadcast() {
            try {
                return InetAddress.getByAddress(
                        ByteBuffer.allocate(4).putInt(bits(own) | ~mask).array());
            } catch (UnknownHostException impossible) {
                throw new AssertionError(impossible);
            }
        }
    }

    private final Topology topology;
    private final InetSocketAddress local;
    private final List<String> input;
    private final List<String> output;
    private final int @Nullable [] inputIndexes;
    private final int @Nullable [] outputIndexes;
    private final List<Subnet> subnets;
    private final List<Subnet> outputSubnets;
    private final List<InetSocketAddress> broadcasts;

    /** Resolves the choices of a port that is bound to {@code local}. An empty one stands for the engine's. */
    public PortInterfaces(Topology topology, InetSocketAddress local, List<String> input, List<String> output) {
        this.topology = topology;
        this.local = local;
        this.input = topology.pin(input);
        this.output = topology.pin(output);
        this.inputIndexes = topology.indexes(this.input);
        this.outputIndexes = topology.indexes(this.output);
        this.subnets =
                topology.adapters().stream().flatMap(PortInterfaces::subnetsOf).toList();
        this.outputSubnets = usable(this.output);
        // As with multicast, loopback counts only while there is no other network.
        boolean onlyLoopback = outputSubnets.stream().allMatch(subnet -> subnet.adapter.loopback());
        this.broadcasts = outputSubnets.stream()
                .filter(subnet -> subnet.hasBroadcast() && (onlyLoopback || !subnet.adapter.loopback()))
                .map(subnet -> new InetSocketAddress(subnet.broadcast(), local.getPort()))
                .distinct()
                .toList();
    }

    /** Returns the same choices in a later topology. One that was made by address stays with its interface. */
    public PortInterfaces in(Topology next) {
        return new PortInterfaces(next, local, input, output);
    }

    public Topology topology() {
        return topology;
    }

    public List<String> input() {
        return input;
    }

    public List<String> output() {
        return output;
    }

    /** Returns the interfaces of both choices, as {@link Topology#allowed} does, or none if every one is allowed. */
    public List<NetworkAdapter> inputAndOutput() {
        return inputIndexes == null || outputIndexes == null
                ? List.of()
                : Stream.concat(topology.allowed(input).stream(), topology.allowed(output).stream())
                        .toList();
    }

    public boolean isRestricted() {
        return inputIndexes != null || outputIndexes != null;
    }

    /** Tells whether input may come by this interface. It may by an unknown one, index 0. */
    public boolean isInput(int interfaceIndex) {
        return Topology.allows(inputIndexes, interfaceIndex);
    }

    /** Like {@link #isInput}. */
    public boolean isOutput(int interfaceIndex) {
        return Topology.allows(outputIndexes, interfaceIndex);
    }

    /** Returns the broadcast address of each subnet that output may go to, with the port's number. */
    public List<InetSocketAddress> broadcasts() {
        return broadcasts;
    }

    /** Tells whether output can reach a host without a router. */
    public boolean isInOutputSubnet(InetAddress host) {
        return outputSubnets.stream().anyMatch(subnet -> subnet.covers(host)) || isOwn(host);
    }

    /** Tells whether this machine has an address. */
    public boolean isOwn(InetAddress address) {
        for (int i = 0; i < subnets.size(); i++) {
            if (subnets.get(i).own.equals(address)) {
                return true;
            }
        }
        return address.isLoopbackAddress();
    }

    /** Tells whether this machine also receives what it sends to an address. */
    public boolean loopsBack(InetAddress destination) {
        for (int i = 0; i < subnets.size(); i++) {
            if ((bits(subnets.get(i).own) | ~subnets.get(i).mask) == bits(destination)) {
                return true;
            }
        }
        return bits(destination) == -1 || isOwn(destination);
    }

    /** Returns the address at which a host, heard on an interface, reaches the port. */
    public InetAddress ownAddressFacing(InetAddress peer, int interfaceIndex) {
        if (!local.getAddress().isAnyLocalAddress()) {
            return local.getAddress();
        }
        if (isOwn(peer)) {
            return peer;
        }
        // Java lists the addresses of a Unix system in reverse, so the last is the primary.
        return Stream.of(usable(input), outputSubnets, subnets)
                .flatMap(some -> Stream.<Predicate<Subnet>>of(
                                subnet -> subnet.covers(peer), subnet -> subnet.adapter.index() == interfaceIndex)
                        .flatMap(fits -> some.stream().filter(fits).reduce((first, last) -> last).stream()))
                .min(Comparator.comparing(subnet -> !subnet.covers(peer)))
                .or(() -> subnets.stream()
                        .filter(subnet -> !subnet.adapter.loopback())
                        .findFirst())
                .map(Subnet::own)
                .orElse(local.getAddress());
    }

    /** If the port is bound to one address, gives that subnet's broadcast address and its interface's index. */
    public void withBoundSubnet(ObjIntConsumer<InetAddress> action) {
        bound(subnets.stream())
                .filter(subnet -> subnet.hasBroadcast() && !local.getAddress().isAnyLocalAddress())
                .forEach(subnet -> action.accept(subnet.broadcast(), subnet.adapter.index()));
    }

    /** An interface that was named by an address or a subnet counts for that subnet alone. */
    private List<Subnet> usable(List<String> chosen) {
        Stream<Subnet> allowed = !topology.restricts(chosen)
                ? subnets.stream()
                : topology.allowed(chosen).stream()
                        .flatMap(named -> subnetsOf(named).findAny().isPresent()
                                ? subnetsOf(named)
                                : subnets.stream().filter(subnet -> subnet.adapter.index() == named.index()));
        return bound(allowed).filter(subnet -> subnet.adapter.up()).toList();
    }

    /** A bound address need not be listed: Linux answers to all of 127.0.0.0/8. */
    private Stream<Subnet> bound(Stream<Subnet> among) {
        InetAddress own = local.getAddress();
        return own.isAnyLocalAddress()
                ? among
                : among
                        .filter(subnet -> subnet.covers(own))
                        .min(Comparator.comparing(subnet -> !subnet.own.equals(own)))
                        .stream();
    }

    private static Stream<Subnet> subnetsOf(NetworkAdapter adapter) {
        return adapter.addresses().stream()
                .filter(own -> own.family() == Family.IPV4)
                .map(own -> new Subnet(adapter, own.address(), (int) (-1L << (32 - own.prefixLength()))));
    }

    /** An IPv4 address hashes to its own 32 bits, and no other way to them is free of allocation. */
    private static int bits(InetAddress address) {
        return address.hashCode();
    }
}
