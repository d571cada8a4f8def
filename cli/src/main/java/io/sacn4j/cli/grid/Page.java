package io.sacn4j.cli.grid;

import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.tools.internal.Words;
import io.sacn4j.tools.text.SafeText;
import java.util.ArrayList;
import java.util.List;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;

/** Lays one universe out in a window: title, caption, slots, sources, a notice and the keys. */
final class Page {
    private static final String KEYS = "←→ universe  Tab next active  123⏎ go to  ↑↓ scroll  f format  q quit";

    /** The title, the ruler, the notice and the keys. */
    private static final int FIXED_ROWS = 4;

    private final Marks marks;
    private Format format = Format.DECIMAL;
    private int topRow;
    private int visibleRows = 1;

    Page(boolean colour) {
        marks = new Marks(colour);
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

    /** Returns at most {@code rows} lines, each narrower than the window, as writing in its last column can scroll it. */
    List<AttributedString> draw(Snapshot now, String counts, String caption, String notice, int columns, int rows) {
        int width = Math.max(1, columns - 1);
        marks.update(now.sources().stream().map(RemoteSource::cid).toList());
        List<AttributedString> lines = new ArrayList<>();
        Words.wrap(caption, width).forEach(line -> lines.add(new AttributedString(line, AttributedStyle.BOLD)));
        List<AttributedString> table = SourceTable.lines(now, marks, width, Math.max(1, rows / 5));
        int room = Math.max(1, rows - FIXED_ROWS - lines.size() - table.size());
        String title = " Universe " + now.universe();
        if (now.frame().isPresent()) {
            title += "  " + addCells(lines, Cells.fit(now.frame().get(), format, width, room), room) + "  "
                    + format.label;
        } else {
            lines.add(AttributedString.EMPTY);
            lines.add(new AttributedString(
                    now.statuses().isEmpty()
                            ? " Nothing is heard on this universe yet."
                            : " A source is heard, but there is no live output yet."));
        }
        if (lines.size() + table.size() + FIXED_ROWS <= rows) {
            lines.add(AttributedString.EMPTY);
        }
        lines.addAll(table);
        String gap = " ".repeat(Math.max(2, width - title.length() - counts.length() - 1));
        lines.add(0, new AttributedString(title + gap + counts + " ", AttributedStyle.INVERSE));
        while (lines.size() < rows - 2) {
            lines.add(AttributedString.EMPTY);
        }
        lines.add(new AttributedString(SafeText.terminal(notice)));
        lines.add(new AttributedString(KEYS, AttributedStyle.DEFAULT.faint()));
        return lines.stream()
                .limit(rows)
                .map(line -> line.columnLength() > width ? line.columnSubSequence(0, width) : line)
                .toList();
    }

    /** Adds the rows that are in view, and returns which addresses those are. */
    private String addCells(List<AttributedString> lines, Cells cells, int room) {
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
