package io.sacn4j.monitor.compare;

import java.util.List;

/**
 * How one side's level in one slot runs through a few samples, of which the middle one is judged.
 *
 * @param turns how often it changes direction; where it does so often, the samples say little of the time between them
 * @param even whether it moves at a fade's pace between the samples that are close together, which a fast effect that
 *     only looks slow does not
 */
record SlotCourse(int level, int lowest, int highest, int turns, boolean even) {
    /** How two courses stand to each other. */
    enum Verdict {
        /** Each side's level is one that the other had, or passed, within the samples. */
        IN_STEP,
        DIFFERENT,
        /** They move too fast for the samples to tell a delay from a difference. */
        UNKNOWN
    }

    static SlotCourse of(List<SlotSample> samples, int slot) {
        int previous = samples.get(0).level(slot);
        int lowest = previous;
        int highest = previous;
        int direction = 0;
        int turns = 0;
        int inShortGaps = 0;
        for (int i = 1; i < samples.size(); i++) {
            int level = samples.get(i).level(slot);
            int step = Integer.signum(level - previous);
            turns += step * direction < 0 ? 1 : 0;
            inShortGaps += i % 2 == 1 ? Math.abs(level - previous) : 0;
            direction = step == 0 ? direction : step;
            lowest = Math.min(lowest, level);
            highest = Math.max(highest, level);
            previous = level;
        }
        boolean even = inShortGaps <= 2 + (highest - lowest) / 3;
        return new SlotCourse(samples.get(samples.size() / 2).level(slot), lowest, highest, turns, even);
    }

    boolean isStill() {
        return lowest == highest;
    }

    /** Judges two courses whose middle levels are unequal. */
    Verdict against(SlotCourse other) {
        int mostTurns = Math.max(turns, other.turns);
        if (isStill() || other.isStill()) {
            // A brief pulse on one side may have fallen between the samples on the other.
            boolean apart = highest < other.lowest || other.highest < lowest;
            return mostTurns == 0 || apart ? Verdict.DIFFERENT : Verdict.UNKNOWN;
        }
        if (reaches(other.level) && other.reaches(level)) {
            return mostTurns <= 1 ? Verdict.IN_STEP : Verdict.UNKNOWN;
        }
        return mostTurns == 0 && even && other.even ? Verdict.DIFFERENT : Verdict.UNKNOWN;
    }

    /** The margin allows for rounding, and for the top of a curve that lies between two samples. */
    private boolean reaches(int otherLevel) {
        int margin = 1 + (highest - lowest) / 8;
        return otherLevel >= lowest - margin && otherLevel <= highest + margin;
    }
}
