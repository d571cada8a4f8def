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
import io.sacn4j.tools.observer.SlotChanges;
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
 * therefore judged by their {@link SlotCourse} from 0.2 s before to 0.2 s after. Sides that are out of step meet now and
 * then, so they agree only if they have done so for a while.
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

    /** How long a difference or a doubt stands in the way of agreement. */
    private static final long MEMORY_NANOS = 10_000_000_000L;

    /** How long a pair must have been watched before it can agree. */
    private static final long SHORTEST_WATCH_NANOS = 5_000_000_000L;

    private record Pair(SlotSample left, SlotSample right) {}

    private record Sample(long nanos, long observedNanos, SortedMap<Integer, Pair> pairs) {}

    private final List<Sample> window = new ArrayList<>();
    private @Nullable Sides chosenBefore;
    private @Nullable Look lookBefore;
    private Sides sides = new Sides(Sides.AUTOMATIC, Sides.AUTOMATIC);
    private int doubtfulSlots;
    private long doubtNanos;
    private int apartSlots;
    private long apartNanos;
    private long watchedSinceNanos;

    /** Takes a sample if one is due, and gives a verdict once in each interval, but none for a pair's first two. */
    public Optional<Comparison> sample(StateLists lists, Sides chosen, Look look, int shownUniverse, long nowNanos) {
        // Once found, a pair stays. It matters most when one of the two has stopped.
        if (!chosen.equals(chosenBefore) || sides.has(Sides.AUTOMATIC) || !look.equals(lookBefore)) {
            Sides found = chosen.resolve(lists.universes, lists.state.sourceNumbers());
            if (!found.equals(sides) || !look.equals(lookBefore)) {
                forget();
            }
            sides = found;
            chosenBefore = chosen;
            lookBefore = look;
        }
        if (isBlind(lists)) {
            // What was sampled before the blindness was noticed is as false as what would be sampled in it.
            forget();
            return Optional.of(unjudged(lists, chosen));
        }
        int size = window.size();
        watchedSinceNanos = size == 0 ? nowNanos : watchedSinceNanos;
        boolean second = size % 2 == 1;
        if (size > 0
                && nowNanos - window.get((size - 1) / 2 * 2).nanos() < (second ? SHORT_GAP_NANOS : INTERVAL_NANOS)) {
            return Optional.empty();
        }
        window.add(new Sample(nowNanos, lists.changes.nanos(), read(lists, sides, look, lists.changes)));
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
        still.watchedSinceNanos = -SHORTEST_WATCH_NANOS;
        still.window.add(new Sample(0, 0, read(lists, still.sides, look, null)));
        return still.isBlind(lists) ? still.unjudged(lists, chosen) : still.judge(lists, chosen, shownUniverse, 0);
    }

    private void forget() {
        window.clear();
        doubtfulSlots = 0;
        apartSlots = 0;
    }

    /** Two sources that come by a sound link can be compared while another link is down. The output needs them all. */
    private boolean isBlind(StateLists lists) {
        SourceNumbers numbers = lists.state.sourceNumbers();
        return !lists.unseen.spells().isEmpty()
                && (sides.has(Sides.OUTPUT)
                        || sides.has(Sides.AUTOMATIC)
                        || lists.unseen.sources().stream().anyMatch(cid -> sides.has(numbers.of(cid))));
    }

    private Comparison unjudged(StateLists lists, Sides chosen) {
        return new Comparison(
                choices(lists), chosen, sides, 0, 0, 0, 0, false, true, 0, List.of(), Comparison.SlotPairs.NONE);
    }

    /** A look chooses the universes, and otherwise the sources do: the output has every universe. */
    private static SortedMap<Integer, Pair> read(
            StateLists lists, Sides sides, Look look, @Nullable SlotChanges changes) {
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
                            new SlotSample(sides.left(), universe, sources, lists.state, look, changes),
                            new SlotSample(sides.right(), universe, sources, lists.state, look, changes)));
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
        int oneSidedSlots = 0;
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
            }
            oneSidedSlots += changedAlone(lefts, rights) + changedAlone(rights, lefts);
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
        if (unknownSlots > 0 || nowNanos - doubtNanos > MEMORY_NANOS) {
            doubtfulSlots = unknownSlots;
            doubtNanos = nowNanos;
        }
        if (differingSlots + oneSidedSlots > 0 || nowNanos - apartNanos > MEMORY_NANOS) {
            apartSlots = Math.max(differingSlots, oneSidedSlots);
            apartNanos = nowNanos;
        }
        return new Comparison(
                choices(lists),
                chosen,
                sides,
                pairs.size(),
                differingSlots,
                doubtfulSlots,
                rows.isEmpty() ? apartSlots : 0,
                nowNanos - watchedSinceNanos < SHORTEST_WATCH_NANOS,
                false,
                rows.size(),
                List.copyOf(rows.subList(0, Math.min(rows.size(), Comparison.MAX_ROWS))),
                shown);
    }

    /**
     * Counts the slots that one side changed since the last verdict and the other did not, which finds a flash that
     * fell between the samples. The other side has until the last sample to follow. A look never changes.
     */
    private int changedAlone(List<SlotSample> side, List<SlotSample> otherSide) {
        long[] own = side.get(side.size() / 2).changedNanos;
        SlotSample other = otherSide.get(otherSide.size() - 1);
        long[] others = other.changedNanos;
        if (own == null || (others == null && !sides.has(Sides.LOOK))) {
            return 0;
        }
        long oldestNanos = window.get(0).observedNanos();
        int count = 0;
        for (int slot = 0; slot < E131.SLOTS; slot++) {
            boolean alone = others == null ? other.present.get(slot) : own[slot] - others[slot] > 2 * INTERVAL_NANOS;
            count += alone && own[slot] > oldestNanos ? 1 : 0;
        }
        return count;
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
