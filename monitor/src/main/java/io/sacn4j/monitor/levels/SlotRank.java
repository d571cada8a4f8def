package io.sacn4j.monitor.levels;

/** Orders two offers for a slot that never met in one merge: by priority, and then by level. */
public final class SlotRank {
    private SlotRank() {}

    /** Returns a number that is higher for the offer that would win. Priority -1, for no offer, is below all others. */
    public static int of(int priority, int level) {
        return priority < 0 ? -1 : priority << 8 | level;
    }
}
