package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.merge.MergeInput;
import io.sacn4j.protocol.merge.Merger;
import io.sacn4j.protocol.wire.Require;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An immutable frame. */
final class FrameSnapshot implements Frame {
    private final int universe;
    private final int firstAddress;
    private final byte[] levels;

    private final List<RemoteSource> sources;
    private final Ownership ownership;

    /** Who won each slot of the footprint, and with what priority. */
    private interface Ownership {
        /** Returns an index into the sources, or -1. */
        int owner(int slot);

        int priority(int slot);
    }

    /** The first source owns the first slots, all at one priority. The usual case, which needs no table. */
    private record Uniform(int slotCount, int priority) implements Ownership {
        @Override
        public int owner(int slot) {
            return slot < slotCount ? 0 : -1;
        }

        @Override
        public int priority(int slot) {
            return slot < slotCount ? priority : -1;
        }
    }

    private static final class BySlot implements Ownership {
        // One more than the values, so that 0 is "nobody".
        private final byte[] owners;
        private final byte[] priorities;

        BySlot(ByteBuffer in) {
            owners = SavedValues.getBytes(in);
            priorities = SavedValues.getBytes(in);
        }

        BySlot(Merger<IncomingStream> merger, List<IncomingStream> streams, int slotCount) {
            owners = new byte[slotCount];
            priorities = new byte[slotCount];
            for (int slot = 0; slot < slotCount; slot++) {
                IncomingStream owner = merger.owner(slot + 1);
                if (owner != null) {
                    owners[slot] = (byte) (streams.indexOf(owner) + 1);
                    priorities[slot] = (byte) (owner.offer().priority(slot + 1) + 1);
                }
            }
        }

        @Override
        public int owner(int slot) {
            return (owners[slot] & 0xFF) - 1;
        }

        @Override
        public int priority(int slot) {
            return (priorities[slot] & 0xFF) - 1;
        }
    }

    private FrameSnapshot(Frame shape, List<RemoteSource> sources, Ownership ownership) {
        this.universe = shape.universe();
        this.firstAddress = shape.firstAddress();
        this.levels = new byte[shape.slotCount()];
        this.sources = sources;
        this.ownership = ownership;
    }

    /** Copies a view of a merge, given the streams that take part in it. */
    static FrameSnapshot of(Frame view, Merger<IncomingStream> merger, List<IncomingStream> streams) {
        MergeInput<IncomingStream> only = streams.size() == 1 ? streams.get(0).offer() : null;
        Ownership ownership = only != null && !only.hasAddressPriorities()
                ? new Uniform(only.slotCount(), only.priority(1))
                : new BySlot(merger, streams, view.slotCount());
        FrameSnapshot copy = new FrameSnapshot(view, IncomingStream.sourcesOf(streams), ownership);
        view.copyLevels(copy.levels, 0);
        return copy;
    }

    /** Returns these levels scaled by a fraction from 0 to 1, owned by nobody. */
    FrameSnapshot dimmed(double fraction) {
        FrameSnapshot dimmed = new FrameSnapshot(this, List.of(), new Uniform(0, -1));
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
        return levels[slot(address)] & 0xFF;
    }

    @Override
    public @Nullable RemoteSource owner(int address) {
        int owner = ownership.owner(slot(address));
        return owner < 0 ? null : sources.get(owner);
    }

    @Override
    public int priority(int address) {
        return ownership.priority(slot(address));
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

    private int slot(int address) {
        return Require.slotIndex(address, firstAddress, levels.length);
    }

    static void save(ByteBuffer out, @Nullable FrameSnapshot frame) {
        SavedValues.putFlag(out, frame != null);
        if (frame == null) {
            return;
        }
        out.putInt(frame.sources.size());
        frame.sources.forEach(source -> SavedValues.putSource(out, source));
        SavedValues.putFlag(out, frame.ownership instanceof Uniform);
        if (frame.ownership instanceof Uniform uniform) {
            out.putInt(uniform.slotCount).putInt(uniform.priority);
        } else if (frame.ownership instanceof BySlot table) {
            SavedValues.putBytes(out, table.owners);
            SavedValues.putBytes(out, table.priorities);
        }
        out.put(frame.levels);
    }

    static @Nullable FrameSnapshot restore(ByteBuffer in, Frame shape) {
        if (!SavedValues.getFlag(in)) {
            return null;
        }
        RemoteSource[] sources = new RemoteSource[in.getInt()];
        Arrays.setAll(sources, each -> SavedValues.getSource(in, shape.universe()));
        Ownership ownership = SavedValues.getFlag(in) ? new Uniform(in.getInt(), in.getInt()) : new BySlot(in);
        FrameSnapshot frame = new FrameSnapshot(shape, List.of(sources), ownership);
        in.get(frame.levels);
        return frame;
    }
}
