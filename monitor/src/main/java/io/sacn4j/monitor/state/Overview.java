package io.sacn4j.monitor.state;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.sacn4j.tools.words.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** A universe list as the overview needs it: each name once, and some 30 bytes a universe. */
public record Overview(List<SourceLabel> names, List<Card> cards) {
    /**
     * One universe.
     *
     * @param sources indexes into the names
     * @param problem the code of its worst present finding, or empty
     * @param lost indexes into the names, of the sources that it has lost
     */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    @JsonPropertyOrder({"universe", "state", "rate", "sources", "problem", "lost"})
    public record Card(
            int universe, String state, long rate, List<Integer> sources, String problem, List<Integer> lost) {}

    public static Overview of(
            UniverseList universeList, Diagnosis diagnosis, List<LostSources.Loss> losses, SourceNumbers numbers) {
        Overview overview = new Overview(new ArrayList<>(), new ArrayList<>());
        Map<Integer, String> problems = diagnosis.problemsByUniverse();
        Map<UUID, Integer> indexes = new HashMap<>();
        for (UniverseList.Row row : universeList.rows()) {
            List<Integer> sources = new ArrayList<>();
            row.sources().forEach(each -> sources.add(overview.index(each.cid(), each.name(), indexes, numbers)));
            row.announcers().forEach(each -> sources.add(overview.index(each.cid(), each.name(), indexes, numbers)));
            overview.cards.add(new Card(
                    row.universe(),
                    Words.code(row.state()),
                    Math.round(row.framesPerSecond()),
                    sources,
                    problems.getOrDefault(row.universe(), ""),
                    losses.stream()
                            .filter(loss -> loss.universes().contains(row.universe()))
                            .map(loss -> overview.index(
                                    loss.source().cid(), loss.source().name(), indexes, numbers))
                            .toList()));
        }
        return overview;
    }

    private int index(UUID cid, String name, Map<UUID, Integer> indexes, SourceNumbers numbers) {
        return indexes.computeIfAbsent(cid, unused -> {
            names.add(numbers.label(cid, name));
            return names.size() - 1;
        });
    }
}
