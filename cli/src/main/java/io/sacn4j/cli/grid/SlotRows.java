package io.sacn4j.cli.grid;

import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.RemoteSource;
import java.util.List;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/**
 * A frame's slots in rows.
 *
 * @param perRow the slots in a row
 * @param width the characters in a cell: the value, the owner's mark, and a space if there is room
 */
record SlotRows(Frame frame, CellFormat format, int perRow, int width) {
    private static final int LABEL = 5;

    /** Row lengths from which an address is easy to work out. */
    private static final List<Integer> ROW_LENGTHS = List.of(64, 50, 40, 32, 30, 25, 24, 20, 16, 12, 10, 8, 5, 4, 2, 1);

    /** Fits all the slots in if it can, with spaces between them if it can, and otherwise as many as it can. */
    static SlotRows fit(Frame frame, CellFormat format, int columns, int rows) {
        SlotRows spaced = widest(frame, format, columns, format.width + 2);
        SlotRows tight = widest(frame, format, columns, format.width + 1);
        return spaced.rowCount() <= rows || spaced.perRow == tight.perRow ? spaced : tight;
    }

    private static SlotRows widest(Frame frame, CellFormat format, int columns, int width) {
        int perRow = ROW_LENGTHS.stream()
                .filter(length -> LABEL + length * width <= columns)
                .findFirst()
                .orElse(1);
        return new SlotRows(frame, format, perRow, width);
    }

    int rowCount() {
        return (frame.slotCount() + perRow - 1) / perRow;
    }

    int firstAddress(int row) {
        return frame.firstAddress() + row * perRow;
    }

    int lastAddress(int row) {
        return Math.min(firstAddress(row + 1), frame.firstAddress() + frame.slotCount()) - 1;
    }

    /** Returns the heading: what to add to a row's address. */
    AttributedString ruler() {
        int step = width > 3 ? 1 : width == 3 ? 2 : perRow % 4 == 0 ? 4 : 5;
        StringBuilder text = new StringBuilder();
        for (int offset = 0; offset < Math.min(perRow, frame.slotCount()); offset += step) {
            String label = "+" + offset;
            int end = LABEL + (offset + 1) * width - 1;
            text.append(" ".repeat(Math.max(0, end - label.length() - text.length())))
                    .append(label);
        }
        return new AttributedString(text, AttributedStyle.DEFAULT.faint());
    }

    AttributedString row(int row, SourceSymbols marks) {
        AttributedStringBuilder line = new AttributedStringBuilder();
        line.styled(AttributedStyle.DEFAULT.faint(), padded(firstAddress(row) + ": ", LABEL));
        for (int address = firstAddress(row); address <= lastAddress(row); address++) {
            RemoteSource owner = frame.owner(address);
            int level = frame.level(address);
            String value = owner == null && level == 0 ? "." : format.text(level, frame.priority(address));
            AttributedStyle style = owner == null ? AttributedStyle.DEFAULT : marks.style(owner);
            line.styled(level == 0 ? style.faint() : style, padded(value, width - 1));
            line.styled(style.faint(), owner == null ? " " : String.valueOf(marks.mark(owner)));
        }
        return line.toAttributedString();
    }

    private static String padded(String text, int length) {
        return " ".repeat(Math.max(0, length - text.length())) + text;
    }
}
