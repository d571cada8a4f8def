package io.sacn4j.artnet;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.Require;
import java.util.stream.IntStream;

/** The merged levels of one port address. It is a view, valid only until its callback returns. */
public final class ArtNetFrame {
    final byte[] levels = new byte[E131.SLOTS];
    int slotCount;
    boolean synced;

    private final int portAddress;

    ArtNetFrame(int portAddress) {
        this.portAddress = portAddress;
    }

    public int portAddress() {
        return portAddress;
    }

    /** Returns the number of slots that were sent, from 1 to 512. */
    public int slotCount() {
        return slotCount;
    }

    /** Returns the level, 0 to 255, at an address from 1 to 512; 0 beyond the slots that were sent. */
    public int level(int address) {
        return levels[Require.address(address) - 1] & 0xFF;
    }

    /** Returns the {@link #slotCount()} levels in a new array. */
    public int[] levels() {
        return IntStream.rangeClosed(1, slotCount).map(this::level).toArray();
    }

    /** Copies the {@link #slotCount()} levels into an array, without allocating. */
    public void copyLevels(byte[] target, int offset) {
        Require.slots(target, offset, slotCount);
        System.arraycopy(levels, 0, target, offset, slotCount);
    }

    /** Tells whether an ArtSync released it. If so, {@link ArtNet#onSync} follows the last frame of the release. */
    public boolean isSynchronized() {
        return synced;
    }
}
