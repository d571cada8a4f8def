package io.sacn4j.artnet.system;

import io.sacn4j.platform.socket.Endpoint;
import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.SendBatch;
import io.sacn4j.platform.socket.UdpSocket;
import java.util.function.Consumer;

/** The datagrams that wait for one socket. */
final class OutgoingQueue {
    /** Levels this old are of no use, and the next change or keep-alive makes up for them. */
    private static final long LONGEST_BACKLOG_NANOS = 250_000_000;

    private static final long WARNING_INTERVAL_NANOS = 60_000_000_000L;

    private final UdpSocket socket;
    private final String name;
    private final Consumer<String> warnings;
    private final SendBatch batch = new SendBatch();
    private long oldestNanos;
    private long quietUntilNanos = System.nanoTime();

    OutgoingQueue(UdpSocket socket, String name, Consumer<String> warnings) {
        this.socket = socket;
        this.name = name;
        this.warnings = warnings;
    }

    void add(byte[] packet, int length, Endpoint to) {
        if (batch.size() == 0) {
            oldestNanos = System.nanoTime();
        }
        batch.add(packet, 0, length, to);
    }

    /** Sends what the socket takes, and tells whether anything is left. */
    boolean flush() {
        for (boolean full = false; batch.size() > 0 && !full; ) {
            try {
                socket.send(batch, batch.size());
                full = true;
            } catch (NetException failure) {
                // A refusal is the answer to an earlier datagram, and says nothing about this one.
                if (failure.code() != ErrorCode.CONNECTION_REFUSED) {
                    batch.drop(1);
                    warn("cannot send Art-Net" + name + ": " + failure.reason() + "; check the address and the cable");
                }
            }
        }
        if (batch.size() > 0 && System.nanoTime() - oldestNanos > LONGEST_BACKLOG_NANOS) {
            batch.clear();
            warn("Art-Net" + name + " is being dropped, as a node does not answer or the link is too slow");
        }
        return batch.size() > 0;
    }

    private void warn(String text) {
        if (System.nanoTime() - quietUntilNanos >= 0) {
            quietUntilNanos = System.nanoTime() + WARNING_INTERVAL_NANOS;
            warnings.accept(text);
        }
    }
}
