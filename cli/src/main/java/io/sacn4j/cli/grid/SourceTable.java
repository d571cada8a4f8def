package io.sacn4j.cli.grid;

import io.sacn4j.cli.common.Table;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.tools.internal.Words;
import io.sacn4j.tools.text.SafeText;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;

/** The sources of one universe, which is also the key to the marks and colours. */
final class SourceTable {
    private static final int NAME_COLUMNS_AT_LEAST = 12;

    /** About what the other columns take, with an IPv4 address. */
    private static final int OTHER_COLUMNS = 62;

    private SourceTable() {}

    static List<AttributedString> lines(Snapshot now, Marks marks, int columns, int maxRows) {
        Map<UUID, Integer> won = now.slotsWon();
        List<RemoteSource> all = now.sources();
        // When some must be left out, those that own slots stay.
        List<RemoteSource> shown = all.size() <= maxRows
                ? all
                : all.stream()
                        .sorted(Comparator.comparing(source -> -won.getOrDefault(source.cid(), 0)))
                        .limit(maxRows)
                        .toList();
        String heading = shown.size() < all.size() ? shown.size() + " OF " + all.size() + " SOURCES" : "SOURCE";
        Table table = new Table("", heading, "PRIORITY", "OWNS", "FPS", "MISSED", "STATE", "ADDRESS");
        for (RemoteSource source : shown) {
            Optional<SourceStatus> status = now.status(source);
            table.add(
                    marks.mark(source),
                    shortened(source.name(), Math.max(NAME_COLUMNS_AT_LEAST, columns - OTHER_COLUMNS)),
                    status.filter(SourceStatus::hasAddressPriorities).isPresent() ? "per slot" : source.priority(),
                    won.getOrDefault(source.cid(), 0),
                    status.map(known -> Words.format("%.0f", known.framesPerSecond()))
                            .orElse("-"),
                    status.map(known -> Words.number(known.missed())).orElse("-"),
                    status.map(SourceTable::state).orElse("held"),
                    Words.host(source.address().getAddress()));
        }
        List<String> text = table.lines();
        return IntStream.range(0, all.isEmpty() ? 0 : text.size())
                .mapToObj(row -> new AttributedString(
                        text.get(row), row == 0 ? AttributedStyle.DEFAULT.faint() : marks.style(shown.get(row - 1))))
                .toList();
    }

    private static String state(SourceStatus status) {
        if (status.state() != SourceStatus.State.LIVE) {
            return Words.code(status.state());
        } else if (status.silence().toMillis() > 1100) {
            // E1.31 asks for a packet at least once a second.
            return "silent";
        }
        return status.isPreview() ? "preview" : status.isSynchronized() ? "synced" : "live";
    }

    private static String shortened(String name, int columns) {
        AttributedString safe = new AttributedString(SafeText.terminal(name));
        return safe.columnLength() <= columns ? safe.toString() : safe.columnSubSequence(0, columns - 3) + "...";
    }
}
