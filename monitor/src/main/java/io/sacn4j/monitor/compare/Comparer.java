package io.sacn4j.monitor.compare;

import io.sacn4j.monitor.compare.SlotCourse.Verdict;
import io.sacn4j.monitor.levels.Ranges;
import io.sacn4j.monitor.state.DeviceList;
import io.sacn4j.monitor.state.SourceJson;
import io.sacn4j.monitor.state.SourceLabel;
import io.sacn4j.monitor.state.SourceNumbers;
import io.sacn4j.monitor.state.StateLists;
import io.sacn4j.monitor.state.UniverseList;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.tools.look.Look;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Compares two sides for one page. One thread uses it.
 *
 * <p>Two desks in step are still a frame or two apart, so in a fade they are hardly ever equal. Unequal levels are
 * therefore judged by their {@link SlotCourse} from 0.2 s before to 0.2 s after.
 */
public final class Comparer {
    /** The delay that is allowed for, and the time from one verdict to the next. */
    private static final long INTERVAL_NANOS = 200_000_000;

    /**
     * Each interval has a second sample about a frame after its first. With even gaps, an effect that repeats at
     * about their rate would pass for a slow fade.
     */
    private static final long SHORT_GAP_NANOS = 25_000_000;

    private static final int SAMPLES = 5;

    /** The samples of a page that is served this slowly would allow too long a delay. */
    private static final long LONGEST_WINDOW_NANOS = 1_200_000_000;

    /** Effects that are out of step meet now and then, which must not pass for tracking. */
    private static final long DOUBT_NANOS = 3_000_000_000L;

    private record Pair(SlotSample left, SlotSample right) {}

    private record Sample(long nanos, SortedMap<Integer, Pair> pairs) {}

    private final List<Sample> window = new ArrayList<>();
    private @Nullable Sides chosenBefore;
    private @Nullable Look lookBefore;
    private Sides sides = new Sides(Sides.AUTOMATIC, Sides.AUTOMATIC);
    private int doubtfulSlots;
    private long doubtNanos;

    /** Takes a sample if one is due, and gives a verdict once in each interval, but none for a pair's first two. */
    public Optional<Comparison> sample(StateLists lists, Sides chosen, Look look, int shownUniverse, long nowNanos) {
        // Once found, a pair stays. It matters most when one of the two has stopped.
        if (!chosen.equals(chosenBefore) || sides.has(Sides.AUTOMATIC) || !look.equals(lookBefore)) {
            Sides found = chosen.resolve(lists.universes, lists.state.sourceNumbers());
            if (!found.equals(sides) || !look.equals(lookBefore)) {
                window.clear();
                doubtfulSlots = 0;
            }
            sides = found;
            chosenBefore = chosen;
            lookBefore = look;
        }
        int size = window.size();
        boolean second = size % 2 == 1;
        if (size > 0
                && nowNanos - window.get((size - 1) / 2 * 2).nanos() < (second ? SHORT_GAP_NANOS : INTERVAL_NANOS)) {
            return Optional.empty();
        }
        window.add(new Sample(nowNanos, read(lists, sides, look)));
        if (window.size() < SAMPLES) {
            return Optional.empty();
        }
        Comparison comparison = judge(lists, chosen, shownUniverse, nowNanos);
        window.subList(0, 2).clear();
        return Optional.of(comparison);
    }

    /** Compares a moment that stands still, in which every inequality is a difference. */
    public static Comparison exactly(StateLists lists, Sides chosen, Look look, int shownUniverse) {
        Comparer still = new Comparer();
        still.sides = chosen.resolve(lists.universes, lists.state.sourceNumbers());
        still.window.add(new Sample(0, read(lists, still.sides, look)));
        return still.judge(lists, chosen, shownUniverse, 0);
    }

    /** A look chooses the universes, and otherwise the sources do: the output has every universe. */
    private static SortedMap<Integer, Pair> read(StateLists lists, Sides sides, Look look) {
        SortedMap<Integer, Pair> pairs = new TreeMap<>();
        if (sides.has(Sides.AUTOMATIC)) {
            return pairs;
        }
        SourceNumbers numbers = lists.state.sourceNumbers();
        Collection<Integer> universes = sides.has(Sides.LOOK)
                ? look.universes().keySet()
                : lists.universes.rows().stream()
                        .filter(row -> row.sources().stream().anyMatch(each -> sides.has(numbers.of(each.cid()))))
                        .map(UniverseList.Row::universe)
                        .toList();
        for (int universe : universes) {
            List<SourceStatus> sources = lists.state.sources(universe);
            pairs.put(
                    universe,
                    new Pair(
                            new SlotSample(sides.left(), universe, sources, lists.state, look),
                            new SlotSample(sides.right(), universe, sources, lists.state, look)));
        }
        return pairs;
    }

    private Comparison judge(StateLists lists, Sides chosen, int shownUniverse, long nowNanos) {
        SortedMap<Integer, Pair> pairs = window.get(window.size() / 2).pairs();
        boolean prompt = nowNanos - window.get(0).nanos() <= LONGEST_WINDOW_NANOS;
        List<Comparison.Row> rows = new ArrayList<>();
        Comparison.SlotPairs shown = Comparison.SlotPairs.NONE;
        int differingSlots = 0;
        int unknownSlots = 0;
        int movingApart = 0;
        for (Map.Entry<Integer, Pair> entry : pairs.entrySet()) {
            int universe = entry.getKey();
            Pair pair = entry.getValue();
            List<SlotSample> lefts = samples(universe, pair, Pair::left);
            List<SlotSample> rights = samples(universe, pair, Pair::right);
            BitSet differing = unequal(pair, sides);
            for (int address = differing.nextSetBit(0); address > 0; address = differing.nextSetBit(address + 1)) {
                SlotCourse left = SlotCourse.of(lefts, address - 1);
                SlotCourse right = SlotCourse.of(rights, address - 1);
                Verdict verdict = left.against(right);
                differing.set(address, verdict == Verdict.DIFFERENT);
                unknownSlots += verdict == Verdict.UNKNOWN || (verdict == Verdict.IN_STEP && !prompt) ? 1 : 0;
                movingApart += verdict == Verdict.DIFFERENT && !left.isStill() && !right.isStill() ? 1 : 0;
            }
            differingSlots += differing.cardinality();
            String missing = pair.left.present.isEmpty() ? "left" : pair.right.present.isEmpty() ? "right" : "";
            boolean faulty = !differing.isEmpty() || !missing.isEmpty();
            if (faulty) {
                rows.add(new Comparison.Row(universe, missing, differing.cardinality(), Ranges.text(differing)));
            }
            // The universe that is asked for, or else the first that is faulty, or else the first.
            if (universe == shownUniverse
                    || shown.universe() == 0
                    || (faulty && rows.size() == 1 && !pairs.containsKey(shownUniverse))) {
                shown = new Comparison.SlotPairs(
                        universe,
                        pair.left.toList(),
                        pair.right.toList(),
                        differing.stream().boxed().toList());
            }
        }
        if (unknownSlots + movingApart > 0 || nowNanos - doubtNanos > DOUBT_NANOS) {
            doubtfulSlots = unknownSlots + movingApart;
            doubtNanos = nowNanos;
        }
        return new Comparison(
                choices(lists),
                chosen,
                sides,
                pairs.size(),
                differingSlots,
                doubtfulSlots - movingApart,
                rows.size(),
                List.copyOf(rows.subList(0, Math.min(rows.size(), Comparison.MAX_ROWS))),
                shown);
    }

    /** Returns addresses. A look says nothing of the slots that it does not set. */
    private static BitSet unequal(Pair pair, Sides sides) {
        BitSet addresses = new BitSet();
        for (int slot = 0; slot < E131.SLOTS; slot++) {
            if (pair.left.levels[slot] != pair.right.levels[slot]
                    && (sides.left() != Sides.LOOK || pair.left.present.get(slot))
                    && (sides.right() != Sides.LOOK || pair.right.present.get(slot))) {
                addresses.set(slot + 1);
            }
        }
        return addresses;
    }

    /** A universe that has just come or gone counts as still in the samples that lack it. */
    private List<SlotSample> samples(int universe, Pair judged, Function<Pair, SlotSample> side) {
        return window.stream()
                .map(sample -> side.apply(sample.pairs().getOrDefault(universe, judged)))
                .toList();
    }

    private static List<SourceLabel> choices(StateLists lists) {
        SortedMap<Integer, SourceLabel> labels = new TreeMap<>();
        lists.lost.forEach(notice -> labels.put(notice.source().tag(), notice.source()));
        SourceNumbers numbers = lists.state.sourceNumbers();
        for (UniverseList.Row row : lists.universes.rows()) {
            for (SourceJson source : row.sources()) {
                labels.computeIfAbsent(numbers.of(source.cid()), unused -> numbers.label(source.cid(), source.name()));
            }
        }
        return labels.values().stream().limit(DeviceList.MAX_ROWS).toList();
    }
}
