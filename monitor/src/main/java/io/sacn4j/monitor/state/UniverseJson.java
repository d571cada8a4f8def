package io.sacn4j.monitor.state;

import io.sacn4j.tools.words.Words;
import java.util.List;

/** One element of {@code GET /api/universes}. */
public record UniverseJson(int universe, String state, double rate, List<SourceJson> sources) {
    public static UniverseJson of(UniverseList.Row row) {
        return new UniverseJson(row.universe(), Words.code(row.state()), row.framesPerSecond(), row.sources());
    }
}
