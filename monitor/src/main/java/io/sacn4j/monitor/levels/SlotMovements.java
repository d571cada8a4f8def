package io.sacn4j.monitor.levels;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.tools.text.SafeText;
import java.util.List;
import java.util.UUID;
import java.util.function.ToIntFunction;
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
    private final @Nullable RemoteSource[] owners = new RemoteSource[E131.SLOTS];
    private final short[] priorities = new short[E131.SLOTS];
    private final @Nullable RemoteSource[] changeCauses = new RemoteSource[E131.SLOTS];
    private final @Nullable RemoteSource[] spikeCauses = new RemoteSource[E131.SLOTS];
    int changedSlots;
    int spikedSlots;

    /** Starts from these levels, whose owners the frame gives. */
    SlotMovements(byte[] levels, Frame frame) {
        start = levels.clone();
        lowest = levels.clone();
        highest = levels.clone();
        see(levels, levels, frame, 0);
    }

    void see(byte[] before, byte[] after, Frame frame, long nowNanos) {
        for (int slot = 0; slot < E131.SLOTS; slot++) {
            RemoteSource owner = frame.owner(slot + 1);
            int priority = frame.priority(slot + 1);
            if (before[slot] != after[slot]) {
                int from = before[slot] & 0xFF;
                int to = after[slot] & 0xFF;
                // A slot changes hands because a better offer came, or because its owner's fell away.
                boolean taken = priority == priorities[slot] ? to > from : priority > priorities[slot];
                move(slot, from, to, taken ? owner : owners[slot], nowNanos);
            }
            owners[slot] = owner;
            priorities[slot] = (short) priority;
        }
    }

    private void move(int slot, int from, int to, @Nullable RemoteSource cause, long nowNanos) {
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
            spikeCauses[slot] = changeCauses[slot];
            // The jump back must not count as the start of another spike.
            step = 0;
        }
        changeCauses[slot] = cause;
        lastStep[slot] = (short) step;
        changedNanos[slot] = nowNanos;
        lowest[slot] = (byte) Math.min(lowest[slot] & 0xFF, to);
        highest[slot] = (byte) Math.max(highest[slot] & 0xFF, to);
    }

    /** Adds the slots that have spiked, or else those that have only changed, while the list has room. */
    void report(int universe, boolean spiked, List<FlickerFinder.Slot> slots, ToIntFunction<UUID> numbers) {
        for (int slot = 0; slot < E131.SLOTS && slots.size() < FlickerFinder.MAX_REPORTED; slot++) {
            if (changes[slot] != 0 && (spikes[slot] != 0) == spiked) {
                RemoteSource source = spiked ? spikeCauses[slot] : changeCauses[slot];
                slots.add(new FlickerFinder.Slot(
                        universe,
                        slot + 1,
                        start[slot] & 0xFF,
                        lowest[slot] & 0xFF,
                        highest[slot] & 0xFF,
                        changes[slot],
                        spikes[slot],
                        Seconds.of(spiked ? spikeNanos[slot] : changedNanos[slot]),
                        source == null ? -1 : numbers.applyAsInt(source.cid()),
                        source == null ? "" : SafeText.terminal(source.name())));
            }
        }
    }
}
