package io.sacn4j.tools.doctor.priority;

import io.sacn4j.protocol.merge.MergeInput;
import io.sacn4j.tools.doctor.traffic.ObservedStream;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A stream in the ranking of its universe. */
public final class RankedStream {
    public final ObservedStream stream;

    /** The slots, from 0, in which it had the top priority when the check for takeovers last looked. */
    public final BitSet held = new BitSet();

    /** Its place in the merger, while it is live. */
    @Nullable
    MergeInput<RankedStream> input;

    RankedStream(ObservedStream stream) {
        this.stream = stream;
    }

    /** Returns the number of slots that it has in the merge. */
    public int slotCount() {
        return input == null ? 0 : input.slotCount();
    }

    /** Returns the priority with which it offers a slot, counted from 0, or -1 if it does not. */
    public int priority(int slot) {
        return input == null ? -1 : input.priority(slot + 1);
    }
}
