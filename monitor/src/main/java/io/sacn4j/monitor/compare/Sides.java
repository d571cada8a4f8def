package io.sacn4j.monitor.compare;

import io.sacn4j.monitor.state.SourceJson;
import io.sacn4j.monitor.state.SourceNumbers;
import io.sacn4j.monitor.state.UniverseList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What to compare. Each side is a source's number or one of the constants. */
public record Sides(int left, int right) {
    /** The source that shares the most universes with the other side. */
    public static final int AUTOMATIC = -1;

    public static final int OUTPUT = -2;
    public static final int LOOK = -3;

    /** Pairs grow with the square of the sources, and a main desk and its backup are among the oldest. */
    private static final int MAX_PAIRED_EACH = 8;

    /** Fills in each automatic side for which there is a source. Of a new pair, the higher priority is on the left. */
    Sides resolve(UniverseList universes, SourceNumbers numbers) {
        if (left != AUTOMATIC && right != AUTOMATIC) {
            return this;
        }
        Map<Sides, Integer> shared = new LinkedHashMap<>();
        for (UniverseList.Row row : universes.rows()) {
            List<Integer> tags = row.sources().stream()
                    .limit(MAX_PAIRED_EACH)
                    .sorted(Comparator.comparing(SourceJson::priority).reversed())
                    .map(source -> numbers.of(source.cid()))
                    .toList();
            for (int one : left == AUTOMATIC || left >= 0 ? tags : List.of(left)) {
                for (int other : right == AUTOMATIC || right >= 0 ? tags : List.of(right)) {
                    if (one != other && allows(left, one) && allows(right, other)) {
                        shared.merge(new Sides(one, other), 1, Integer::sum);
                    }
                }
            }
        }
        return shared.entrySet().stream()
                .reduce((best, next) -> next.getValue() > best.getValue() ? next : best)
                .map(Map.Entry::getKey)
                .orElse(this);
    }

    boolean has(int side) {
        return left == side || right == side;
    }

    private static boolean allows(int side, int candidate) {
        return side == AUTOMATIC || side == candidate;
    }
}
