package io.sacn4j.artnet.machine;

import io.sacn4j.protocol.E131;
import java.net.InetAddress;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one received port address shows. The machine changes its own in place; a {@link #copy()} never changes. */
public final class PortLook {
    public final int portAddress;

    /** Zero beyond the slot count. */
    public final byte[] levels = new byte[E131.SLOTS];

    /** 0 until there has been a frame. */
    public int slotCount;

    public boolean synced;
    public List<InetAddress> senders = List.of();

    /** The slots that the second of two senders wins. */
    final BitSet wonBySecond = new BitSet(0);

    /** Whether a listener that has fallen behind should still be given it. One that is merely held after a loss is no news. */
    boolean current;

    PortLook(int portAddress) {
        this.portAddress = portAddress;
    }

    public boolean isCurrent() {
        return current;
    }

    public @Nullable InetAddress owner(int slot) {
        return slot >= slotCount || senders.isEmpty() ? null : senders.get(wonBySecond.get(slot) ? 1 : 0);
    }

    public PortLook copy() {
        PortLook copy = new PortLook(portAddress);
        System.arraycopy(levels, 0, copy.levels, 0, slotCount);
        copy.slotCount = slotCount;
        copy.synced = synced;
        copy.senders = senders;
        copy.wonBySecond.or(wonBySecond);
        return copy;
    }
}
