package io.sacn4j.artnet;

import io.sacn4j.artnet.machine.PortLook;
import io.sacn4j.protocol.Levels;
import io.sacn4j.protocol.wire.Require;
import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The merged levels of one port address. One that is given to a listener is a view, valid only until the listener returns. */
public final class ArtNetFrame implements Levels {
    final PortLook look;

    ArtNetFrame(PortLook look) {
        this.look = look;
    }

    public int portAddress() {
        return look.portAddress;
    }

    /** Returns 1. */
    @Override
    public int firstAddress() {
        return 1;
    }

    /** Returns the most slots that its senders have sent, from 1 to 512. A shorter frame leaves later slots as they were. */
    @Override
    public int slotCount() {
        return look.slotCount;
    }

    /** Returns the level, 0 to 255, at an address from 1 to 512; 0 beyond the slots that were sent. */
    @Override
    public int level(int address) {
        return look.levels[Require.address(address) - 1] & 0xFF;
    }

    @Override
    public int[] levels() {
        return Levels.super.levels();
    }

    @Override
    public void copyLevels(byte[] target, int offset) {
        Require.slots(target, offset, slotCount());
        System.arraycopy(look.levels, 0, target, offset, slotCount());
    }

    /** Returns the one or two senders that are merged, oldest first; none in a blackout or a fade after their loss. */
    public List<InetAddress> senders() {
        return look.senders;
    }

    /** Returns the sender that wins a slot, or null if none offers it. In a tie the older one wins. */
    public @Nullable InetAddress owner(int address) {
        return look.owner(Require.address(address) - 1);
    }

    /** Tells whether an ArtSync released it. If so, {@link ArtNet#onSync} follows the last frame of the release. */
    public boolean isSynchronized() {
        return look.synced;
    }

    /** Returns an immutable frame with the same content, which any thread may keep. */
    public ArtNetFrame copy() {
        return new ArtNetFrame(look.copy());
    }

    @Override
    public String toString() {
        return "port address " + portAddress() + ", " + slotCount() + " slots";
    }
}
