package io.sacn4j.cli.send;

import io.sacn4j.Source;
import io.sacn4j.Universe;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.effect.Effect;
import io.sacn4j.tools.words.Words;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** What to send, checked and ready. */
interface SendContent {
    UniverseSet universes();

    /** Completes "Sending ...". */
    String describe();

    /** Returns how many slots one of its universes has. */
    int slotCount(int universe);

    /** Starts to send, on the source's universes in ascending order. {@code steady} sets the levels in every frame. */
    void start(Source source, Universe[] universes, boolean steady);

    /** Levels that do not change. */
    record Still(UniverseSet universes, String describe, IntFunction<byte[]> levels) implements SendContent {
        @Override
        public int slotCount(int universe) {
            return levels.apply(universe).length;
        }

        @Override
        public void start(Source source, Universe[] targets, boolean steady) {
            byte[][] slots = Stream.of(targets)
                    .map(target -> levels.apply(target.number()))
                    .toArray(byte[][]::new);
            Runnable set = () -> {
                for (int i = 0; i < targets.length; i++) {
                    targets[i].setLevels(slots[i]);
                }
            };
            if (steady) {
                source.onFrame((frame, elapsedNanos) -> set.run());
            } else {
                source.update(set);
            }
        }
    }

    /** An effect. */
    record Moving(UniverseSet universes, Effect effect) implements SendContent {
        @Override
        public int slotCount(int universe) {
            return E131.SLOTS;
        }

        @Override
        public String describe() {
            return "the " + Words.code(effect) + " effect";
        }

        @Override
        public void start(Source source, Universe[] targets, boolean steady) {
            // A frame may have all 63,999 universes, so drawing one allocates nothing and looks nothing up.
            int[] numbers = universes.stream().toArray();
            byte[] slots = new byte[E131.SLOTS];
            source.onFrame((frame, elapsedNanos) -> {
                for (int i = 0; i < targets.length; i++) {
                    effect.render(frame, elapsedNanos, numbers[i], slots);
                    targets[i].setLevels(slots);
                }
            });
        }
    }
}
