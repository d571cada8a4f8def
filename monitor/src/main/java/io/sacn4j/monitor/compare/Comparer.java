package io.sacn4j.monitor.compare;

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
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Compares two sides for one page. One thread uses it.
 *
 * <p>Two desks in step are still a frame or two apart, so in a fade they are hardly ever equal. A slot therefore
 * differs only if one side held still from the sample before to the sample after: then the other's level is no delay.
 */
public final class Comparer {
    /** The time between two samples, which is also the delay that is allowed for. */
    public static final Duration INTERVAL = Duration.ofMillis(200);

    private record Pair(SlotSample left, SlotSample right) {}

    private @Nullable Sides sampled;
    private @Nullable Look sampledLook;
    private @Nullable SortedMap<Integer, Pair> before;
    private @Nullable SortedMap<Integer, Pair> judged;

    /** Takes a sample, and judges the one before it. The first two samples of a pair give nothing. */
    public Optional<Comparison> sample(StateLists lists, Sides chosen, Look look, int shownUniverse) {
        Sides sides = chosen.resolve(lists.universes, lists.state.sourceNumbers());
        if (!sides.equals(sampled) || !look.equals(sampledLook)) {
            before = null;
            judged = null;
            sampledLook = look;
            sampled = sides;
        }
        SortedMap<Integer, Pair> after = read(lists, sides, look);
        Comparison comparison = before == null || judged == null
                ? null
                : judge(lists, chosen, sides, before, judged, after, shownUniverse);
        before = judged;
        judged = after;
        return Optional.ofNullable(comparison);
    }

    /** Compares a moment that stands still, in which every inequality is a difference. */
    public static Comparison exactly(StateLists lists, Sides chosen, Look look, int shownUniverse) {
        Sides sides = chosen.resolve(lists.universes, lists.state.sourceNumbers());
        SortedMap<Integer, Pair> pairs = read(lists, sides, look);
        return judge(lists, chosen, sides, pairs, pairs, pairs, shownUniverse);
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

    private static Comparison judge(
            StateLists lists,
            Sides chosen,
            Sides sides,
            Map<Integer, Pair> before,
            SortedMap<Integer, Pair> pairs,
            Map<Integer, Pair> after,
            int shownUniverse) {
        List<Comparison.Row> rows = new ArrayList<>();
        Comparison.SlotPairs shown = Comparison.SlotPairs.NONE;
        int differingSlots = 0;
        int movingSlots = 0;
        for (Map.Entry<Integer, Pair> entry : pairs.entrySet()) {
            int universe = entry.getKey();
            Pair pair = entry.getValue();
            BitSet differing = unequal(pair, sides);
            int unequal = differing.cardinality();
            keepStill(differing, before.getOrDefault(universe, pair), pair, after.getOrDefault(universe, pair));
            differingSlots += differing.cardinality();
            movingSlots += unequal - differing.cardinality();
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
        return new Comparison(
                choices(lists),
                chosen,
                sides,
                pairs.size(),
                differingSlots,
                movingSlots,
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

    private static void keepStill(BitSet addresses, Pair before, Pair pair, Pair after) {
        for (int address = addresses.nextSetBit(0); address > 0; address = addresses.nextSetBit(address + 1)) {
            if (!isStill(address - 1, before.left, pair.left, after.left)
                    && !isStill(address - 1, before.right, pair.right, after.right)) {
                addresses.clear(address);
            }
        }
    }

    private static boolean isStill(int slot, SlotSample before, SlotSample sample, SlotSample after) {
        return before.levels[slot] == sample.levels[slot] && sample.levels[slot] == after.levels[slot];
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
