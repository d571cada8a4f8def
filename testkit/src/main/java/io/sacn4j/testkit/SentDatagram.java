package io.sacn4j.testkit;

import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.packet.PacketParser;
import java.net.InetSocketAddress;
import java.time.Duration;

/** A datagram as it left a host, before any fault. Immutable. */
public final class SentDatagram {
    final byte[] bytes;

    private final long timeNanos;
    private final String interfaceName;
    private final InetSocketAddress sender;
    private final InetSocketAddress destination;

    SentDatagram(
            long timeNanos,
            String interfaceName,
            InetSocketAddress sender,
            InetSocketAddress destination,
            byte[] bytes) {
        this.timeNanos = timeNanos;
        this.interfaceName = interfaceName;
        this.sender = sender;
        this.destination = destination;
        this.bytes = bytes;
    }

    /** Returns the clock's {@linkplain VirtualClock#elapsed() elapsed time} when it was sent. */
    public Duration time() {
        return Duration.ofNanos(timeNanos);
    }

    /** Returns the sender's name for the interface that it left by, or {@code lo}. */
    public String interfaceName() {
        return interfaceName;
    }

    public InetSocketAddress sender() {
        return sender;
    }

    public InetSocketAddress destination() {
        return destination;
    }

    /** Returns a copy of the payload. */
    public byte[] bytes() {
        return bytes.clone();
    }

    /**
     * Returns the payload as a packet.
     *
     * @throws IllegalStateException if it is malformed
     */
    public Packet packet() {
        PacketParser parser = new PacketParser();
        DropReason reason = parser.parse(bytes, bytes.length);
        if (reason != null) {
            throw new IllegalStateException("the datagram is not a packet: " + reason.explanation());
        }
        return parser.packet();
    }

    @Override
    public String toString() {
        return bytes.length + " bytes to " + destination + " at " + timeNanos / 1e6 + " ms";
    }
}
