package io.sacn4j.tools.report;

import static java.util.function.UnaryOperator.identity;

import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.doctor.StreamSummary;
import io.sacn4j.tools.words.Words;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/** The doctor's figures as the rows of a table, for a terminal or a page. Names are as they were sent. */
public final class SourceRows {
    /** Streams that are alike in all this share a row; the universe is 0 unless each has its own. */
    private record Row(
            UUID cid, String name, Set<InetAddress> addresses, int priority, StreamSummary.State state, int universe) {}

    private SourceRows() {}

    public static List<String> headings(boolean eachStream) {
        List<String> headings = new ArrayList<>(List.of(
                "Source",
                "Address",
                eachStream ? "Universe" : "Universes",
                "Priority",
                "Frames/s",
                "Jitter",
                "Packets",
                "Lost",
                "State"));
        if (eachStream) {
            headings.add("Sync");
        }
        return headings;
    }

    /** Returns the streams of each row. */
    public static List<List<StreamSummary>> group(List<StreamSummary> streams, boolean eachStream) {
        // Streams of one packet come last, so that a flood of random CIDs cannot push the real sources off the list.
        Map<Row, List<StreamSummary>> rows = streams.stream()
                .sorted(Comparator.comparing((StreamSummary stream) -> stream.packets() == 1)
                        .thenComparingInt(StreamSummary::universe)
                        .thenComparingInt(stream -> -stream.priority()))
                .collect(Collectors.groupingBy(
                        stream -> row(stream, eachStream), LinkedHashMap::new, Collectors.toList()));
        return List.copyOf(rows.values());
    }

    public static String name(StreamSummary stream) {
        return Words.nameOrCid(stream.sourceName(), stream.cid(), identity());
    }

    static String name(RemoteSource source) {
        return Words.nameOrCid(source.name(), source.cid(), identity());
    }

    public static String addresses(StreamSummary stream) {
        return stream.addresses().stream().map(Words::host).collect(Collectors.joining(", "));
    }

    /** Returns a cell for every heading that there can be. */
    public static List<Object> cells(List<StreamSummary> group) {
        StreamSummary first = group.get(0);
        UniverseSet universes =
                UniverseSet.of(group.stream().mapToInt(StreamSummary::universe).toArray());
        DoubleSummaryStatistics rates =
                group.stream().mapToDouble(StreamSummary::framesPerSecond).summaryStatistics();
        long jitterNanos = group.stream()
                .mapToLong(stream -> stream.jitter().toNanos())
                .max()
                .orElse(0);
        long packets = group.stream().mapToLong(StreamSummary::packets).sum();
        long lost = group.stream().mapToLong(StreamSummary::lost).sum();
        return List.of(
                name(first),
                addresses(first),
                Words.universes(universes).replaceFirst("^universes? ", ""),
                first.priority(),
                rate(rates),
                Words.format("%.1f ms", (double) jitterNanos / 1e6),
                Words.number(packets),
                lost == 0 ? "0" : Words.format("%,d (%.1f%%)", lost, 100.0 * (double) lost / (double) (lost + packets)),
                Words.code(first.state()),
                Words.code(first.syncState()));
    }

    /** A rate of 0 means that no interval could be measured. */
    private static String rate(DoubleSummaryStatistics rates) {
        if (rates.getMax() == 0) {
            return "-";
        }
        return rates.getMax() - rates.getMin() < 1
                ? Words.format("%.1f", rates.getAverage())
                : Words.format("%.1f-%.1f", rates.getMin(), rates.getMax());
    }

    private static Row row(StreamSummary stream, boolean eachStream) {
        return new Row(
                stream.cid(),
                stream.sourceName(),
                Set.copyOf(stream.addresses()),
                stream.priority(),
                stream.state(),
                eachStream ? stream.universe() : 0);
    }
}
