package io.sacn4j.internal.spi;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.SourceSettings;
import io.sacn4j.platform.socket.Family;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.OptionalLong;

/** A driven network that has no interfaces and sends no sACN. Its owner brings the datagrams, so it is its own receive socket. */
public abstract class NetworkWithoutInterfaces implements Network, ReceiveSocket {
    private final String whyNoSending;

    protected NetworkWithoutInterfaces(String whyNoSending) {
        this.whyNoSending = whyNoSending;
    }

    @Override
    public final boolean isDriven() {
        return true;
    }

    @Override
    public final List<NetworkAdapter> adapters() {
        return List.of();
    }

    @Override
    public final boolean mayHaveChanged() {
        return false;
    }

    // A capture's time may jump by decades, which a periodic timer would have to tick through.
    @Override
    public final boolean isFixed() {
        return true;
    }

    @Override
    public final SendSocket openMulticast(NetworkAdapter adapter, Family family, SourceSettings settings)
            throws IOException {
        throw new IOException(whyNoSending);
    }

    @Override
    public final SendSocket openUnicast(
            InetSocketAddress destination, List<NetworkAdapter> allowed, SourceSettings settings) throws IOException {
        throw new IOException(whyNoSending);
    }

    @Override
    public final ReceiveSocket receiveSocket() {
        return this;
    }

    @Override
    public final Memberships memberships(NetworkAdapter adapter, Family family) {
        throw new IllegalStateException("there is no interface to join on");
    }

    @Override
    public final OptionalLong kernelDrops() {
        return OptionalLong.empty();
    }

    @Override
    public final void unbind() {}

    @Override
    public final void wakeUp() {}
}
