package io.sacn4j.tools.history;

import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Datagram;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A datagram as it was heard, a change of the receiver's universes or a pause. It is reused, and belongs to one thread. */
final class LogEntry implements Datagram {
    /** More than any sACN packet. The rest of a longer datagram is not kept. */
    static final int MAX_BYTES = 2048;

    long nanos;

    /** If set, these are the receiver's universes from now on, and there is no datagram. */
    @Nullable
    UniverseSet listed;

    /** If above 0, the process stood still for this long from the entry's time on, and there is no datagram. */
    long pauseNanos;

    byte[] bytes = new byte[0];
    int length;
    InetSocketAddress sender = new InetSocketAddress(0);

    @Nullable
    InetAddress destination;

    int interfaceIndex;

    /** That of a data packet, and otherwise 0. */
    int universe;

    boolean preview;

    static LogEntry ofUniverses(long nanos, UniverseSet listed) {
        LogEntry entry = new LogEntry();
        entry.nanos = nanos;
        entry.listed = listed;
        return entry;
    }

    static LogEntry ofPause(long nanos, long pauseNanos) {
        LogEntry entry = new LogEntry();
        entry.nanos = nanos;
        entry.pauseNanos = pauseNanos;
        return entry;
    }

    boolean isDatagram() {
        return listed == null && pauseNanos == 0;
    }

    /** Tells whether only the time and the bytes differ. */
    boolean hasEnvelopeOf(LogEntry other) {
        return length == other.length
                && universe == other.universe
                && preview == other.preview
                && interfaceIndex == other.interfaceIndex
                && sender.equals(other.sender)
                && Objects.equals(destination, other.destination);
    }

    void copyEnvelopeOf(LogEntry other) {
        resize(other.length);
        universe = other.universe;
        preview = other.preview;
        interfaceIndex = other.interfaceIndex;
        sender = other.sender;
        destination = other.destination;
    }

    /** Sets the length, and leaves the bytes to be filled in. */
    void resize(int newLength) {
        length = newLength;
        if (bytes.length < newLength) {
            bytes = new byte[newLength];
        }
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
        return sender;
    }

    @Override
    public @Nullable InetAddress destination() {
        return destination;
    }

    @Override
    public int interfaceIndex() {
        return interfaceIndex;
    }
}
