package io.sacn4j.tools.look;

import java.text.Normalizer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVRecord;

/** Takes off a cell what a spreadsheet or a paste put around its value. */
final class Cells {
    /** Byte-order marks, zero-width characters and the DOS end-of-file mark. */
    private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}\\x1a]");

    /** The ways to keep a number as text: {@code '5}, {@code '5'} and {@code ="5"}. */
    private static final Pattern AS_TEXT = Pattern.compile("^(?:'([^']*)'?|=\"([^\"]*)\")$");

    private Cells() {}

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
        // Folds no-break spaces, and full-width digits and signs.
        String plain = Normalizer.normalize(INVISIBLE.matcher(cell).replaceAll(""), Normalizer.Form.NFKC)
                .strip();
        return AS_TEXT.matcher(plain).replaceAll("$1$2").strip();
    }
}
