package io.sacn4j.internal.receive;

import io.sacn4j.protocol.packet.Datagram;

/**
 * Another protocol's receiving state. The event thread calls it under the lock that guards sACN's, and with the same
 * listening clock, so it too draws no conclusion from a time in which the socket went unread.
 */
public interface PortReader {
    void handle(long now, Datagram datagram);

    /** Returns when {@link #poll} is next due, or {@link Long#MAX_VALUE}. */
    long nextDeadline();

    /** Acts on silence. All that arrived before this time has been handled. */
    void poll(long heardUntilNanos);
}
