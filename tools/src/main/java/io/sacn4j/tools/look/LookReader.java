package io.sacn4j.tools.look;

import io.sacn4j.protocol.E131;
import io.sacn4j.tools.file.TextEncodings;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.Iterator;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Turns the rows of a CSV file into a look, one at a time. */
final class LookReader {
    private static final int SAMPLE_BYTES = 64 << 10;

    /** Not a spreadsheet's #REF!, #N/A or ####, which stand where a number should. */
    private static final Pattern COMMENT = Pattern.compile("#(?!#*$|\\S*[!?]$|N/?[AVD]$|\\d+$).*", Pattern.DOTALL);

    private static final Pattern TOTAL = Pattern.compile("(?i)((grand |sub)?totals?|sum|summe|gesamt):?");

    private final HeaderRow header;
    private final BoundedReader text;
    private final Look.Builder look = Look.builder();

    private LookReader(HeaderRow header, BoundedReader text) {
        this.header = header;
        this.text = text;
    }

    static Look read(InputStream stream) throws IOException {
        PushbackInputStream in = new PushbackInputStream(stream, SAMPLE_BYTES);
        byte[] sample = in.readNBytes(SAMPLE_BYTES);
        in.unread(sample);
        if (TextEncodings.isWorkbook(sample)) {
            throw new LookFormatException("the file is a spreadsheet workbook or an archive; save the sheet as CSV");
        }
        Charset charset = TextEncodings.detect(sample);
        String head = new String(sample, charset);
        // The decoders of UTF-32 take the mark off themselves.
        int mark = head.startsWith("\ufeff") ? 1 : 0;
        HeaderRow header = HeaderRow.find(head.substring(mark));
        Reader reader = new InputStreamReader(in, charset);
        if (reader.skip(mark + header.offset()) != mark + header.offset()) {
            throw new IOException("the file ended while it was being read");
        }
        return new LookReader(header, new BoundedReader(reader)).readRows();
    }

    private Look readRows() throws IOException {
        text.beginRow(header.line());
        try (CSVParser parser = CSVParser.parse(text, header.format())) {
            Iterator<CSVRecord> rows = parser.iterator();
            while (rows.hasNext()) {
                readRow(rows.next());
                text.beginRow(header.line() + parser.getCurrentLineNumber());
            }
        } catch (UncheckedIOException e) {
            throw e.getCause() instanceof CSVException
                    ? text.error("a quote is left open, or text follows a closing quote")
                    : e.getCause();
        } catch (IllegalArgumentException e) {
            throw text.error(String.valueOf(e.getMessage()));
        }
        Look result = look.build();
        if (result.universes().isEmpty()) {
            throw new LookFormatException(header.line(), "there are no levels below the header");
        }
        return result;
    }

    private void readRow(CSVRecord row) throws LookFormatException {
        String universeCell = CellCleaner.get(row, header.index(LookColumn.UNIVERSE));
        String addressCell = CellCleaner.get(row, header.index(LookColumn.ADDRESS));
        String levelCell = CellCleaner.get(row, header.index(LookColumn.LEVEL));
        if ((isFiller(universeCell) && isFiller(addressCell) && isFiller(levelCell))
                || isComment(row)
                || isHeader(universeCell, addressCell, levelCell)) {
            return;
        }
        requireNoSplitNumber(row);
        requireNoTotal(row);
        int universe = NumberParser.index("universe", universeCell, E131.MAX_UNIVERSE);
        int address = NumberParser.index("address", addressCell, E131.SLOTS);
        int level = header.inPercent()
                ? NumberParser.percentLevel(levelCell, Levels.MAX_LEVEL)
                : NumberParser.level(levelCell, Levels.MAX_LEVEL);
        int before = look.put(universe, address, level);
        if (before >= 0 && before != level) {
            throw text.error("universe " + universe + " address " + address + " is at " + level + " here and at "
                    + before + " on an earlier line; remove one");
        }
    }

    /** Nothing, a rule of dashes, or the fence that comes along when a table is copied from a chat. */
    private static boolean isFiller(String cell) {
        return cell.replace("-", "").isEmpty() || cell.equals("```");
    }

    // Sums of small numbers would pass for a universe, an address and a level.
    private void requireNoTotal(CSVRecord row) throws LookFormatException {
        if (!header.columns().containsValue(0)
                && TOTAL.matcher(CellCleaner.get(row, 0)).matches()) {
            throw text.error("the row looks like a sum of the rows above; remove it, or give it another label");
        }
    }

    // In a column of labels, "#2 spot" is a label.
    private boolean isComment(CSVRecord row) {
        String first = CellCleaner.get(row, 0);
        return first.startsWith("#")
                && header.columns().containsValue(0)
                && COMMENT.matcher(first).matches();
    }

    /** The header itself, and its repeats in files that were joined. */
    private boolean isHeader(String universe, String address, String level) {
        return !universe.isEmpty()
                && !Character.isDigit(universe.charAt(0))
                && LookColumn.UNIVERSE.rank(universe) != LookColumn.NO_MATCH
                && LookColumn.ADDRESS.rank(address) != LookColumn.NO_MATCH
                && LookColumn.LEVEL.rank(level) != LookColumn.NO_MATCH
                && LookColumn.isPercent(level) == header.inPercent();
    }

    // Unquoted, 50,5% or 1,234 is two cells, and pushes a number past the last column that is read.
    private void requireNoSplitNumber(CSVRecord row) throws LookFormatException {
        if (row.size() > header.width()
                && NumberParser.isNumeric(
                        CellCleaner.get(row, Collections.max(header.columns().values()) + 1))) {
            throw text.error("the row has " + row.size() + " cells and the header " + header.width()
                    + "; put a number with a comma in quotes, or name the extra column");
        }
    }
}
