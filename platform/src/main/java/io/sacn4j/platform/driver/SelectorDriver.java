package io.sacn4j.platform.driver;

import io.sacn4j.platform.socket.NetException;
import java.util.List;

/** A level-triggered wait for sockets. Its {@link Multiplexer} holds its lock for every call but {@link #select}. */
public interface SelectorDriver {
    /** Fails if the back end cannot watch for these events. */
    default void check(int events) throws NetException {}

    void add(SocketWatch watch) throws NetException;

    void modify(SocketWatch watch) throws NetException;

    /** After this the selector has no hold on the socket's descriptor. */
    void remove(SocketWatch watch);

    /** Comes before each select. Returns true if there is something to collect without waiting. */
    default boolean prepare() {
        return false;
    }

    /**
     * Waits for an event, a wake-up or an interrupt, and may return early for no reason.
     *
     * @param timeoutMillis -1 for ever
     * @param one whether one socket is enough, provided that the ready ones take turns
     */
    void select(int timeoutMillis, boolean one) throws NetException;

    /** Appends what the last select found, with {@link SocketWatch#ready} set. */
    void collect(List<SocketWatch> ready);

    void wake();

    void close();
}
