package io.sacn4j.protocol.packet;

import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.UniverseSet;
import java.util.Set;
import java.util.UUID;

/**
 * A well-formed sACN packet. A field that its {@link #kind()} does not have reads as 0, false or empty.
 *
 * <p>A packet given to a callback is a view, valid only on that thread until the callback returns. Any
 * thread may keep a {@link #copy()}.
 */
public interface Packet {
    /** The three packet types of E1.31. */
    enum Kind {
        DATA,
        SYNC,
        DISCOVERY
    }

    Kind kind();

    /** Tells whether this is a data packet in the layout of draft 0.2, which has no options or sync address. */
    boolean isDraft();

    /** Returns the harmless faults that it has, without allocating. */
    Set<Anomaly> anomalies();

    UUID cid();

    /** Returns the first half of the CID, without allocating. */
    long cidHigh();

    /** Returns the second half of the CID, without allocating. */
    long cidLow();

    /** Returns text from the network, with U+FFFD in place of bad UTF-8. */
    String sourceName();

    int universe();

    /** Returns the priority as it counts in a merge, 0 to 200. */
    int priority();

    /** Returns the priority byte as it was sent, 0 to 255. */
    int rawPriority();

    int sequence();

    /** Returns the address that a data packet waits for, or that a sync packet releases. */
    int syncAddress();

    boolean isPreview();

    boolean isTerminated();

    OnSyncLoss onSyncLoss();

    int startCode();

    /** Returns the number of slots after the start code, 0 to 512. */
    int slotCount();

    /**
     * Returns a slot's value, 0 to 255.
     *
     * @throws IllegalArgumentException if the address is outside 1 to {@link #slotCount()}
     */
    int slot(int address);

    /** Copies all {@link #slotCount()} slots into an array, without allocating. */
    void copySlots(byte[] target, int offset);

    /** Returns the slots in a new array. */
    default byte[] slots() {
        byte[] slots = new byte[slotCount()];
        copySlots(slots, 0);
        return slots;
    }

    /** Returns a discovery packet's page number, from 0. */
    int page();

    /** Returns the number of the last page in this announcement. */
    int lastPage();

    /** Returns the universes on a discovery page, without any number that is not a universe. */
    UniverseSet listedUniverses();

    /** Returns the packet's bytes in a new array, without trailing bytes. */
    byte[] toBytes();

    /** Returns an immutable packet with the same content. */
    Packet copy();
}
