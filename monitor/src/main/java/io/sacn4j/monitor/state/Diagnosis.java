package io.sacn4j.monitor.state;

import io.sacn4j.monitor.levels.Seconds;
import io.sacn4j.tools.doctor.Finding;
import io.sacn4j.tools.doctor.FindingCode;
import io.sacn4j.tools.doctor.Severity;
import io.sacn4j.tools.words.Words;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Doctor's findings at one moment. A monitor runs for days, so it tells those of the present from those that are over. */
public final class Diagnosis {
    public static final int MAX_ITEMS = 200;

    private static final Duration PRESENT = Duration.ofSeconds(10);

    /** A finding, with its times in seconds since the monitor started. */
    public record Item(
            String code,
            String severity,
            String message,
            String advice,
            long count,
            String universes,
            double first,
            double last,
            boolean present) {}

    private final List<Finding> worstFirst;
    private final Duration now;

    Diagnosis(List<Finding> worstFirst, long nowNanos) {
        this.worstFirst = worstFirst;
        this.now = Duration.ofNanos(nowNanos);
    }

    /** Returns the present findings and then the past ones, each worst first. */
    public List<Item> items() {
        return worstFirst.stream()
                .sorted(Comparator.comparing(finding -> !isPresent(finding)))
                .limit(MAX_ITEMS)
                .map(finding -> new Item(
                        finding.code().id(),
                        finding.severity().id(),
                        finding.message(),
                        finding.advice(),
                        finding.count(),
                        Words.ranges(finding.universes()),
                        Seconds.of(finding.firstTime().toNanos()),
                        Seconds.of(finding.lastTime().toNanos()),
                        isPresent(finding)))
                .toList();
    }

    /** Counts the errors and warnings of the present, or of all times, as suits a capture. */
    public long problemCount(boolean ofAllTimes) {
        return ofAllTimes
                ? worstFirst.stream()
                        .filter(finding -> finding.severity() != Severity.INFO)
                        .count()
                : problems().count();
    }

    /** Counts the present findings of every code, those with none included. */
    public Map<String, Long> countsByCode() {
        Map<String, Long> counts = new HashMap<>();
        Stream.of(FindingCode.values()).forEach(code -> counts.put(code.id(), 0L));
        worstFirst.stream()
                .filter(this::isPresent)
                .forEach(finding -> counts.merge(finding.code().id(), 1L, Long::sum));
        return counts;
    }

    Map<Integer, String> problemsByUniverse() {
        Map<Integer, String> codes = new HashMap<>();
        problems()
                .forEach(finding -> finding.universes()
                        .forEach(universe ->
                                codes.putIfAbsent(universe, finding.code().id())));
        return codes;
    }

    private Stream<Finding> problems() {
        return worstFirst.stream().filter(finding -> finding.severity() != Severity.INFO && isPresent(finding));
    }

    private boolean isPresent(Finding finding) {
        return finding.code() == FindingCode.NO_TRAFFIC
                || finding.code() == FindingCode.CAPTURE_UNREADABLE
                || (finding.firstTime().compareTo(now) <= 0
                        && now.minus(finding.lastTime()).compareTo(PRESENT) <= 0);
    }
}
