package io.sacn4j.protocol.source;

import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.protocol.wire.PacketWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One start code of one universe: its packet, ready to send, and how often it must still be sent. */
final class Track {
    /** E1.31 6.6.2: the change itself, then three packets without change. */
    private static final int SENDS_PER_CHANGE = 4;

    final OutgoingUniverse universe;
    final byte[] packet;
    int length = Layout.SLOTS;

    // Its place among the keep-alives, while it has nothing else to send.
    long restingSinceNanos;

    @Nullable
    Track previous;

    @Nullable
    Track next;

    private final KeepAlives keepAlives;
    private int sendsLeft;
    private boolean resting;

    Track(OutgoingUniverse universe, byte[] packet, KeepAlives keepAlives) {
        this.universe = universe;
        this.packet = packet;
        this.keepAlives = keepAlives;
    }

    int slotCount() {
        return length - Layout.SLOTS;
    }

    /** Stores the slots; true if they differ from those it had. */
    boolean set(byte[] slots, int offset, int count) {
        if (Arrays.equals(packet, Layout.SLOTS, length, slots, offset, offset + count)) {
            return false;
        }
        if (count != slotCount()) {
            length = PacketWriter.setSlotCount(packet, count);
        }
        System.arraycopy(slots, offset, packet, Layout.SLOTS, count);
        return true;
    }

    void restart() {
        request(SENDS_PER_CHANGE);
    }

    void request(int sends) {
        cancelKeepAlive();
        sendsLeft = Math.max(sendsLeft, sends);
    }

    boolean isDue() {
        return sendsLeft > 0;
    }

    void sent(long now) {
        if (--sendsLeft == 0) {
            resting = true;
            restingSinceNanos = now;
            keepAlives.add(this);
        }
    }

    void cancelKeepAlive() {
        if (resting) {
            resting = false;
            keepAlives.remove(this);
        }
    }
}
