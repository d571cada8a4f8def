package io.sacn4j.monitor.state;

import io.sacn4j.protocol.DiscoveredSource;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.words.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Every universe that is heard or announced, at one moment, in order. */
public record UniverseList(List<Row> rows) {
    /** A source can announce all 63,999 universes with a few packets. */
    public static final int MAX_ANNOUNCED = 4096;

    private static final int MAX_ANNOUNCERS_EACH = 4;

    /** What a universe is doing. */
    public enum State {
        /** Its sources make output. */
        LIVE,
        /** It has sources, which are still being sampled. */
        WAITING,
        /** Its sources send only preview data. */
        PREVIEW,
        /** Its last source has gone. */
        LOST,
        /** A source lists it in discovery, but no data has come. */
        ANNOUNCED
    }

    /**
     * One universe.
     *
     * @param sources empty unless it is heard now
     * @param announcers empty unless it is only announced
     * @param framesPerSecond that of its fastest source
     * @param sequenceErrors packets of its present sources that were missed or late
     */
    public record Row(
            int universe,
            State state,
            List<SourceJson> sources,
            List<DiscoveredSource> announcers,
            double framesPerSecond,
            long sequenceErrors) {
        public Summary summary() {
            return new Summary(universe, Words.code(state), framesPerSecond, sources);
        }
    }

    /** One element of {@code GET /api/universes}. */
    public record Summary(int universe, String state, double rate, List<SourceJson> sources) {}

    static UniverseList of(ReceivedState state) {
        UniverseSet active = state.universes();
        SortedMap<Integer, Row> rows = new TreeMap<>();
        for (int universe : active) {
            rows.put(universe, row(state, universe));
        }
        for (DiscoveredSource source : state.announced().get()) {
            source.universes().minus(active).stream().limit(MAX_ANNOUNCED).forEach(universe -> {
                if (rows.size() < active.size() + MAX_ANNOUNCED) {
                    rows.computeIfAbsent(universe, UniverseList::announced);
                }
                Row row = rows.get(universe);
                if (row != null && row.announcers.size() < MAX_ANNOUNCERS_EACH) {
                    row.announcers.add(source);
                }
            });
        }
        return new UniverseList(List.copyOf(rows.values()));
    }

    /** Returns the universes that are heard, or were: those that are only announced are left out. */
    public List<Row> heard() {
        return rows.stream().filter(row -> row.state != State.ANNOUNCED).toList();
    }

    static State state(List<SourceStatus> sources, boolean hasOutput) {
        if (sources.isEmpty()) {
            return State.LOST;
        }
        if (sources.stream().allMatch(SourceStatus::isPreview)) {
            return State.PREVIEW;
        }
        return hasOutput ? State.LIVE : State.WAITING;
    }

    private static Row announced(int universe) {
        return new Row(universe, State.ANNOUNCED, List.of(), new ArrayList<>(), 0, 0);
    }

    private static Row row(ReceivedState state, int universe) {
        List<SourceStatus> statuses = state.sources(universe);
        boolean hasOutput = state.receiver().frame(universe).isPresent();
        List<SourceJson> sources = new ArrayList<>();
        double rate = 0;
        long errors = 0;
        for (SourceStatus status : statuses) {
            sources.add(SourceJson.of(status.source()));
            rate = Math.max(rate, status.framesPerSecond());
            // A late packet was first counted as missed.
            errors += Math.max(status.missed(), status.outOfOrder());
        }
        return new Row(universe, state(statuses, hasOutput), sources, List.of(), Math.round(rate * 10) / 10.0, errors);
    }
}
