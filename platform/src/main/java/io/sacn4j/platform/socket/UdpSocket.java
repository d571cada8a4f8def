package io.sacn4j.platform.socket;

import io.sacn4j.platform.driver.DatagramDriver;
import io.sacn4j.platform.poll.PollEvent;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A datagram socket. On the native back end the calls that take a batch allocate nothing. Thread-safe. */
public final class UdpSocket extends NetSocket {
    private final DatagramDriver driver;

    UdpSocket(Backend backend, Family family, DatagramDriver driver) {
        super(backend, family, driver);
        this.driver = driver;
    }

    /** Sets the peer of {@link #send(ByteBuffer)} and hears only that peer from now on. Always returns true. */
    @Override
    public boolean connect(InetSocketAddress peer) throws NetException {
        synchronized (handle) {
            return handle.open().connect(ofOwnFamily(peer));
        }
    }

    /** Undoes {@link #connect}, and keeps the local port. It does nothing if there is no peer. */
    public void disconnect() throws NetException {
        synchronized (handle) {
            handle.open();
            driver.disconnect();
        }
    }

    /** Sends the rest of a buffer to the connected peer as one datagram, and returns its length. */
    public int send(ByteBuffer data) throws NetException {
        return sendOne(data, null);
    }

    /** Sends the rest of a buffer as one datagram, and returns its length. */
    public int send(ByteBuffer data, InetSocketAddress to) throws NetException {
        return sendOne(data, ofOwnFamily(to));
    }

    private int sendOne(ByteBuffer data, @Nullable InetSocketAddress to) throws NetException {
        int length = data.remaining();
        if (length > DatagramDriver.MAX_BYTES) {
            throw new NetException(ErrorCode.MESSAGE_TOO_LONG, length + " bytes do not fit a datagram of 65535");
        }
        return retry(PollEvent.OUT, () -> driver.send(data, to) ? length : null);
    }

    /**
     * Sends up to {@code max} datagrams from the head of a batch and removes exactly those.
     *
     * @return how many were sent, which is fewer or 0 when a non-blocking socket is full
     * @throws NetException with the datagram that failed at the head, and those sent before it removed
     */
    public int send(SendBatch batch, int max) throws NetException {
        if (max < 0) {
            throw new IllegalArgumentException("Cannot send " + max + " datagrams: use 0 or more");
        }
        int wanted = Math.min(max, batch.size());
        boolean waits = isBlocking();
        long startNanos = waits ? System.nanoTime() : 0;
        int sent = 0;
        while (true) {
            synchronized (handle) {
                handle.open();
                sent += batch.sendBy(driver, wanted - sent, waits);
            }
            if (sent == wanted || !waits) {
                return sent;
            }
            await(PollEvent.OUT, startNanos);
        }
    }

    /** Takes one datagram into a buffer. What does not fit is lost, unless peeking. */
    public Message receive(ByteBuffer target, ReceiveFlag... flags) throws NetException {
        return receive(target, DatagramDriver.CONTROL_BYTES, flags);
    }

    /** Takes one datagram, with at most {@code controlBytes} of control messages. */
    public Message receive(ByteBuffer target, int controlBytes, ReceiveFlag... flags) throws NetException {
        if (controlBytes < 0) {
            throw new IllegalArgumentException("Control space of " + controlBytes + " bytes must be 0 or more");
        }
        boolean peek = peeks(target, flags);
        return retry(PollEvent.IN, () -> driver.receive(target, controlBytes, peek));
    }

    /**
     * Replaces the contents of a batch with what is waiting. A blocking socket waits for the first datagram only.
     *
     * @return the number of messages, each one datagram or a coalesced run; 0 when a non-blocking socket has none
     */
    public int receive(ReceiveBatch batch) throws NetException {
        boolean waits = isBlocking();
        long startNanos = waits ? System.nanoTime() : 0;
        while (true) {
            synchronized (handle) {
                handle.open();
                int count = batch.fill(driver);
                if (count > 0 || !waits) {
                    return count;
                }
            }
            await(PollEvent.IN, startNanos);
        }
    }

    /**
     * Chooses whether a batch's consecutive datagrams of one length for one {@link Endpoint} instance pass through the
     * kernel as one. It is on at first wherever it exists. The same datagrams arrive either way.
     */
    public void setSegmentationOffload(boolean on) {
        synchronized (handle) {
            driver.setSegmentationOffload(on);
        }
    }

    /**
     * Says where to find an interface that an option names by its index. Without this, java.nio lists every interface
     * each time, which can take over a second on Windows. The native back end needs only the index.
     *
     * @param byIndex gives the interface from a list that the caller keeps, or null if there is none
     */
    public void setInterfaceLookup(IntFunction<@Nullable NetworkInterface> byIndex) {
        Objects.requireNonNull(byIndex, "byIndex");
        synchronized (handle) {
            driver.setInterfaceLookup(byIndex);
        }
    }

    /** Returns whether offload is in use: false on java.nio, and once the kernel or a device has refused it. */
    public boolean isSegmentationOffload() {
        synchronized (handle) {
            return driver.isSegmentationOffload();
        }
    }

    /** Returns how many messages the kernel has dropped on this socket. Needs {@link Feature#DROP_COUNT}. */
    public long receiveDrops() throws NetException {
        synchronized (handle) {
            handle.open();
            return driver.receiveDrops();
        }
    }
}
