package io.sacn4j.cli.grid;

import io.sacn4j.cli.common.Table;
import io.sacn4j.cli.common.TextWidth;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.SourceStatus.SyncState;
import io.sacn4j.tools.text.SafeText;
import io.sacn4j.tools.words.Words;
import java.util.ArrayList;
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

    /** The headings of the columns that a narrow window does without, the least missed first. */
    private static final List<String> OPTIONAL = List.of("MISSED", "FPS", "OWNS", "ADDRESS");

    private static final int NAME = 1;

    private SourceTable() {}

    static List<AttributedString> lines(UniverseSnapshot now, SourceSymbols marks, int columns, int maxRows) {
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
        List<List<String>> rows = new ArrayList<>();
        rows.add(new ArrayList<>(List.of("", heading, "PRIORITY", "OWNS", "FPS", "MISSED", "STATE", "ADDRESS")));
        for (RemoteSource source : shown) {
            Optional<SourceStatus> status = now.status(source);
            rows.add(new ArrayList<>(List.of(
                    String.valueOf(marks.mark(source)),
                    SafeText.terminal(source.name()),
                    status.filter(SourceStatus::hasAddressPriorities).isPresent()
                            ? "per slot"
                            : Integer.toString(source.priority()),
                    Integer.toString(won.getOrDefault(source.cid(), 0)),
                    status.map(known -> Words.format("%.0f", known.framesPerSecond()))
                            .orElse("-"),
                    status.map(known -> Words.number(known.missed())).orElse("-"),
                    status.map(SourceTable::state).orElse("held"),
                    Words.host(source.address().getAddress()))));
        }
        List<String> text = fit(rows, columns);
        return IntStream.range(0, all.isEmpty() ? 0 : text.size())
                .mapToObj(row -> new AttributedString(
                        text.get(row), row == 0 ? AttributedStyle.DEFAULT.faint() : marks.style(shown.get(row - 1))))
                .toList();
    }

    /** A row must stay one line, so columns go until the names have some room, and the names are then cut to it. */
    private static List<String> fit(List<List<String>> rows, int columns) {
        int wanted = Math.min(NAME_COLUMNS_AT_LEAST, width(rows, NAME));
        for (String optional : OPTIONAL) {
            if (roomForNames(rows, columns) < wanted) {
                int column = rows.get(0).indexOf(optional);
                rows.forEach(row -> row.remove(column));
            }
        }
        int room = Math.max(NAME_COLUMNS_AT_LEAST, roomForNames(rows, columns));
        rows.forEach(row -> row.set(NAME, shortened(row.get(NAME), room)));
        Table table = new Table(rows.get(0).toArray(String[]::new));
        rows.stream().skip(1).forEach(row -> table.add(row.toArray()));
        return table.lines();
    }

    private static int roomForNames(List<List<String>> rows, int columns) {
        return columns
                - IntStream.range(0, rows.get(0).size())
                        .filter(column -> column != NAME)
                        .map(column -> width(rows, column) + 2)
                        .sum();
    }

    private static int width(List<List<String>> rows, int column) {
        return rows.stream()
                .mapToInt(row -> TextWidth.of(row.get(column)))
                .max()
                .orElse(0);
    }

    private static String state(SourceStatus status) {
        if (status.state() != SourceStatus.State.LIVE) {
            return Words.code(status.state());
        } else if (status.silence().toMillis() > 1100) {
            // E1.31 asks for a packet at least once a second.
            return "silent";
        } else if (status.syncState() == SyncState.LOST && status.isSynchronized()) {
            return "frozen";
        }
        return status.isPreview() ? "preview" : status.isSynchronized() ? "synced" : "live";
    }

    private static String shortened(String name, int columns) {
        AttributedString safe = new AttributedString(name);
        return safe.columnLength() <= columns ? safe.toString() : safe.columnSubSequence(0, columns - 3) + "...";
    }
}
