package io.sacn4j.monitor.transmit;

import io.sacn4j.monitor.levels.Ranges;
import io.sacn4j.tools.look.DeskSyntax;
import io.sacn4j.tools.look.DeskSyntaxException;
import io.sacn4j.tools.look.Levels;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A line of the keypad. It is {@link DeskSyntax}, read as a desk reads it: addresses alone select, a level alone goes
 * to the selection, and there is no plain list of levels.
 *
 * @param selection the addresses that are selected afterwards, in order
 * @param levels null if the line only selects
 */
public record KeypadLine(List<Integer> selection, @Nullable Levels levels) {
    private static final String LEVEL_WORD = "(full|fl|out|off)";
    private static final Pattern BEGINS_WITH_LEVEL = Pattern.compile("(?i)[\\s\\h]*(@|at|" + LEVEL_WORD + ").*");
    private static final Pattern SETS_LEVEL = Pattern.compile("(?i)@|at|\\d[\\s\\h]*" + LEVEL_WORD + "(?!\\p{L})");

    /** A line is wrong. */
    public static final class LineException extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        /** The character of the line at which the fault begins, from 1. */
        public final int position;

        LineException(int position, String cause) {
            super("position " + position + ": " + cause);
            this.position = position;
        }
    }

    /** Reads a line, given the addresses that are selected. */
    public static KeypadLine parse(String text, List<Integer> selection) {
        if (BEGINS_WITH_LEVEL.matcher(text).matches()) {
            if (selection.isEmpty()) {
                throw new LineException(1, "no slot is selected; type its number first, as in 37 @ 50");
            }
            return setting(parse(selecting(selection), text, ""));
        }
        if (SETS_LEVEL.matcher(text).find()) {
            return setting(parse("", text, ""));
        }
        return new KeypadLine(parse("", text, " @0").addresses().boxed().toList(), null);
    }

    private static KeypadLine setting(Levels levels) {
        return new KeypadLine(levels.addresses().boxed().toList(), levels);
    }

    private static String selecting(List<Integer> selection) {
        BitSet addresses = new BitSet();
        selection.forEach(address -> addresses.set(Ranges.address(address)));
        return String.join("+", addresses.stream().mapToObj(String::valueOf).toList()) + " ";
    }

    /** Parses the text with what it leaves unsaid around it, and words a fault in terms of the text alone. */
    private static Levels parse(String before, String text, String after) {
        try {
            return DeskSyntax.parse(before + text + after);
        } catch (DeskSyntaxException wrong) {
            String cause = String.valueOf(wrong.getMessage()).replaceFirst("^position \\d+: ", "");
            int position = wrong.position() - before.length();
            throw position > text.length()
                    ? new LineException(text.length() + 1, cause.replace("'@'", "nothing"))
                    : new LineException(Math.max(1, position), cause);
        }
    }
}
