package io.sacn4j.monitor.compare;

import io.sacn4j.monitor.state.ReceivedState;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.tools.look.Levels;
import io.sacn4j.tools.look.Look;
import io.sacn4j.tools.observer.SlotChanges;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The levels that one side has on one universe at one moment. A slot that it does not have is at 0. */
final class SlotSample {
    final byte[] levels = new byte[E131.SLOTS];

    /** The slots that it has, from 0. */
    final BitSet present = new BitSet(E131.SLOTS);

    /** When each slot last changed, if the side is a source that is followed. */
    long @Nullable [] changedNanos;

    /** Reads a side, given the universe's sources, so that two of them are read at one instant. */
    SlotSample(
            int side,
            int universe,
            List<SourceStatus> sources,
            ReceivedState state,
            Look look,
            @Nullable SlotChanges changes) {
        if (side == Sides.LOOK) {
            Levels saved = look.universes().get(universe);
            if (saved != null) {
                fill(address -> saved.isSet(address) ? saved.level(address) : -1);
            }
        } else if (side == Sides.OUTPUT) {
            // The look that is held after the last source has gone is nobody's output.
            state.receiver().frame(universe).filter(frame -> !sources.isEmpty()).ifPresent(this::fill);
        } else {
            for (SourceStatus source : sources) {
                if (state.sourceNumbers().of(source.source().cid()) == side) {
                    fill(address -> address <= source.slotCount() ? source.level(address) : -1);
                    changedNanos =
                            changes == null ? null : changes.of(source.source().cid(), universe);
                }
            }
        }
    }

    int level(int slot) {
        return levels[slot] & 0xFF;
    }

    /** Returns the 512 levels, with -1 for a slot that it does not have. */
    List<Integer> toList() {
        return IntStream.range(0, E131.SLOTS)
                .mapToObj(slot -> present.get(slot) ? level(slot) : -1)
                .toList();
    }

    private void fill(Frame frame) {
        fill(address -> frame.owner(address) == null ? -1 : frame.level(address));
    }

    private void fill(IntUnaryOperator levelAt) {
        for (int slot = 0; slot < E131.SLOTS; slot++) {
            int level = levelAt.applyAsInt(slot + 1);
            if (level >= 0) {
                levels[slot] = (byte) level;
                present.set(slot);
            }
        }
    }
}
