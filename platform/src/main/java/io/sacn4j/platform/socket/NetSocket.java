package io.sacn4j.platform.socket;

import io.sacn4j.platform.driver.InetAddresses;
import io.sacn4j.platform.driver.SocketDriver;
import io.sacn4j.platform.driver.SocketHandle;
import io.sacn4j.platform.driver.choice.BackendDrivers;
import io.sacn4j.platform.poll.PollEvent;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What TCP and UDP sockets share. Thread-safe. Closing from any thread ends every waiting call with
 * {@link ErrorCode#CLOSED}. An interrupt ends it with {@link ErrorCode#INTERRUPTED}, and the socket stays open.
 */
public abstract sealed class NetSocket implements AutoCloseable permits TcpSocket, UdpSocket {
    final SocketHandle handle;
    private final Backend backend;
    private final Family family;
    private volatile boolean blocking = true;
    volatile Duration receiveTimeout = Duration.ZERO;
    volatile Duration sendTimeout = Duration.ZERO;

    NetSocket(Backend backend, Family family, SocketDriver driver) {
        this.backend = backend;
        this.family = family;
        this.handle = new SocketHandle(BackendDrivers.orNio(backend), driver);
    }

    /** Returns the back end that opened this socket. Only its pollers can watch it. */
    public final Backend backend() {
        return backend;
    }

    /** Returns the family that this socket was opened with. */
    public final Family family() {
        return family;
    }

    /** Takes a local address. Port 0 picks a free port, and the wildcard of either family means every address. */
    public final void bind(InetSocketAddress address) throws NetException {
        InetSocketAddress local = resolved(address).getAddress().isAnyLocalAddress()
                ? InetAddresses.any(family, address.getPort())
                : address;
        synchronized (handle) {
            handle.open().bind(ofOwnFamily(local));
        }
    }

    /**
     * Chooses the peer.
     *
     * @return false if a non-blocking TCP socket is still connecting
     */
    public abstract boolean connect(InetSocketAddress peer) throws NetException;

    /** Returns the bound address, which is the wildcard with port 0 before binding. */
    public final InetSocketAddress localAddress() throws NetException {
        synchronized (handle) {
            return handle.open().localAddress();
        }
    }

    /** Returns the peer's address, or fails with {@link ErrorCode#NOT_CONNECTED}. */
    public final InetSocketAddress peerAddress() throws NetException {
        synchronized (handle) {
            return handle.open().peerAddress();
        }
    }

    /** Chooses whether calls wait, as they do at first, or fail with {@link ErrorCode#WOULD_BLOCK}. */
    public final void setBlocking(boolean blocking) throws NetException {
        synchronized (handle) {
            handle.open();
            this.blocking = blocking;
        }
    }

    /** Returns whether calls wait. */
    public final boolean isBlocking() {
        return blocking;
    }

    /**
     * Writes an option.
     *
     * @throws IllegalArgumentException if the value is out of range or the option is read only
     */
    public final <T> void set(Option<T> option, T value) throws NetException {
        option.checkSet(value);
        synchronized (handle) {
            SocketDriver driver = handle.open();
            switch (option.id) {
                case RECEIVE_TIMEOUT -> receiveTimeout = (Duration) value;
                case SEND_TIMEOUT -> sendTimeout = (Duration) value;
                default -> driver.set(option.id, value);
            }
        }
    }

    /**
     * Reads an option.
     *
     * @throws IllegalArgumentException if the option is write only
     */
    @SuppressWarnings("unchecked") // Each option's id fixes the type that drivers answer with.
    public final <T> T get(Option<T> option) throws NetException {
        if (!option.id.isReadable()) {
            throw new IllegalArgumentException(option + " can only be set");
        }
        synchronized (handle) {
            SocketDriver driver = handle.open();
            Object value = switch (option.id) {
                case RECEIVE_TIMEOUT -> receiveTimeout;
                case SEND_TIMEOUT -> sendTimeout;
                case TYPE -> this instanceof TcpSocket ? SocketType.STREAM : SocketType.DATAGRAM;
                default -> driver.get(option.id);
            };
            return (T) value;
        }
    }

    /** Returns false once {@link #close()} has been called. */
    public final boolean isOpen() {
        return handle.isOpen();
    }

    /** Leaves every poller and frees the port and the descriptor. Closing again does nothing. */
    @Override
    public final void close() {
        handle.close();
    }

    /** A driver call that gives null when it would have to wait. */
    interface Attempt<R> {
        @Nullable
        R run() throws NetException;
    }

    final <R> R retry(PollEvent event, Attempt<R> attempt) throws NetException {
        return retry(event, System.nanoTime(), attempt);
    }

    final <R> R retry(PollEvent event, long startNanos, Attempt<R> attempt) throws NetException {
        while (true) {
            synchronized (handle) {
                handle.open();
                R result = attempt.run();
                if (result != null) {
                    return result;
                }
            }
            if (!blocking) {
                throw new NetException(ErrorCode.WOULD_BLOCK, "The socket is not ready for " + event);
            }
            await(event, startNanos);
        }
    }

    final void await(PollEvent event, long startNanos) throws NetException {
        Duration timeout = event == PollEvent.IN ? receiveTimeout : sendTimeout;
        long leftNanos = -1;
        if (!timeout.isZero()) {
            leftNanos = TimeUnit.NANOSECONDS.convert(timeout) - (System.nanoTime() - startNanos);
            if (leftNanos <= 0) {
                throw new NetException(ErrorCode.TIMED_OUT, "The socket was not ready for " + event + " in " + timeout);
            }
        }
        handle.await(event, leftNanos);
    }

    final InetSocketAddress ofOwnFamily(InetSocketAddress address) throws NetException {
        if (resolved(address).getAddress() instanceof Inet6Address && family == Family.IPV4) {
            throw new NetException(ErrorCode.WRONG_FAMILY, address + " needs an IPv6 socket");
        }
        return address;
    }

    static InetSocketAddress resolved(InetSocketAddress address) {
        if (address.isUnresolved()) {
            throw new IllegalArgumentException(address + " is unresolved: look the host up first");
        }
        return address;
    }

    /** Checks the arguments of a receive before it takes anything, and returns whether it is to peek. */
    static boolean peeks(ByteBuffer target, ReceiveFlag... flags) {
        if (target.isReadOnly()) {
            throw new IllegalArgumentException("Cannot receive into a read-only buffer");
        }
        return List.of(flags).contains(ReceiveFlag.PEEK);
    }
}
