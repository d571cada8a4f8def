package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.wire.Require;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An immutable frame. */
final class FrameSnapshot implements Frame {
    private final int universe;
    private final int firstAddress;
    private final byte[] levels;

    /** One more than the owner's index in {@link #sources}, and 0 for none. */
    private final byte[] owners;

    private final byte[] priorities;
    private final List<RemoteSource> sources;

    private FrameSnapshot(Frame shape, List<RemoteSource> sources) {
        this.universe = shape.universe();
        this.firstAddress = shape.firstAddress();
        this.levels = new byte[shape.slotCount()];
        this.owners = new byte[levels.length];
        this.priorities = new byte[levels.length];
        this.sources = sources;
    }

    static FrameSnapshot of(Frame frame) {
        FrameSnapshot copy = new FrameSnapshot(frame, frame.sources());
        frame.copyLevels(copy.levels, 0);
        RemoteSource previous = null;
        int index = 0;
        for (int slot = 0; slot < copy.levels.length; slot++) {
            RemoteSource owner = frame.owner(copy.firstAddress + slot);
            if (owner != null) {
                index = owner.equals(previous) ? index : copy.sources.indexOf(owner);
                previous = owner;
                copy.owners[slot] = (byte) (index + 1);
                copy.priorities[slot] = (byte) frame.priority(copy.firstAddress + slot);
            }
        }
        return copy;
    }

    /** Returns these levels scaled by a fraction from 0 to 1, owned by nobody. */
    FrameSnapshot dimmed(double fraction) {
        FrameSnapshot dimmed = new FrameSnapshot(this, List.of());
        for (int slot = 0; slot < levels.length; slot++) {
            dimmed.levels[slot] = (byte) Math.round((levels[slot] & 0xFF) * fraction);
        }
        return dimmed;
    }

    boolean hasLevelsOf(FrameSnapshot other) {
        return Arrays.equals(levels, other.levels);
    }

    @Override
    public int universe() {
        return universe;
    }

    @Override
    public int firstAddress() {
        return firstAddress;
    }

    @Override
    public int slotCount() {
        return levels.length;
    }

    @Override
    public int level(int address) {
        return at(levels, address);
    }

    @Override
    public @Nullable RemoteSource owner(int address) {
        int owner = at(owners, address);
        return owner == 0 ? null : sources.get(owner - 1);
    }

    @Override
    public int priority(int address) {
        return at(owners, address) == 0 ? -1 : at(priorities, address);
    }

    @Override
    public List<RemoteSource> sources() {
        return sources;
    }

    @Override
    public void copyLevels(byte[] target, int offset) {
        Require.slots(target, offset, levels.length);
        System.arraycopy(levels, 0, target, offset, levels.length);
    }

    @Override
    public Frame copy() {
        return this;
    }

    @Override
    public String toString() {
        int lit = levels.length;
        while (lit > 0 && levels[lit - 1] == 0) {
            lit--;
        }
        return "universe " + universe + " from address " + firstAddress + ": "
                + Arrays.toString(Arrays.copyOf(levels(), lit));
    }

    private int at(byte[] values, int address) {
        return values[Require.slotIndex(address, firstAddress, levels.length)] & 0xFF;
    }
}
