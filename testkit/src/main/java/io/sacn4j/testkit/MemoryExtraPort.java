package io.sacn4j.testkit;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.internal.spi.ExtraPort;
import io.sacn4j.internal.spi.SendSocket;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Another protocol's port on a virtual host. Every program on the port gets its unicast, where Linux would pick one. */
final class MemoryExtraPort implements ExtraPort {
    private final HostNetwork network;
    private final InetSocketAddress address;
    private volatile @Nullable InetAddress subnetBroadcast;
    private volatile int subnetInterface;

    MemoryExtraPort(HostNetwork network, InetSocketAddress address) {
        this.network = network;
        this.address = address;
    }

    boolean hears(InetSocketAddress destination, int interfaceIndex) {
        InetAddress target = destination.getAddress();
        return destination.getPort() == address.getPort()
                && target instanceof Inet4Address
                && (address.getAddress().isAnyLocalAddress()
                        || target.equals(address.getAddress())
                        || target.equals(subnetBroadcast)
                        || (DatagramCarrier.isEveryone(target) && interfaceIndex == subnetInterface));
    }

    @Override
    public InetSocketAddress address() {
        return address;
    }

    @Override
    public void hearBroadcasts(InetAddress broadcast, int interfaceIndex) {
        subnetBroadcast = broadcast;
        subnetInterface = interfaceIndex;
    }

    @Override
    public SendSocket openTo(InetSocketAddress destination, List<NetworkAdapter> allowed, boolean occasional)
            throws IOException {
        return network.openFrom(address.getPort(), destination, allowed);
    }

    @Override
    public void close() {
        network.receiveSocket.extraPorts.remove(this);
    }
}
