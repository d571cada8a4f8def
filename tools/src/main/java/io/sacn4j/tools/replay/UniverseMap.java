package io.sacn4j.tools.replay;

import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.wire.Require;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Moves universes to other numbers. A universe that it does not name stays where it is. Immutable. */
public final class UniverseMap {
    /** Moves nothing. */
    public static final UniverseMap NONE = new UniverseMap(Map.of());

    private static final Pattern RULE = Pattern.compile("([\\d\\s-]+)=([\\d\\s-]+)");

    private final Map<Integer, Integer> targets;

    private UniverseMap(Map<Integer, Integer> targets) {
        this.targets = targets;
    }

    /**
     * Reads rules such as {@code 1=101,5-8=20}, which moves 1 to 101, and 5 to 8 to 20 to 23.
     *
     * @throws IllegalArgumentException if a rule is malformed, or two rules share a universe or a target
     */
    public static UniverseMap parse(String text) {
        Map<Integer, Integer> targets = new HashMap<>();
        for (String rule : text.split(",", -1)) {
            Matcher matcher = RULE.matcher(rule);
            if (!matcher.matches()) {
                throw new IllegalArgumentException("\"" + rule + "\" is not FROM=TO; write rules such as 1=101,5-8=20");
            }
            int[] from = UniverseSet.parse(matcher.group(1)).stream().toArray();
            int[] to = UniverseSet.parse(matcher.group(2)).stream().toArray();
            if (to.length > 1 && to.length != from.length) {
                throw new IllegalArgumentException("\"" + rule + "\" moves " + from.length + " universes to "
                        + to.length + "; give only the first target, as in 5-8=20");
            }
            Require.universe(to[0] + from.length - 1);
            for (int i = 0; i < from.length; i++) {
                if (targets.put(from[i], to[0] + i) != null) {
                    throw new IllegalArgumentException("universe " + from[i] + " is moved twice; give it one target");
                }
            }
        }
        UniverseMap map = new UniverseMap(targets);
        map.apply(UniverseSet.of(
                targets.keySet().stream().mapToInt(Integer::intValue).toArray()));
        return map;
    }

    /** Returns where a universe or a sync address goes. */
    public int apply(int universe) {
        return targets.getOrDefault(universe, universe);
    }

    /**
     * Returns where these universes go.
     *
     * @throws IllegalArgumentException if two of them would land on one number
     */
    public UniverseSet apply(UniverseSet universes) {
        Map<Integer, Integer> origins = new HashMap<>();
        for (int universe : universes) {
            Integer rival = origins.put(apply(universe), universe);
            if (rival != null) {
                throw new IllegalArgumentException("universes " + rival + " and " + universe
                        + " would both be played as " + apply(universe) + "; move one elsewhere or leave it out");
            }
        }
        return UniverseSet.of(universes.stream().map(this::apply).toArray());
    }
}
