package io.sacn4j.monitor.levels;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.tools.text.SafeText;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How each slot of one universe has moved since a starting look. Its {@link UniverseLevels} guards it. */
final class SlotMovements {
    /** A spike is a jump of at least this much and a jump back, which no fade, slow chase or wrapping ramp makes. */
    static final int SPIKE_STEP = 8;

    static final long SPIKE_NANOS = 120_000_000;

    private final byte[] start;
    private final byte[] lowest;
    private final byte[] highest;
    private final short[] lastStep = new short[E131.SLOTS];
    private final int[] changes = new int[E131.SLOTS];
    private final int[] spikes = new int[E131.SLOTS];
    private final long[] changedNanos = new long[E131.SLOTS];
    private final long[] spikeNanos = new long[E131.SLOTS];
    private final @Nullable RemoteSource[] lastOwner = new RemoteSource[E131.SLOTS];
    private final @Nullable RemoteSource[] suspect = new RemoteSource[E131.SLOTS];
    int changedSlots;
    int spikedSlots;

    SlotMovements(byte[] levels) {
        start = levels.clone();
        lowest = levels.clone();
        highest = levels.clone();
    }

    void see(byte[] before, byte[] after, Frame frame, long nowNanos) {
        for (int slot = Math.max(0, Arrays.mismatch(before, after)); slot < E131.SLOTS; slot++) {
            if (before[slot] != after[slot]) {
                move(slot, before[slot] & 0xFF, after[slot] & 0xFF, frame, nowNanos);
            }
        }
    }

    private void move(int slot, int from, int to, Frame frame, long nowNanos) {
        int step = to - from;
        if (changes[slot]++ == 0) {
            changedSlots++;
        }
        if (step * lastStep[slot] < 0
                && Math.min(Math.abs(step), Math.abs(lastStep[slot])) >= SPIKE_STEP
                && nowNanos - changedNanos[slot] <= SPIKE_NANOS) {
            if (spikes[slot]++ == 0) {
                spikedSlots++;
            }
            spikeNanos[slot] = changedNanos[slot];
            suspect[slot] = lastOwner[slot];
            // The jump back must not count as the start of another spike.
            step = 0;
        }
        // Only the moves that can be reported need an owner, and a running effect makes few of those.
        if (Math.abs(step) >= SPIKE_STEP || changes[slot] == 1) {
            lastOwner[slot] = frame.owner(slot + 1);
        }
        lastStep[slot] = (short) step;
        changedNanos[slot] = nowNanos;
        lowest[slot] = (byte) Math.min(lowest[slot] & 0xFF, to);
        highest[slot] = (byte) Math.max(highest[slot] & 0xFF, to);
    }

    /** Adds the slots that have spiked, or else those that have only changed, while the list is below the limit. */
    void report(int universe, boolean spiked, List<FlickerFinder.Slot> slots, int limit) {
        for (int slot = 0; slot < E131.SLOTS && slots.size() < limit; slot++) {
            if (changes[slot] != 0 && (spikes[slot] != 0) == spiked) {
                RemoteSource source = spiked ? suspect[slot] : lastOwner[slot];
                slots.add(new FlickerFinder.Slot(
                        universe,
                        slot + 1,
                        start[slot] & 0xFF,
                        lowest[slot] & 0xFF,
                        highest[slot] & 0xFF,
                        changes[slot],
                        spikes[slot],
                        Stopwatch.seconds(spiked ? spikeNanos[slot] : changedNanos[slot]),
                        source == null ? "" : SafeText.terminal(source.name())));
            }
        }
    }
}
