package io.sacn4j.monitor.state;

import io.sacn4j.tools.words.Words;
import java.util.List;

/** One element of {@code GET /api/universes}. */
public record UniverseJson(int universe, String state, double rate, List<SourceJson> sources) {
    /** Lists the universes that are heard, or were: those that are only announced are left out. */
    public static List<UniverseJson> of(UniverseList universeList) {
        return universeList.rows().stream()
                .filter(row -> row.state() != UniverseList.State.ANNOUNCED)
                .map(row ->
                        new UniverseJson(row.universe(), Words.code(row.state()), row.framesPerSecond(), row.sources()))
                .toList();
    }
}
