package io.sacn4j.tools.route;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the comments in lines of maps. Besides {@code #}, people switch a line off as INI files, Basic or Vim do. Spreadsheets start
 * lines with the same marks, for an empty cell or a quoted one. A line that may be either is refused, since each guess would
 * silently light the wrong rig for somebody.
 */
final class MapComments {
    private static final String BLANK = "[\\s\\p{Z}\\p{Cf}\\x1a]";
    private static final String SEMICOLON = "[;\\u037e\\ufe54\\uff1b]";
    private static final String SINGLE = "['\\u2018\\u2019\\uff07]";
    private static final String DOUBLE = "[\"\\u201c\\u201d\\uff02]";
    private static final String CELL_END = BLANK + "*+(?:[,;#]|$)";

    private static final Pattern SEMICOLONS = Pattern.compile(BLANK + "*+" + SEMICOLON + "++(" + BLANK + ")?");
    private static final Pattern QUOTE =
            Pattern.compile(BLANK + "*+(?:(" + SINGLE + ")|" + DOUBLE + ")(" + BLANK + "*+)(" + SEMICOLON + ")?");
    private static final Pattern SINGLE_END = Pattern.compile(SINGLE + CELL_END);
    private static final Pattern DOUBLE_END = Pattern.compile(DOUBLE + CELL_END);

    /** The last line of a quoted cell that has several. */
    private static final Pattern LATER_END = Pattern.compile("[^\"#=]*+=[^\"#]*+\"" + CELL_END);

    private final List<String> lines;

    /** Whether every line of maps has a semicolon, as the rows of a spreadsheet do. */
    private final boolean maybeSheet;

    /** Whether every line of maps starts with an empty cell. Taken for comments, they would leave no map at all. */
    private final boolean emptyFirstColumn;

    MapComments(List<String> lines) {
        this.lines = lines;
        this.maybeSheet = lines.stream()
                .map(MapComments::beforeHash)
                .allMatch(line -> line.indexOf('=') < 0 || line.indexOf(';') >= 0);
        this.emptyFirstColumn = lines.stream()
                .map(MapComments::beforeHash)
                .filter(line -> line.indexOf('=') >= 0)
                .map(SEMICOLONS::matcher)
                .allMatch(mark -> mark.lookingAt() && mark.group(1) == null);
    }

    /**
     * Returns what is left of a line, counted from 0, without its comment.
     *
     * @throws IllegalArgumentException if it has a map, and may or may not be a comment
     */
    String strip(int index) {
        String line = beforeHash(lines.get(index));
        boolean hasMap = line.indexOf('=') >= 0;
        Matcher semicolons = SEMICOLONS.matcher(line);
        if (semicolons.lookingAt()) {
            if (hasMap && emptyFirstColumn) {
                return line;
            } else if (hasMap && maybeSheet && semicolons.group(1) == null) {
                throw unclear(";", "an empty cell");
            }
            return "";
        }
        Matcher quote = QUOTE.matcher(line);
        if (!quote.lookingAt()) {
            return line;
        }
        boolean closed = quote.group(1) != null
                ? SINGLE_END.matcher(line).find(quote.start(2))
                : DOUBLE_END.matcher(lines.get(index)).find(quote.start(2)) || closesLater(index);
        if (!closed && !quote.group(2).isEmpty()) {
            return "";
        } else if (hasMap && quote.group(3) != null) {
            throw unclear(";", "an empty cell");
        } else if (hasMap && !closed) {
            throw unclear("quote", "a cell of text");
        }
        return line;
    }

    private boolean closesLater(int index) {
        for (String later : lines.subList(index + 1, lines.size())) {
            if (later.indexOf('"') >= 0 || QUOTE.matcher(later).lookingAt()) {
                return LATER_END.matcher(later).lookingAt();
            }
        }
        return false;
    }

    private static IllegalArgumentException unclear(String mark, String otherMeaning) {
        return new IllegalArgumentException("the " + mark + " at the start may mark a comment or " + otherMeaning
                + "; write # in its place to switch the line off, or remove it to route the line");
    }

    private static String beforeHash(String line) {
        int mark = line.indexOf('#');
        return mark < 0 ? line : line.substring(0, mark);
    }
}
