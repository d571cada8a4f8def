package io.sacn4j.protocol.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.sacn4j.protocol.Wire;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class MergerTest {
    private enum Action {
        ADD,
        REMOVE,
        LEVELS,
        LEVELS_OF_THE_SAME_COUNT,
        PRIORITY,
        ADDRESS_PRIORITIES,
        CLEAR_PRIORITIES,
        TOGGLE
    }

    /** Slots repeat the pattern up to the count. */
    private record Step(Action action, int input, int count, List<Integer> pattern) {}

    private static final class Naive {
        MergeInput<Integer> real;
        int[] levels = {};
        int[] priorities;
        int priority = 100;
        boolean enabled = true;

        int offer(int slot) {
            if (!enabled || slot >= levels.length) {
                return -1;
            }
            if (priorities == null) {
                return priority;
            }
            return slot < priorities.length && priorities[slot] > 0 ? Math.min(200, priorities[slot]) : -1;
        }
    }

    private final Merger<Integer> merger = new Merger<>();

    @Provide
    Arbitrary<List<Step>> steps() {
        Arbitrary<Integer> values = Arbitraries.oneOf(
                Arbitraries.of(0, 1, 100, 127, 128, 200, 255),
                Arbitraries.integers().between(0, 255));
        return Combinators.combine(
                        Arbitraries.of(Action.class),
                        Arbitraries.integers().between(0, 5),
                        Arbitraries.of(0, 1, 7, 8, 9, 511, 512, 512),
                        values.list().ofMinSize(1).ofMaxSize(5))
                .as(Step::new)
                .list()
                .ofMinSize(20)
                .ofMaxSize(80);
    }

    @Property(seed = "131", tries = 400)
    void itAgreesWithANaiveMergerAndReportsExactlyTheChanges(@ForAll("steps") List<Step> steps) {
        check(steps, 1);
    }

    @Property(seed = "5568", tries = 400)
    void severalChangesBetweenMergesAreNeverMissed(@ForAll("steps") List<Step> steps) {
        check(steps, 3);
    }

    @Test
    void everyPairOfLevelsGoesToTheHigherAndATieToTheOlder() {
        MergeInput<Integer> older = merger.add(0);
        MergeInput<Integer> newer = merger.add(1);
        older.setLevels(IntStream.range(0, 256).toArray());
        for (int shift = 0; shift < 256; shift++) {
            int by = shift;
            newer.setLevels(
                    IntStream.range(0, 256).map(level -> (level + by) % 256).toArray());
            assertThat(IntStream.range(0, 256)
                            .filter(level -> merger.level(level + 1) != Math.max(level, (level + by) % 256)
                                    || merger.owner(level + 1) != ((level + by) % 256 > level ? 1 : 0)))
                    .isEmpty();
        }
    }

    @Test
    void itHolds255InputsAndReusesAPlace() {
        for (int key = 1; key <= 255; key++) {
            merger.add(key).setLevels(key);
        }
        assertThat(merger.owner(1)).isEqualTo(255);
        assertThatIllegalStateException().isThrownBy(() -> merger.add(256)).withMessageContaining("255");

        merger.merge();
        merger.inputs().get(254).remove();
        merger.add(256).setLevels(255);

        assertThat(merger.merge()).isTrue();
        assertThat(merger.owner(1)).isEqualTo(256);
    }

    @Test
    void aBadArgumentChangesNothing() {
        MergeInput<Integer> input = merger.add(0);
        input.setLevels(7);
        merger.merge();

        assertThatIllegalArgumentException().isThrownBy(() -> input.setLevels(1, 256));
        assertThatIllegalArgumentException().isThrownBy(() -> input.setLevels(new int[513]));
        assertThatIllegalArgumentException().isThrownBy(() -> input.setLevels(new byte[4], 2, 3));
        assertThatIllegalArgumentException().isThrownBy(() -> input.setPriority(201));
        assertThatIllegalArgumentException().isThrownBy(() -> input.setAddressPriorities(201));
        assertThatIllegalArgumentException().isThrownBy(() -> merger.level(0));
        assertThat(merger.merge()).isFalse();
        input.remove();
        assertThatIllegalStateException().isThrownBy(() -> input.setLevels(1));
    }

    private static void check(List<Step> steps, int stepsPerMerge) {
        Merger<Integer> real = new Merger<>();
        List<Naive> inputs = new ArrayList<>();
        int[] before = naiveResult(inputs);
        for (int i = 0; i < steps.size(); i++) {
            apply(steps.get(i), i, real, inputs);
            if (i % stepsPerMerge == 0) {
                int[] after = naiveResult(inputs);
                boolean changed = !Arrays.equals(before, after);
                boolean reported = real.merge();
                // A change that is undone before the next merge may still be reported.
                assertThat(reported == changed || (reported && stepsPerMerge > 1))
                        .as("merge() gave %s after step %d", reported, i)
                        .isTrue();
                assertThat(Arrays.mismatch(result(real), after)).isEqualTo(-1);
                byte[] copied = new byte[513];
                real.copyPriorities(copied, 1, 512);
                assertThat(IntStream.rangeClosed(1, 512))
                        .allMatch(address -> (copied[address] & 0xFF)
                                == (real.priority(address) < 0 ? 0 : Math.max(1, real.priority(address))));
                before = after;
            }
        }
    }

    private static void apply(Step step, int key, Merger<Integer> real, List<Naive> inputs) {
        if (inputs.isEmpty() || step.action == Action.ADD) {
            Naive added = new Naive();
            added.real = real.add(key);
            inputs.add(added);
        }
        Naive input = inputs.get(step.action == Action.ADD ? inputs.size() - 1 : step.input % inputs.size());
        int[] slots = new int[step.action == Action.LEVELS_OF_THE_SAME_COUNT ? input.levels.length : step.count];
        Arrays.setAll(slots, slot -> step.pattern.get(slot % step.pattern.size()));
        switch (step.action) {
            case ADD, LEVELS, LEVELS_OF_THE_SAME_COUNT -> {
                input.levels = slots;
                input.real.setLevels(slots);
            }
            case REMOVE -> {
                inputs.remove(input);
                input.real.remove();
            }
            case PRIORITY -> {
                input.priority = Math.min(200, step.pattern.get(0));
                input.real.setPriority(input.priority);
            }
            case ADDRESS_PRIORITIES -> {
                input.priorities = slots;
                input.real.setAddressPriorities(Wire.bytes(slots), 0, slots.length);
            }
            case CLEAR_PRIORITIES -> {
                input.priorities = null;
                input.real.clearAddressPriorities();
            }
            case TOGGLE -> {
                input.enabled = !input.enabled;
                input.real.setEnabled(input.enabled);
            }
        }
    }

    /** Returns the level, owner and priority of each slot in turn. */
    private static int[] naiveResult(List<Naive> inputs) {
        int[] result = new int[3 * 512];
        for (int slot = 0; slot < 512; slot++) {
            Naive best = null;
            for (Naive input : inputs) {
                if (input.offer(slot) >= 0
                        && (best == null
                                || input.offer(slot) > best.offer(slot)
                                || (input.offer(slot) == best.offer(slot) && input.levels[slot] > best.levels[slot]))) {
                    best = input;
                }
            }
            result[3 * slot] = best == null ? 0 : best.levels[slot];
            result[3 * slot + 1] = best == null ? -1 : best.real.key();
            result[3 * slot + 2] = best == null ? -1 : best.offer(slot);
        }
        return result;
    }

    private static int[] result(Merger<Integer> real) {
        int[] result = new int[3 * 512];
        byte[] levels = new byte[512];
        real.copyLevels(levels, 0, 512);
        for (int slot = 0; slot < 512; slot++) {
            Integer owner = real.owner(slot + 1);
            result[3 * slot] = levels[slot] & 0xFF;
            result[3 * slot + 1] = owner == null ? -1 : owner;
            result[3 * slot + 2] = real.priority(slot + 1);
        }
        return result;
    }
}
