package io.sacn4j.platform.driver;

import io.sacn4j.platform.socket.NetException;
import java.net.InetSocketAddress;

/** A non-blocking socket. Its {@link SocketHandle} makes one call at a time, and none after {@link #close()}. */
public interface SocketDriver {
    void bind(InetSocketAddress address) throws NetException;

    /** Returns false while the connection is being made. */
    boolean connect(InetSocketAddress peer) throws NetException;

    InetSocketAddress localAddress() throws NetException;

    InetSocketAddress peerAddress() throws NetException;

    void set(OptionId option, Object value) throws NetException;

    Object get(OptionId option) throws NetException;

    void close();
}
