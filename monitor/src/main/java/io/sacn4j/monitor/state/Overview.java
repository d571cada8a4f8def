package io.sacn4j.monitor.state;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.sacn4j.tools.event.EventStore;
import io.sacn4j.tools.words.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiFunction;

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
            UniverseList universeList, Diagnosis diagnosis, List<EventStore.Loss> losses, SourceNumbers numbers) {
        List<SourceLabel> names = new ArrayList<>();
        List<Card> cards = new ArrayList<>();
        Map<Integer, String> problems = diagnosis.problemsByUniverse();
        Map<UUID, Integer> indexes = new HashMap<>();
        BiFunction<UUID, String, Integer> index = (cid, name) -> indexes.computeIfAbsent(cid, unused -> {
            names.add(numbers.label(cid, name));
            return names.size() - 1;
        });
        for (UniverseList.Row row : universeList.rows()) {
            List<Integer> sources = new ArrayList<>();
            row.sources().forEach(each -> sources.add(index.apply(each.cid(), each.name())));
            row.announcers().forEach(each -> sources.add(index.apply(each.cid(), each.name())));
            cards.add(new Card(
                    row.universe(),
                    Words.code(row.state()),
                    Math.round(row.framesPerSecond()),
                    sources,
                    problems.getOrDefault(row.universe(), ""),
                    losses.stream()
                            .filter(loss -> loss.universes().contains(row.universe()))
                            .map(EventStore.Loss::source)
                            .map(each -> index.apply(each.cid(), each.name()))
                            .toList()));
        }
        return new Overview(names, cards);
    }
}
