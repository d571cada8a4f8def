package io.sacn4j.tools.look;

import java.util.regex.Pattern;
import org.apache.commons.csv.CSVRecord;

/** Takes off a cell what a spreadsheet or a paste put around its value. */
final class CellCleaner {
    /** Byte-order marks, zero-width characters and the DOS end-of-file mark. */
    private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}\\x1a]");

    /** The ways to keep a number as text: {@code '5}, {@code '5'} and {@code ="5"}. */
    private static final Pattern AS_TEXT = Pattern.compile("^(?:'([^']*)'?|=\"([^\"]*)\")$");

    private CellCleaner() {}

    /** A row that is too short has empty cells. */
    static String get(CSVRecord row, int index) {
        String cell = index < row.size() ? row.get(index) : "";
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
                return clean(cell);
            }
        }
        return cell;
    }

    private static String clean(String cell) {
        char[] chars = INVISIBLE.matcher(cell).replaceAll("").toCharArray();
        for (int i = 0; i < chars.length; i++) {
            chars[i] = fold(chars[i]);
        }
        return AS_TEXT.matcher(new String(chars).strip()).replaceAll("$1$2").strip();
    }

    /**
     * Folds no-break spaces, and full-width digits and signs. NFKC would also make 121 of a 12 with a footnote mark, and
     * takes quadratic time on a run of accents.
     */
    private static char fold(char c) {
        if (c >= '！' && c <= '～') {
            return (char) (c - '！' + '!');
        }
        return Character.getType(c) == Character.SPACE_SEPARATOR ? ' ' : c;
    }
}
