package io.sacn4j.tools.receive;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.RemoteSource;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a {@code levels} event says of one universe. Immutable, and equal to another that would print the same. */
public final class LevelsEvent {
    private final int universe;
    private final byte[] levels = new byte[E131.SLOTS];

    /** One more than the index in {@link #sources}, and 0 for none. A universe has at most 255 sources. */
    private final byte[] owners = new byte[E131.SLOTS];

    private final List<RemoteSource> sources;

    public LevelsEvent(Frame frame) {
        universe = frame.universe();
        sources = List.copyOf(frame.sources());
        int first = frame.firstAddress();
        frame.copyLevels(levels, first - 1);
        RemoteSource previous = null;
        byte index = 0;
        for (int address = first; address < first + frame.slotCount(); address++) {
            RemoteSource owner = frame.owner(address);
            if (!Objects.equals(owner, previous)) {
                index = (byte) (owner == null ? 0 : sources.indexOf(owner) + 1);
                previous = owner;
            }
            owners[address - 1] = index;
        }
    }

    public int universe() {
        return universe;
    }

    public int level(int address) {
        return levels[address - 1] & 0xFF;
    }

    /** Returns an index into {@link #sources()}, or -1. */
    public int owner(int address) {
        return (owners[address - 1] & 0xFF) - 1;
    }

    public List<RemoteSource> sources() {
        return sources;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LevelsEvent that
                && universe == that.universe
                && Arrays.equals(levels, that.levels)
                && Arrays.equals(owners, that.owners)
                && sources.equals(that.sources);
    }

    @Override
    public int hashCode() {
        return 31 * universe + Arrays.hashCode(levels);
    }
}
