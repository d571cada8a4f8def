package io.sacn4j.internal.system;

import io.sacn4j.platform.Clock;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.UdpSocket;
import java.net.InetSocketAddress;

/**
 * Keeps a busy unicast socket connected, which saves the system a route lookup for each packet. That matters where each packet is a
 * system call. Not thread-safe.
 *
 * <p>A connected socket keeps its source address, and fails a send when an earlier packet was refused. So the connection is made
 * anew every second, and given up for the rest of that second if errors keep coming.
 */
final class PeerConnection {
    private static final long PERIOD_NANOS = 1_000_000_000;

    /** About 50 moving universes. Below that there is nothing worth saving. */
    private static final int BUSY_PACKETS = 2048;

    /** More than Linux sends in a second to say that nobody is listening, except over loopback. */
    private static final int MAX_ERRORS = 8;

    private final UdpSocket socket;
    private final InetSocketAddress peer;
    private final Clock clock;
    private long startNanos;
    private int packets;
    private int errors;
    private boolean connected;

    PeerConnection(UdpSocket socket, InetSocketAddress peer, Clock clock) {
        this.socket = socket;
        this.peer = peer;
        this.clock = clock;
        this.startNanos = clock.nanoTime();
    }

    /** Must come before each send, with the number of packets that it is for. */
    void prepare(int count) throws NetException {
        long now = clock.nanoTime();
        if (now - startNanos >= PERIOD_NANOS) {
            disconnect();
            if (packets >= BUSY_PACKETS) {
                connect();
            }
            startNanos = now;
            packets = 0;
            errors = 0;
        }
        packets += count;
    }

    /** Takes note of a failed send, and tells whether the connection may be the cause, so that it should be tried again. */
    boolean excusesFailure() throws NetException {
        boolean excuses = connected;
        if (++errors >= MAX_ERRORS) {
            disconnect();
        }
        return excuses;
    }

    private void connect() {
        try {
            connected = socket.connect(peer);
        } catch (NetException noRoute) {
            // The send that follows meets the same error, and reports it.
        }
    }

    private void disconnect() throws NetException {
        if (connected) {
            connected = false;
            socket.disconnect();
        }
    }
}
