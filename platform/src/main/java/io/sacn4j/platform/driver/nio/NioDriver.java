package io.sacn4j.platform.driver.nio;

import io.sacn4j.platform.driver.BackendDriver;
import io.sacn4j.platform.driver.DatagramDriver;
import io.sacn4j.platform.driver.SelectorDriver;
import io.sacn4j.platform.driver.StreamDriver;
import io.sacn4j.platform.socket.AddressInfo;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.LinkWatch;
import io.sacn4j.platform.socket.LookupHints;
import io.sacn4j.platform.socket.NetException;
import java.io.IOException;
import java.nio.channels.DatagramChannel;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The portable back end. */
public final class NioDriver implements BackendDriver {
    static {
        // The JDK needs a spare descriptor the first time that it closes a channel, and without one can never close
        // any.
        try {
            DatagramChannel.open().close();
        } catch (IOException alreadyOut) {
            // Opening a socket will fail too, and say why.
        }
    }

    @Override
    public DatagramDriver openDatagram(Family family) throws NetException {
        return new NioDatagram(NioSocket.open(family, DatagramChannel::open), family);
    }

    @Override
    public StreamDriver openStream(Family family) throws NetException {
        return new NioStream(NioSocket.open(family, SocketChannel::open), family);
    }

    @Override
    public SelectorDriver openSelector() throws NetException {
        return new NioSelector(NioErrors.call("open a poller", Selector::open));
    }

    @Override
    public LinkWatch watchLinks() {
        return new LinkWatch() {
            @Override
            public boolean mayHaveChanged() {
                return true;
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public List<AddressInfo> lookup(@Nullable String host, @Nullable String service, LookupHints hints)
            throws NetException {
        return NioLookup.lookup(host, service, hints);
    }
}
