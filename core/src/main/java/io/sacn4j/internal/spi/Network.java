package io.sacn4j.internal.spi;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.SourceSettings;
import io.sacn4j.platform.Clock;
import io.sacn4j.platform.socket.Family;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;

/** One host's view of a network and its time. Thread-safe. */
public interface Network extends AutoCloseable {
    Clock clock();

    /** Tells whether the network's owner drives the engine, which then starts no threads. */
    boolean isDriven();

    List<NetworkAdapter> adapters() throws IOException;

    /** Tells whether {@link #adapters()} or the routes may differ from the last time this was asked. */
    boolean mayHaveChanged();

    /** Tells whether they can never change, so that no timer need watch them. */
    default boolean isFixed() {
        return false;
    }

    /** Asks for timed waits that are precise to 1 ms, which may be slow. The result gives them back, and never waits. */
    default Runnable requestFineTimer() {
        return () -> {};
    }

    /**
     * Opens the way to the groups on one interface.
     *
     * @param adapter lists the address to send from, or none to leave that to the system
     */
    SendSocket openMulticast(NetworkAdapter adapter, Family family, SourceSettings settings) throws IOException;

    /**
     * Opens the way to one host.
     *
     * @param allowed the interfaces that packets may leave by, each with only the addresses that the user named as the source; empty for any
     */
    SendSocket openUnicast(InetSocketAddress destination, List<NetworkAdapter> allowed, SourceSettings settings)
            throws IOException;

    /** Binds a port for another protocol. Other programs may share it. */
    default ExtraPort openPort(InetSocketAddress bind) throws IOException {
        throw new IOException("this network carries only sACN");
    }

    /** Returns the one receive socket, which starts unbound. */
    ReceiveSocket receiveSocket();

    /** Closes the receive socket and wakes whoever waits on it. SendSockets stay open until their sources have terminated. */
    @Override
    void close();
}
