package io.sacn4j.cli.common;

import io.sacn4j.tools.text.SafeText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jline.utils.WCWidth;

/** Rows of text in aligned columns. Cells are made safe, and wide characters count double. Not thread-safe. */
public final class Table {
    private final List<List<String>> rows = new ArrayList<>();

    /** Starts with a row of headings. */
    public Table(String... headings) {
        add((Object[]) headings);
    }

    /** Adds a row with as many cells as there are headings. */
    public void add(Object... cells) {
        rows.add(
                Stream.of(cells).map(cell -> SafeText.terminal(cell.toString())).toList());
    }

    /** Returns the headings, then each row. */
    public List<String> lines() {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            Arrays.setAll(widths, column -> Math.max(widths[column], width(row.get(column))));
        }
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(column -> row.get(column) + " ".repeat(widths[column] - width(row.get(column))))
                        .collect(Collectors.joining("  "))
                        .stripTrailing())
                .toList();
    }

    private static int width(String text) {
        return text.chars().allMatch(c -> c < 0x80)
                ? text.length()
                : text.codePoints().map(c -> Math.max(0, WCWidth.wcwidth(c))).sum();
    }
}
