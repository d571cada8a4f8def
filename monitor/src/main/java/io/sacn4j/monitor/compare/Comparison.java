package io.sacn4j.monitor.compare;

import io.sacn4j.monitor.state.SourceLabel;
import java.util.List;

/**
 * How two sides differ, over all their universes.
 *
 * @param sources those that can be chosen as a side
 * @param chosen the sides as they were asked for
 * @param sides with {@link Sides#AUTOMATIC} left where no source could be found
 * @param movingSlots slots that cannot be judged because of how they move
 * @param recentSlots slots that agree now, but did not within the last 10 s
 * @param young whether the sides have been watched too briefly to say that they agree
 * @param blind whether the monitor cannot hear a side, so that nothing is compared
 * @param faultyUniverses how many have a difference or are missing on a side, of which the rows hold the first
 */
public record Comparison(
        List<SourceLabel> sources,
        Sides chosen,
        Sides sides,
        int universes,
        int differingSlots,
        int movingSlots,
        int recentSlots,
        boolean young,
        boolean blind,
        int faultyUniverses,
        List<Row> rows,
        SlotPairs shown) {
    public static final int MAX_ROWS = 200;

    /**
     * A universe that differs.
     *
     * @param missing "left" or "right" if that side does not have the universe, and otherwise empty
     * @param slots the addresses that differ, as ranges
     */
    public record Row(int universe, String missing, int count, String slots) {}

    /**
     * One universe slot by slot, or universe 0 if none is compared.
     *
     * @param left 512 levels, with -1 where the side has none
     * @param differing addresses
     */
    public record SlotPairs(int universe, List<Integer> left, List<Integer> right, List<Integer> differing) {
        static final SlotPairs NONE = new SlotPairs(0, List.of(), List.of(), List.of());
    }
}
