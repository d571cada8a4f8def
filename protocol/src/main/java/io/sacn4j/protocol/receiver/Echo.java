package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.wire.Sequence;
import java.net.InetSocketAddress;

/**
 * The end of a stream, remembered briefly. A slower second path may still deliver the packets from before it, which
 * must not bring the source back. A restart by the same path is heard at once.
 */
final class Echo {
    private static final long LIFE_NANOS = 250_000_000;

    private final long untilNanos;
    private final long cidHigh;
    private final long cidLow;
    private final int sequence;
    private final int interfaceIndex;
    private final InetSocketAddress sender;

    Echo(long now, Packet terminated, Datagram datagram) {
        untilNanos = now + LIFE_NANOS;
        cidHigh = terminated.cidHigh();
        cidLow = terminated.cidLow();
        sequence = terminated.sequence();
        interfaceIndex = datagram.interfaceIndex();
        sender = datagram.sender();
    }

    boolean matches(long now, Packet packet, Datagram datagram) {
        return now < untilNanos
                && packet.cidHigh() == cidHigh
                && packet.cidLow() == cidLow
                && Sequence.isLate(sequence, packet.sequence())
                && (datagram.interfaceIndex() != interfaceIndex
                        || !datagram.sender().getAddress().equals(sender.getAddress()));
    }
}
