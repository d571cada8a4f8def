package io.sacn4j.model;

import static io.sacn4j.model.Seeds.pick;
import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Receiver;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.Universe;
import io.sacn4j.testkit.VirtualNetwork;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A panel goes from one random state to the next beside a desk, and each slot must show only its old or its new level. */
class FlashModelTest {
    private static final int SLOTS = 4;
    private static final int DESK_PRIORITY = 100;

    /** All that the panel has set. The priorities are null if it sends none. */
    private record State(
            List<Integer> levels, int priority, List<Integer> priorities, int syncAddress, boolean padded) {
        static State random(SplittableRandom random, State before) {
            List<Integer> levels = draw(random, () -> pick(random, 0, 10, 60, 130, 255));
            List<Integer> priorities =
                    random.nextInt(3) == 0 ? null : draw(random, () -> pick(random, 0, 0, 1, 50, 100, 150, 200));
            return new State(
                    random.nextInt(4) == 0 ? before.levels : levels,
                    random.nextBoolean() ? before.priority : pick(random, 0, 50, 100, 150, 200),
                    random.nextInt(4) == 0 ? before.priorities : priorities,
                    random.nextInt(5) > 0 ? before.syncAddress : pick(random, 0, 900, 901),
                    before.padded);
        }

        /** Returns -1 if it does not offer the slot. */
        int priorityOf(int slot) {
            if (slot >= levels.size() && !padded) {
                return -1;
            }
            return priorities == null
                    ? priority
                    : slot < priorities.size() && priorities.get(slot) > 0 ? priorities.get(slot) : -1;
        }

        int shown(int slot, int[] desk) {
            int own = priorityOf(slot) >= 0 && slot < levels.size() ? levels.get(slot) : 0;
            if (slot >= desk.length || priorityOf(slot) > DESK_PRIORITY) {
                return own;
            }
            return priorityOf(slot) == DESK_PRIORITY ? Math.max(own, desk[slot]) : desk[slot];
        }

        private static List<Integer> draw(SplittableRandom random, IntSupplier value) {
            return IntStream.generate(value)
                    .limit(random.nextInt(SLOTS + 1))
                    .boxed()
                    .toList();
        }
    }

    @Test
    void aSlotShowsOnlyItsOldOrItsNewLevel() {
        Seeds.forEach(80, FlashModelTest::run);
    }

    private static void run(SplittableRandom random, List<String> story) {
        try (VirtualNetwork network = new VirtualNetwork()) {
            Receiver receiver = network.open().receiver(1);
            List<int[]> shown = new ArrayList<>();
            receiver.onLevels(frame -> shown.add(Arrays.copyOf(frame.levels(), SLOTS)));
            int[] desk = IntStream.generate(() -> 77)
                    .limit(random.nextInt(1, SLOTS + 1))
                    .toArray();
            network.open().source("Desk").universe(1).setLevels(desk);
            State state = new State(List.of(), 100, null, 0, random.nextInt(5) == 0);
            Source panel = network.open()
                    .source(SourceSettings.builder("Panel")
                            .padTo512(state.padded)
                            .immediate(random.nextInt(4) == 0)
                            .repeatUnchanged(random.nextInt(4) == 0)
                            .build());
            // Another universe keeps one of the sync addresses active.
            panel.universe(2).setSyncAddress(901);
            panel.universe(2).setLevels(1);
            panel.universe(1).setLevels();
            network.advance(Duration.ofSeconds(2));
            story.add("desk " + Arrays.toString(desk));

            for (int round = 0; round < 25; round++) {
                State before = state;
                State after = State.random(random, before);
                story.add(after.toString());
                shown.clear();
                panel.update(() -> set(panel.universe(1), after, random));
                // Priorities that stop take 2.5 s to lapse.
                boolean lapses = before.priorities != null && after.priorities == null;
                network.advance(Duration.ofMillis(lapses ? 2800 : pick(random, 30, 30, 60, 200, 1000)));

                int[] last = receiver.frame(1).orElseThrow().levels();
                for (int slot = 0; slot < SLOTS; slot++) {
                    assertThat(last[slot]).as("slot %d in the end", slot + 1).isEqualTo(after.shown(slot, desk));
                    for (int[] look : shown) {
                        check(slot, look[slot], before, after, desk);
                    }
                }
                state = after;
            }
        }
    }

    private static void check(int slot, int level, State before, State after, int[] desk) {
        int old = before.shown(slot, desk);
        int next = after.shown(slot, desk);
        boolean atomic = before.syncAddress != 0 && before.syncAddress == after.syncAddress && after.priorities != null;
        if (!atomic && Math.min(before.priorityOf(slot), after.priorityOf(slot)) == DESK_PRIORITY && level == 77) {
            // No order of two packets can avoid this step through a tie, since the source does not know the desk's
            // level.
            assertThat(level).as("slot %d", slot + 1).isBetween(Math.min(old, next), Math.max(old, next));
        } else {
            assertThat(level).as("slot %d", slot + 1).isIn(old, next);
        }
    }

    private static void set(Universe universe, State state, SplittableRandom random) {
        List<Runnable> calls = new ArrayList<>(List.of(
                () -> universe.setLevels(toArray(state.levels)),
                () -> universe.setPriority(state.priority),
                () -> universe.setSyncAddress(state.syncAddress),
                state.priorities == null
                        ? universe::stopAddressPriorities
                        : () -> universe.setAddressPriorities(toArray(state.priorities))));
        if (random.nextInt(4) == 0) {
            calls.add(() -> universe.sendNow(0x17, new byte[1]));
        }
        Collections.shuffle(calls, new Random(random.nextLong()));
        calls.forEach(Runnable::run);
    }

    private static int[] toArray(List<Integer> values) {
        return values.stream().mapToInt(Integer::intValue).toArray();
    }
}
