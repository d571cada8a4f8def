package io.sacn4j.cli.grid;

import java.util.HexFormat;
import java.util.List;

/** What a cell shows. */
enum CellFormat {
    DECIMAL("0-255", 3),
    PERCENT("percent", 3),
    HEX("hex", 2),
    BARS("bars", 1),
    PRIORITY("winning priority", 3);

    private static final String BLOCKS = "▁▂▃▄▅▆▇█";

    final String label;
    final int width;

    CellFormat(String label, int width) {
        this.label = label;
        this.width = width;
    }

    /** Only 0 reads as out and only 255 as full, so that rounding hides no glow. */
    String text(int level, int priority) {
        return switch (this) {
            case DECIMAL -> Integer.toString(level);
            case PERCENT ->
                Integer.toString(
                        level % 255 == 0 ? level / 255 * 100 : Math.max(1, Math.min(99, Math.round(level / 2.55f))));
            case HEX -> HexFormat.of().withUpperCase().toHexDigits((byte) level);
            case BARS -> level == 0 ? "_" : String.valueOf(BLOCKS.charAt(level * (BLOCKS.length() - 1) / 255));
            case PRIORITY -> priority < 0 ? "." : Integer.toString(priority);
        };
    }

    CellFormat next() {
        List<CellFormat> all = List.of(values());
        return all.get((all.indexOf(this) + 1) % all.size());
    }
}
