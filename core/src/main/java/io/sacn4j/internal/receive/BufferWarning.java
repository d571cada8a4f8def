package io.sacn4j.internal.receive;

import io.sacn4j.SacnException.Code;
import io.sacn4j.SacnSettings;
import io.sacn4j.internal.link.BufferAdvice;
import io.sacn4j.internal.loop.EngineServices;
import io.sacn4j.internal.spi.ReceiveSocket;
import io.sacn4j.protocol.wire.PacketBytes;
import java.util.concurrent.atomic.AtomicBoolean;

/** Says once for each engine that the receive buffer is too small: for a frame of its universes, or because it overflowed. */
final class BufferWarning {
    private static final long CHECK_INTERVAL_NANOS = 250_000_000;
    private static final int DEFAULT_BYTES = SacnSettings.builder().build().receiveBufferBytes();
    private static final int MOST_BYTES = 1 << 30;

    private final EngineServices services;
    private final ReceiveSocket socket;
    private final AtomicBoolean given = new AtomicBoolean();

    // The event thread's alone.
    private long checkNanos;
    private long receivedAtCheck;

    BufferWarning(EngineServices services) {
        this.services = services;
        this.socket = services.network().receiveSocket();
    }

    /** Warns if a frame that comes as one burst cannot fit. Any thread may call this. */
    void checkUniverses(int universes) {
        int needed = universes * PacketBytes.LONGEST_DATA;
        int granted = socket.bufferBytes().orElse(needed);
        if (granted < needed) {
            warn(
                    "the receive buffer of " + kilobytes(granted) + " holds at most "
                            + granted / PacketBytes.LONGEST_DATA
                            + " packets, too few for a frame of " + universes
                            + " universes; the last ones can be lost if a sender does not pace its packets.",
                    2 * needed);
        }
    }

    /**
     * Warns if the system has dropped packets. The event thread calls this in each round, and it allocates nothing.
     *
     * @param received the datagrams read so far; a buffer that overflowed had some in it
     */
    void checkDrops(long now, long received) {
        if (now >= checkNanos && received != receivedAtCheck && !given.get()) {
            checkNanos = now + CHECK_INTERVAL_NANOS;
            receivedAtCheck = received;
            if (socket.hasDropped()) {
                int granted = socket.bufferBytes().orElse(services.settings().receiveBufferBytes());
                warn(
                        "this machine dropped packets because the receive buffer of " + kilobytes(granted)
                                + " was full: they came in too large a burst, or were not read in time.",
                        (int) Math.min(MOST_BYTES, 2L * granted));
            }
        }
    }

    private void warn(String problem, int neededBytes) {
        if (!given.getAndSet(true)) {
            int asked = services.settings().receiveBufferBytes();
            int megabytes = (Math.max(Math.max(asked, DEFAULT_BYTES), neededBytes) + (1 << 20) - 1) >> 20;
            String ask = asked >= megabytes << 20
                    ? ""
                    : " Ask for " + megabytes + " MB with --receive-buffer " + megabytes
                            + "m, or in a program of your own with receiveBufferBytes.";
            services.problems()
                    .report(
                            Code.BUFFER_TOO_SMALL,
                            problem + ask + " " + BufferAdvice.raiseLimit(megabytes << 20),
                            null);
        }
    }

    private static String kilobytes(int bytes) {
        return (bytes >> 10) + " KB";
    }
}
