package io.sacn4j.bench;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.merge.MergeInput;
import io.sacn4j.protocol.merge.Merger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One of four sources changes all its 512 levels, and the levels and owners are merged again. */
@State(Scope.Thread)
public class MergeBenchmark {
    private static final int SOURCES = 4;
    private static final int FRAMES = 64;

    /** With {@code equal} all four contend for every slot, which is the most work. */
    @Param({"equal", "perAddress"})
    public String priorities = "equal";

    private final byte[][] frames = new byte[FRAMES][E131.SLOTS];
    private final byte[][] levels = new byte[SOURCES][E131.SLOTS];
    private final byte[][] slotPriorities = new byte[SOURCES][E131.SLOTS];
    private final byte[] merged = new byte[E131.SLOTS];
    private final byte[] owners = new byte[E131.SLOTS];
    private final Merger<Integer> merger = new Merger<>();
    private final List<MergeInput<Integer>> inputs = new ArrayList<>();
    private int turn;

    @Setup
    public void fill() {
        Random random = new Random(1);
        Arrays.stream(frames).forEach(random::nextBytes);
        for (int source = 0; source < SOURCES; source++) {
            random.nextBytes(levels[source]);
            Arrays.fill(slotPriorities[source], (byte) E131.DEFAULT_PRIORITY);
            MergeInput<Integer> input = merger.add(source);
            input.setLevels(levels[source], 0, E131.SLOTS);
            if (priorities.equals("perAddress")) {
                for (int slot = 0; slot < E131.SLOTS; slot++) {
                    slotPriorities[source][slot] = (byte) (50 * random.nextInt(4));
                }
                input.setAddressPriorities(slotPriorities[source], 0, E131.SLOTS);
            }
            inputs.add(input);
        }
        // The two must agree, or their times say nothing.
        for (int check = 0; check < FRAMES; check++) {
            library();
            turn--;
            scalar();
            for (int slot = 0; slot < E131.SLOTS; slot++) {
                Integer owner = merger.owner(slot + 1);
                if (merger.level(slot + 1) != (merged[slot] & 0xFF) || (owner == null ? -1 : owner) != owners[slot]) {
                    throw new IllegalStateException("the merges differ at address " + (slot + 1));
                }
            }
        }
    }

    @Benchmark
    public boolean library() {
        inputs.get(++turn & (SOURCES - 1)).setLevels(nextFrame(), 0, E131.SLOTS);
        return merger.merge();
    }

    @Benchmark
    public byte[] scalar() {
        byte[] changed = levels[++turn & (SOURCES - 1)];
        System.arraycopy(nextFrame(), 0, changed, 0, E131.SLOTS);
        for (int slot = 0; slot < E131.SLOTS; slot++) {
            int bestPriority = 0;
            int bestLevel = 0;
            int owner = -1;
            for (int source = 0; source < SOURCES; source++) {
                int priority = slotPriorities[source][slot] & 0xFF;
                int level = levels[source][slot] & 0xFF;
                if (priority > bestPriority || (priority == bestPriority && priority > 0 && level > bestLevel)) {
                    bestPriority = priority;
                    bestLevel = level;
                    owner = source;
                }
            }
            merged[slot] = (byte) bestLevel;
            owners[slot] = (byte) owner;
        }
        return merged;
    }

    private byte[] nextFrame() {
        return frames[turn & (FRAMES - 1)];
    }
}
