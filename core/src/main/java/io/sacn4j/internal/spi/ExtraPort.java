package io.sacn4j.internal.spi;

import io.sacn4j.NetworkAdapter;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;

/**
 * An IPv4 UDP port of another protocol than sACN. Its datagrams come through the {@link ReceiveSocket}, marked with
 * {@link ReceiveSocket.Batch#extraPort()}, and it is the source port of all that it sends. Thread-safe.
 */
public interface ExtraPort extends AutoCloseable {
    InetSocketAddress address();

    /**
     * Has a port that is bound to one address hear its subnet's broadcasts, and those to 255.255.255.255 on that subnet's
     * interface. It replaces the last such call, and does what the system allows.
     */
    void hearBroadcasts(InetAddress subnetBroadcast, int interfaceIndex);

    /**
     * Opens the way to one host or broadcast address.
     *
     * @param allowed as for {@link Network#openUnicast}
     * @param occasional whether so little is sent that it needs no socket of its own
     */
    SendSocket openTo(InetSocketAddress destination, List<NetworkAdapter> allowed, boolean occasional)
            throws IOException;

    @Override
    void close();
}
