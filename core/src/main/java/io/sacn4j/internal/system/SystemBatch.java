package io.sacn4j.internal.system;

import io.sacn4j.internal.spi.ExtraPort;
import io.sacn4j.internal.spi.ReceiveSocket;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.Feature;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.ReceiveBatch;
import io.sacn4j.platform.socket.UdpSocket;
import io.sacn4j.protocol.wire.PacketBytes;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A socket's datagrams, each copied in turn to one array that stays in the cache and is quick to parse. */
final class SystemBatch implements ReceiveSocket.Batch {
    /** A system charges each datagram for the whole block that the card put it in. */
    private static final int OVERHEAD_BYTES = 2048;

    private final ReceiveBatch received = new ReceiveBatch();
    private final @Nullable IngressGuess guess;

    /** An IPv6 socket of java.nio hears IPv4 as well, wanted or not. */
    private final boolean dropsIpv4;

    private byte[] bytes = new byte[2048];
    private int length;
    private int socketInterface;
    private @Nullable ExtraPort extraPort;
    private long count;
    private long byteCount;
    private boolean sawSync;

    SystemBatch(Backend backend, List<Family> families, IngressGuess guess) {
        this.guess = backend.supports(Feature.PACKET_INFO) ? null : guess;
        this.dropsIpv4 = !backend.supports(Feature.IPV6_ONLY) && !families.contains(Family.IPV4);
    }

    /**
     * Reads what is waiting; false if nothing is.
     *
     * @param interfaceIndex the interface whose groups the socket holds, or the only one that an extra port's hears; or 0
     */
    boolean fill(UdpSocket socket, int interfaceIndex, @Nullable ExtraPort port) throws NetException {
        extraPort = port;
        socketInterface = interfaceIndex;
        return socket.receive(received) > 0;
    }

    /** Tells whether a datagram had the length of a sync packet, since this was last asked. */
    boolean takeSawSync() {
        boolean saw = sawSync;
        sawSync = false;
        return saw;
    }

    boolean wasFull() {
        return received.isFull();
    }

    /** Returns the number of datagrams read so far. */
    long count() {
        return count;
    }

    long payloadBytes() {
        return byteCount;
    }

    /** Returns about how much of a socket's buffer those datagrams took up, on the high side. */
    long bufferUse() {
        return byteCount + count * OVERHEAD_BYTES;
    }

    @Override
    public boolean next() {
        do {
            if (!received.next()) {
                return false;
            }
            count++;
        } while (isUnwanted());
        length = received.length();
        byteCount += length;
        if (length > bytes.length) {
            bytes = new byte[65_536];
        }
        sawSync |= length == PacketBytes.SYNC;
        received.copyTo(bytes, length);
        return true;
    }

    @Override
    public @Nullable ExtraPort extraPort() {
        return extraPort;
    }

    private boolean isUnwanted() {
        return extraPort == null
                ? dropsIpv4 && received.senderFamily() == Family.IPV4
                : socketInterface != 0 && interfaceIndex() != socketInterface;
    }

    @Override
    public byte[] bytes() {
        return bytes;
    }

    @Override
    public int length() {
        return length;
    }

    @Override
    public InetSocketAddress sender() {
        return received.sender();
    }

    @Override
    public @Nullable InetAddress destination() {
        return received.destination();
    }

    @Override
    public int interfaceIndex() {
        return guess == null
                ? received.interfaceIndex()
                : guess.interfaceOf(
                        received.sender().getAddress(), extraPort == null ? socketInterface : 0, bytes, length);
    }
}
