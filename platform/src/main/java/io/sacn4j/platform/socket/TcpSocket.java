package io.sacn4j.platform.socket;

import io.sacn4j.platform.driver.StreamDriver;
import io.sacn4j.platform.poll.PollEvent;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Objects;

/** A stream socket, which either connects or listens, once. After a failed connect, open another. Thread-safe. */
public final class TcpSocket extends NetSocket {
    private final StreamDriver driver;
    private boolean listening;

    TcpSocket(Backend backend, Family family, StreamDriver driver) {
        super(backend, family, driver);
        this.driver = driver;
    }

    /** Starts to queue up to {@code backlog} connections for {@link #accept()}. The system may cap the number. */
    public void listen(int backlog) throws NetException {
        if (backlog < 1) {
            throw new IllegalArgumentException("A backlog of " + backlog + " must be 1 or more");
        }
        synchronized (handle) {
            handle.open();
            if (handle.isStarted() && !listening) {
                throw new NetException(ErrorCode.INVALID, "A socket that has connected cannot listen");
            }
            driver.listen(backlog);
            listening = true;
            handle.start();
        }
    }

    /** Takes the next connection as a blocking socket. Its {@link #peerAddress()} says who called. */
    public TcpSocket accept() throws NetException {
        StreamDriver accepted = retry(PollEvent.IN, () -> {
            if (!listening) {
                throw new NetException(ErrorCode.INVALID, "Call listen before accept");
            }
            return driver.accept();
        });
        TcpSocket socket = new TcpSocket(backend(), family(), accepted);
        socket.handle.start();
        return socket;
    }

    /** A non-blocking socket may return false: poll for {@link PollEvent#CONNECT}, then {@link #finishConnect()}. */
    @Override
    public boolean connect(InetSocketAddress peer) throws NetException {
        synchronized (handle) {
            handle.open();
            if (listening) {
                throw new NetException(ErrorCode.INVALID, "A listening socket cannot connect");
            }
            if (handle.isStarted()) {
                throw driver.finishConnect()
                        ? new NetException(ErrorCode.ALREADY_CONNECTED, "The socket is already connected")
                        : new NetException(ErrorCode.IN_PROGRESS, "The socket is already connecting");
            }
            boolean connected = driver.connect(ofOwnFamily(peer));
            handle.start();
            if (connected || !isBlocking()) {
                return connected;
            }
        }
        return retry(PollEvent.CONNECT, () -> driver.finishConnect() ? true : null);
    }

    /** Returns whether the connect has succeeded yet, or throws why it failed. Never waits. */
    public boolean finishConnect() throws NetException {
        synchronized (handle) {
            return connection().finishConnect();
        }
    }

    /**
     * Sends from a buffer, whose position moves past what was sent even if the call then fails. A blocking socket sends
     * all of it, and a non-blocking one what fits, up to 64 KiB a call.
     *
     * @return the number of bytes sent
     */
    public int send(ByteBuffer data) throws NetException {
        int from = data.position();
        long startNanos = System.nanoTime();
        do {
            retry(PollEvent.OUT, startNanos, () -> {
                connection();
                return (!data.hasRemaining() || driver.send(data)) ? true : null;
            });
        } while (data.hasRemaining() && isBlocking());
        return data.position() - from;
    }

    /** Takes what has arrived into a buffer. Returns the number of bytes, or -1 at the end of the stream. */
    public int receive(ByteBuffer target, ReceiveFlag... flags) throws NetException {
        boolean peek = peeks(target, flags);
        return retry(PollEvent.IN, () -> {
            connection();
            if (!target.hasRemaining()) {
                return 0;
            }
            int count = driver.receive(target, peek);
            return count == 0 ? null : count;
        });
    }

    /** Sends one byte of urgent data. Needs {@link Feature#OUT_OF_BAND}. */
    public void sendOutOfBand(byte value) throws NetException {
        retry(PollEvent.OUT, () -> connection().sendOutOfBand(value) ? true : null);
    }

    /** Takes the urgent byte that {@link PollEvent#OUT_OF_BAND} announced, as 0 to 255, or -1 if there is none. */
    public int receiveOutOfBand() throws NetException {
        synchronized (handle) {
            return connection().receiveOutOfBand();
        }
    }

    /** Ends one or both halves of the connection. The socket must still be closed. */
    public void shutdown(Shutdown how) throws NetException {
        Objects.requireNonNull(how, "how");
        synchronized (handle) {
            if (!connection().finishConnect()) {
                throw new NetException(ErrorCode.NOT_CONNECTED, "The socket is still connecting");
            }
            driver.shutdown(how);
        }
    }

    private StreamDriver connection() throws NetException {
        handle.open();
        if (listening || !handle.isStarted()) {
            throw new NetException(ErrorCode.NOT_CONNECTED, "The socket is not connected");
        }
        return driver;
    }
}
