package io.sacn4j.cli.grid;

import io.sacn4j.cli.common.TextWidth;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.tools.receive.SyncStates;
import io.sacn4j.tools.text.SafeText;
import io.sacn4j.tools.words.Words;
import java.util.ArrayList;
import java.util.List;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;

/** Lays one universe out in a window: title, caption, slots, sources, a notice and the keys. */
final class GridLayout {
    private static final String KEYS = "←→ universe  Tab next active  123⏎ go to  ↑↓ scroll  f format  q quit";

    /** The title, the ruler and the keys. */
    private static final int FIXED_ROWS = 3;

    private final SourceSymbols marks;
    private CellFormat format = CellFormat.DECIMAL;
    private int topRow;
    private int visibleRows = 1;

    GridLayout(boolean colour) {
        marks = new SourceSymbols(colour);
    }

    void nextFormat() {
        format = format.next();
    }

    void scroll(int rows) {
        topRow += rows;
    }

    int visibleRows() {
        return visibleRows;
    }

    /**
     * Returns at most {@code rows} lines, each narrower than the window, as writing in its last column can scroll it.
     *
     * @param counts ways to say the same for the title, longest first
     */
    List<AttributedString> draw(
            UniverseSnapshot now, List<String> counts, String caption, String notice, int columns, int rows) {
        int width = Math.max(1, columns - 1);
        marks.update(now.sources().stream().map(RemoteSource::cid).toList());
        List<AttributedString> lines = new ArrayList<>();
        Words.wrap(caption, width).forEach(line -> lines.add(new AttributedString(line, AttributedStyle.BOLD)));
        List<AttributedString> table = SourceTable.lines(now, marks, width, Math.max(1, rows / 5));
        List<String> notices = TextWidth.wrap(SafeText.terminal(notice), width).stream()
                .limit(Math.max(1, rows / 8))
                .toList();
        int fixedRows = FIXED_ROWS + notices.size();
        int room = Math.max(1, rows - fixedRows - lines.size() - table.size());
        String title = " Universe " + now.universe();
        if (now.frame().isPresent()) {
            title += "  " + addCells(lines, SlotRows.fit(now.frame().get(), format, width, room), room) + "  "
                    + format.label;
        } else {
            lines.add(AttributedString.EMPTY);
            lines.add(new AttributedString(
                    now.statuses().isEmpty()
                            ? " Nothing is heard on this universe yet."
                            : " A source is heard, but there is no live output yet."));
        }
        if (lines.size() + table.size() + fixedRows <= rows) {
            lines.add(AttributedString.EMPTY);
        }
        lines.addAll(table);
        lines.add(0, titleBar(title + "  sync " + Words.code(SyncStates.of(now.statuses())), counts, width));
        while (lines.size() < rows - 1 - notices.size()) {
            lines.add(AttributedString.EMPTY);
        }
        notices.forEach(line -> lines.add(new AttributedString(line)));
        lines.add(new AttributedString(KEYS, AttributedStyle.DEFAULT.faint()));
        return lines.stream()
                .limit(rows)
                .map(line -> line.columnLength() > width ? line.columnSubSequence(0, width) : line)
                .toList();
    }

    private static AttributedString titleBar(String title, List<String> counts, int width) {
        int room = width - title.length() - 1;
        String fitting = counts.stream()
                .filter(text -> text.length() + 2 <= room)
                .findFirst()
                .orElse("");
        return new AttributedString(
                title + " ".repeat(Math.max(0, room - fitting.length())) + fitting + " ", AttributedStyle.INVERSE);
    }

    /** Adds the rows that are in view, and returns which addresses those are. */
    private String addCells(List<AttributedString> lines, SlotRows cells, int room) {
        visibleRows = Math.min(room, cells.rowCount());
        topRow = Math.max(0, Math.min(topRow, cells.rowCount() - visibleRows));
        int lastRow = topRow + visibleRows - 1;
        lines.add(cells.ruler());
        for (int row = topRow; row <= lastRow; row++) {
            lines.add(cells.row(row, marks));
        }
        String more = (topRow > 0 ? "↑" : "") + (lastRow < cells.rowCount() - 1 ? "↓" : "");
        return ("slots " + cells.firstAddress(topRow) + "-" + cells.lastAddress(lastRow) + " " + more).strip();
    }
}
