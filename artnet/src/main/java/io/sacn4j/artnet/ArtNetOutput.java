package io.sacn4j.artnet;

import io.sacn4j.artnet.machine.OutgoingPort;
import io.sacn4j.protocol.wire.Require;
import java.net.InetSocketAddress;
import java.util.List;

/**
 * One port address as it goes to some hosts. Get it from {@link ArtNet#output}. It sends nothing until it has levels, and then
 * repeats them every 800 ms. Thread-safe. After {@link #close()}, or that of its {@link ArtNet}, a change throws
 * {@link IllegalStateException}.
 */
public final class ArtNetOutput implements AutoCloseable {
    private final ArtNetSending sending;
    private final OutgoingPort port;

    ArtNetOutput(ArtNetSending sending, OutgoingPort port) {
        this.sending = sending;
        this.port = port;
    }

    public int portAddress() {
        return port.portAddress;
    }

    /** Returns where it goes; none for the default destinations. */
    public List<InetSocketAddress> hosts() {
        return port.hosts;
    }

    /**
     * Sends a frame of 1 to 512 levels, changed or not. Each call is a packet, up to the {@linkplain
     * ArtNetSettings.Builder#frameRate frame rate}; beyond that the newest levels go as soon as they may.
     */
    public void sendLevels(int... levels) {
        sendLevels(Require.bytes("level", levels, 255), 0, levels.length);
    }

    /** Like {@link #sendLevels(int...)}, for a part of an array, without allocating. */
    public void sendLevels(byte[] levels, int offset, int count) {
        sending.set(port.portAddress, port, levels, offset, count, ArtNetSending.Mode.FRAME);
    }

    /** Like {@link #sendLevels(byte[], int, int)}, for a frame that waits for {@link ArtNet#sendSync()}. */
    public void holdLevels(byte[] levels, int offset, int count) {
        sending.set(port.portAddress, port, levels, offset, count, ArtNetSending.Mode.HOLD);
    }

    /** Like {@link ArtNet#stopLevels}. */
    public void stopLevels() {
        sending.stop(port.portAddress, port);
    }

    /** Sends a frame that waits for the frame rate, stops, and frees its hosts for another output. A second call is harmless. */
    @Override
    public void close() {
        sending.close(port);
    }
}
