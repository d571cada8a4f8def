package io.sacn4j.model;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/** Runs a model on its seeds. {@code -Dsacn4j.model.scale=100} multiplies them, and {@code -Dsacn4j.model.seed=7} picks one. */
final class Seeds {
    private Seeds() {}

    /** The model is given its random numbers and a list for the story so far, which a failure prints. */
    static void forEach(int count, BiConsumer<SplittableRandom, List<String>> model) {
        Integer only = Integer.getInteger("sacn4j.model.seed");
        int end = only != null ? only + 1 : count * Integer.getInteger("sacn4j.model.scale", 1);
        for (int seed = only != null ? only : 0; seed < end; seed++) {
            List<String> story = new ArrayList<>();
            try {
                model.accept(new SplittableRandom(seed), story);
            } catch (RuntimeException | AssertionError failure) {
                throw new AssertionError(
                        "-Dsacn4j.model.seed=" + seed + " fails after\n  "
                                + String.join("\n  ", story.subList(Math.max(0, story.size() - 60), story.size()))
                                + "\n" + failure,
                        failure);
            }
        }
    }

    static boolean areAllRun() {
        return Integer.getInteger("sacn4j.model.seed") == null;
    }

    @SafeVarargs
    static <T> T pick(SplittableRandom random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
