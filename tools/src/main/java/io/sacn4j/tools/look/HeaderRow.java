package io.sacn4j.tools.look;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The header row of a look file: where it begins, in characters and lines, and what it says about the rows below. */
record HeaderRow(int offset, int line, char delimiter, int width, Map<LookColumn, Integer> columns, boolean inPercent) {
    private static final int MAX_LINE = 100;

    /** More than a sample holds. Quotes can make each line begin a row that runs to the sample's end. */
    private static final int MAX_CELLS = 1 << 17;

    private static final String DELIMITERS = ",;\t|";
    private static final String EXAMPLE = "universe,address,level";
    private static final Pattern LINE = Pattern.compile("([^\r\n]*)(?:\r\n?|\n|\\z)");
    private static final Pattern DECLARED = Pattern.compile("(?i)\\W{0,2}sep=([^\"\r\n])");

    CSVFormat format() {
        return format(delimiter);
    }

    private static CSVFormat format(char delimiter) {
        // Empty lines stay rows, so that each row begins on the line after the one before.
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setIgnoreEmptyLines(false)
                .get();
    }

    int index(LookColumn column) {
        return columns.getOrDefault(column, -1);
    }

    /** Looks for the first line that names all three columns, with any delimiter. */
    static HeaderRow find(String sample) throws IOException {
        String text = sample.replace('\ufeff', ' ');
        if (text.isBlank()) {
            throw new LookFormatException("the file is empty; a look begins with the line " + EXAMPLE);
        }
        Matcher declared = DECLARED.matcher(text);
        String delimiters = declared.lookingAt() ? declared.group(1) + DELIMITERS : DELIMITERS;
        Optional<HeaderRow> partial = Optional.empty();
        Matcher lines = LINE.matcher(text);
        int cellsSeen = 0;
        for (int line = 1; line <= MAX_LINE && cellsSeen <= MAX_CELLS && lines.find(); line++) {
            for (int i = 0; i < delimiters.length(); i++) {
                char delimiter = delimiters.charAt(i);
                List<String> cells = firstRow(sample.substring(lines.start()), delimiter);
                cellsSeen += cells.size();
                HeaderRow header = of(cells, lines.start(), line, delimiter);
                if (header.columns.size() == LookColumn.values().length) {
                    header.requireDistinct(cells);
                    return header;
                }
                if (header.columns.size()
                        > partial.map(best -> best.columns.size()).orElse(1)) {
                    partial = Optional.of(header);
                }
                if (cells.stream().filter(NumberParser::isNumeric).count() >= LookColumn.values().length) {
                    throw partial.isPresent()
                            ? partial.get().incomplete()
                            : new LookFormatException(
                                    line,
                                    "there are numbers before any header; name the columns above them, as in "
                                            + EXAMPLE);
                }
            }
        }
        if (partial.isPresent()) {
            throw partial.get().incomplete();
        }
        throw new LookFormatException(
                text.indexOf('\0') >= 0
                        ? "the file is not text; a look is a CSV file"
                        : "no header such as " + EXAMPLE + " is in the first " + MAX_LINE + " lines");
    }

    private static List<String> firstRow(String text, char delimiter) throws IOException {
        try (CSVParser parser = CSVParser.parse(text, format(delimiter))) {
            List<String> cells = new ArrayList<>();
            for (CSVRecord row : parser.stream().limit(1).toList()) {
                IntStream.range(0, row.size()).forEach(i -> cells.add(CellCleaner.get(row, i)));
            }
            return cells;
        } catch (UncheckedIOException e) {
            // Quotes that make no sense with this delimiter, or a title with a stray one.
            return List.of();
        }
    }

    private static HeaderRow of(List<String> cells, int offset, int line, char delimiter) {
        Map<LookColumn, Integer> columns = new EnumMap<>(LookColumn.class);
        for (LookColumn column : LookColumn.values()) {
            int best = LookColumn.NO_MATCH;
            for (int i = 0; i < cells.size(); i++) {
                int rank = column.rank(cells.get(i));
                if (rank < best) {
                    best = rank;
                    columns.put(column, i);
                }
            }
        }
        Integer level = columns.get(LookColumn.LEVEL);
        return new HeaderRow(
                offset,
                line,
                delimiter,
                cells.size(),
                columns,
                level != null && LookColumn.isPercent(cells.get(level)));
    }

    private void requireDistinct(List<String> cells) throws LookFormatException {
        for (LookColumn column : LookColumn.values()) {
            String chosen = cells.get(index(column));
            for (String other : cells.subList(index(column) + 1, cells.size())) {
                if (column.rank(other) == column.rank(chosen)) {
                    throw new LookFormatException(
                            line,
                            "both " + NumberParser.quote(chosen) + " and " + NumberParser.quote(other)
                                    + " could be the " + column.heading() + " column; rename or remove one");
                }
            }
        }
        if (cells.get(index(LookColumn.LEVEL)).toLowerCase(Locale.ROOT).contains("hex")) {
            throw new LookFormatException(line, "take 'hex' out of the level's heading, and write hex levels as 0x7f");
        }
    }

    private LookFormatException incomplete() {
        String missing = Stream.of(LookColumn.values())
                .filter(column -> index(column) < 0)
                .findFirst()
                .orElseThrow()
                .heading();
        return new LookFormatException(line, "the header has no " + missing + " column; a look needs " + EXAMPLE);
    }
}
