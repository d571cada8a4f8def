package io.sacn4j.internal.receive;

import io.sacn4j.protocol.packet.Datagram;

/**
 * Another protocol's receiving state. The event thread calls it under the lock that guards sACN's, and with the same
 * listening clock, so it too draws no conclusion from a time in which the socket went unread.
 */
public interface PortReader {
    void handle(long now, Datagram datagram);

    /**
     * Takes a datagram if the protocol's output depends on it, while a listener holds up the event thread. This runs on another
     * thread, under the lock, perhaps in the middle of {@link #handle} or {@link #poll}. It must call no listener.
     *
     * @param lastReadNanos when the event thread last read. The listening clock has not yet heard of the stall since
     * @return false to have it given to {@link #handle} later
     */
    boolean handleDuringStall(long now, long lastReadNanos, Datagram datagram);

    /** Returns when {@link #poll} is next due, or {@link Long#MAX_VALUE}. */
    long nextDeadline();

    /** Acts on silence. All that arrived before this time has been handled. */
    void poll(long heardUntilNanos);
}
