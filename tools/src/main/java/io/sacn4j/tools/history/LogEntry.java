package io.sacn4j.tools.history;

import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.packet.PacketParser;
import io.sacn4j.tools.capture.BlindSpell;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A datagram as it was heard, a change of the receiver's universes, a pause or a loss. It is reused, and belongs to one thread. */
public final class LogEntry implements Datagram {
    /** More than any sACN packet. The rest of a longer datagram is not kept. */
    static final int MAX_BYTES = 2048;

    public long nanos;

    /** If set, these are the receiver's universes from now on, and there is no datagram. */
    @Nullable
    UniverseSet listed;

    /** If above 0, the process stood still for this long from the entry's time on, and there is no datagram. */
    long pauseNanos;

    /** If above 0, the observer missed at least so many packets here, and there is no datagram. */
    long drops;

    /** If set, the observer was blind, and there is no datagram. */
    @Nullable
    BlindSpell spell;

    byte[] bytes = new byte[0];
    int length;
    InetSocketAddress sender = new InetSocketAddress(0);

    @Nullable
    InetAddress destination;

    int interfaceIndex;

    /** That of a data packet, and otherwise 0. */
    int universe;

    boolean preview;

    /** What {@link #parse} found: one of the two is null. The packet is a view, valid until the parser's next use. */
    public @Nullable Packet packet;

    public @Nullable DropReason reason;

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

    static LogEntry ofSpell(BlindSpell spell) {
        LogEntry entry = new LogEntry();
        entry.spell = spell;
        return entry;
    }

    static LogEntry ofDrops(long drops) {
        LogEntry entry = new LogEntry();
        entry.drops = drops;
        return entry;
    }

    /** Takes a datagram's envelope and length, and leaves its {@link #bytes()} to be filled in. */
    public void set(long atNanos, int newLength, InetSocketAddress from, @Nullable InetAddress to, int arrivedBy) {
        nanos = atNanos;
        resize(newLength);
        sender = from;
        destination = to;
        interfaceIndex = arrivedBy;
    }

    /** Parses the datagram, for all who take it after this. */
    public void parse(PacketParser parser) {
        reason = parser.parse(bytes, length);
        Packet parsed = reason == null ? parser.packet() : null;
        packet = parsed;
        universe = parsed == null ? 0 : parsed.universe();
        preview = parsed != null && parsed.isPreview();
    }

    boolean isDatagram() {
        return listed == null && pauseNanos == 0 && drops == 0 && spell == null;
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
