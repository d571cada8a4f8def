package io.sacn4j.monitor.state;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.sacn4j.tools.internal.Words;
import io.sacn4j.tools.text.SafeText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** A universe list as the overview needs it: each name once, and some 25 bytes a universe. */
public record Overview(List<Name> names, List<Card> cards) {
    public record Name(int tag, String name) {}

    /**
     * One universe.
     *
     * @param sources indexes into the names
     * @param problem the code of its worst present finding, or empty
     */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    @JsonPropertyOrder({"universe", "state", "rate", "sources", "problem"})
    public record Card(int universe, String state, long rate, List<Integer> sources, String problem) {}

    static Overview of(UniverseList universeList, Map<Integer, String> problems, SourceNumbers sourceNumbers) {
        Overview overview = new Overview(new ArrayList<>(), new ArrayList<>());
        Map<UUID, Integer> indexes = new HashMap<>();
        for (UniverseList.Row row : universeList.rows()) {
            List<Integer> sources = new ArrayList<>();
            row.sources()
                    .forEach(
                            source -> sources.add(overview.index(source.cid(), source.name(), indexes, sourceNumbers)));
            row.announcers()
                    .forEach(
                            source -> sources.add(overview.index(source.cid(), source.name(), indexes, sourceNumbers)));
            overview.cards.add(new Card(
                    row.universe(),
                    Words.code(row.state()),
                    Math.round(row.framesPerSecond()),
                    sources,
                    problems.getOrDefault(row.universe(), "")));
        }
        return overview;
    }

    private int index(UUID cid, String name, Map<UUID, Integer> indexes, SourceNumbers sourceNumbers) {
        return indexes.computeIfAbsent(cid, unused -> {
            names.add(new Name(sourceNumbers.of(cid), SafeText.terminal(name)));
            return names.size() - 1;
        });
    }
}
