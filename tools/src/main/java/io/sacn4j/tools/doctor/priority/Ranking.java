package io.sacn4j.tools.doctor.priority;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.merge.Merger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Who has the top priority in each slot of one universe. One is reused, so it is valid only during a listener's call. */
public final class Ranking {
    public List<RankedStream> contenders = List.of();
    public long nowNanos;

    /** Whether a stream or the listening ends here, so that there is nothing more to wait for. */
    public boolean last;

    private final @Nullable RankedStream[] owners = new RankedStream[E131.SLOTS];
    private final int[] topPriorities = new int[E131.SLOTS];
    private int slotCount;

    /** Returns the oldest of the contenders at the top in a slot, counted from 0; null if none offers it. */
    @Nullable
    public RankedStream owner(int slot) {
        return owners[slot];
    }

    /** Tells whether a contender offers a slot, and none with a higher priority does. */
    public boolean isAtTop(RankedStream contender, int slot) {
        return owners[slot] != null && contender.priority(slot) == topPriorities[slot];
    }

    public void read(List<RankedStream> contenders, Merger<RankedStream> merger) {
        Arrays.fill(owners, 0, slotCount, null);
        this.contenders = contenders;
        slotCount = 0;
        for (int i = 0; i < contenders.size(); i++) {
            slotCount = Math.max(slotCount, contenders.get(i).slotCount());
        }
        for (int slot = 0; slot < slotCount; slot++) {
            owners[slot] = merger.owner(slot + 1);
            topPriorities[slot] = merger.priority(slot + 1);
        }
    }
}
