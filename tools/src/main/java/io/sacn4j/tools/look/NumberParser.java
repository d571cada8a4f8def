package io.sacn4j.tools.look;

import io.sacn4j.tools.text.SafeText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers as people and spreadsheets spell them. Each refusal is an {@link IllegalArgumentException}. */
final class NumberParser {
    private static final int MAX_CHARS = 40;
    private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);
    private static final Set<String> FULL = Set.of("full", "fl");
    private static final Set<String> OUT = Set.of("out", "off");
    private static final Pattern HEX = Pattern.compile("0[xX]\\p{XDigit}+");
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d{1,2})?");
    private static final Pattern GROUPED_OR_DECIMAL = Pattern.compile("\\+?([1-9]\\d{0,2})[.,](\\d{3})");
    /** A space or apostrophe is never a decimal mark, nor is the first of two different marks. */
    private static final Pattern GROUPED =
            Pattern.compile("([1-9]\\d{0,2})(?:[ '’]|,(?=\\d{3}\\.)|\\.(?=\\d{3},))(\\d{3}([.,]\\d+)?)");

    private NumberParser() {}

    static int checked(String what, int value, int min, int max) {
        if (value < min || value > max) {
            throw outOfRange(what, Integer.toString(value), min + " to " + max);
        }
        return value;
    }

    static boolean isLevelWord(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        return FULL.contains(word) || OUT.contains(word);
    }

    static boolean isNumeric(String text) {
        return text.length() <= MAX_CHARS
                && DECIMAL.matcher(text.replace("%", "").strip()).matches();
    }

    /** Reads a universe or an address, from 1 to {@code max}. */
    static int index(String what, String text, int max) {
        return whole(what, text, 1, max, "");
    }

    /** Reads a number from 0 to {@code max}, a percentage of {@code max}, or a word such as "full". */
    static int level(String text, int max) {
        if (isLevelWord(text)) {
            return FULL.contains(text.toLowerCase(Locale.ROOT)) ? max : 0;
        }
        if (text.endsWith("%") || text.startsWith("%")) {
            String digits = text.endsWith("%") ? text.substring(0, text.length() - 1) : text.substring(1);
            return ofPercent(parse("level", digits.strip(), text, "0% to 100%"), text, max);
        }
        return whole("level", text, 0, max, ", or a percentage such as 50%");
    }

    /** Reads a level under a heading that says percent. */
    static int percentLevel(String text, int max) {
        if (isLevelWord(text) || text.contains("%") || HEX.matcher(text).matches()) {
            return level(text, max);
        }
        BigDecimal percent = parse("level", text, text, "0 to 100");
        if (percent.signum() > 0 && percent.compareTo(BigDecimal.ONE) < 0) {
            throw new IllegalArgumentException("level " + quote(text) + " could be " + text + "% or "
                    + percent.movePointRight(2).toPlainString() + "%; write it with a % sign");
        }
        return ofPercent(percent, text, max);
    }

    private static int ofPercent(BigDecimal percent, String text, int max) {
        if (percent.signum() < 0 || percent.compareTo(HUNDRED) > 0) {
            throw outOfRange("level", quote(text), "0% to 100%");
        }
        return percent.multiply(BigDecimal.valueOf(max))
                .divide(HUNDRED, 0, RoundingMode.HALF_UP)
                .intValue();
    }

    private static int whole(String what, String text, int min, int max, String alternative) {
        int plain = plainDigits(text);
        if (plain >= min && plain <= max) {
            return plain;
        }
        Matcher marked = GROUPED_OR_DECIMAL.matcher(text);
        if (marked.matches() && Integer.parseInt(marked.group(1) + marked.group(2)) <= max) {
            throw new IllegalArgumentException(what + " " + quote(text) + " is ambiguous, as the mark may be a decimal"
                    + " point or group thousands; write a plain number such as " + marked.group(1) + marked.group(2));
        }
        String range = min + " to " + max + alternative;
        BigDecimal value = parse(what, text, text, range);
        if (value.compareTo(BigDecimal.valueOf(max)) > 0 || value.compareTo(BigDecimal.valueOf(min)) < 0) {
            throw outOfRange(what, quote(text), range);
        }
        if (value.stripTrailingZeros().scale() > 0) {
            throw new IllegalArgumentException(
                    what + " " + quote(text) + " is a fraction; use a whole number from " + range);
        }
        return value.intValue();
    }

    /** The quick way for nearly every cell. Gives -1 for anything but a few digits. */
    private static int plainDigits(String text) {
        int value = text.isEmpty() || text.length() > 9 ? -1 : 0;
        for (int i = 0; i < text.length() && value >= 0; i++) {
            char c = text.charAt(i);
            value = c >= '0' && c <= '9' ? value * 10 + c - '0' : -1;
        }
        return value;
    }

    private static BigDecimal parse(String what, String digits, String text, String range) {
        if (digits.length() <= MAX_CHARS) {
            if (HEX.matcher(digits).matches()) {
                return new BigDecimal(new BigInteger(digits.substring(2), 16));
            }
            Matcher grouped = GROUPED.matcher(digits);
            String number = grouped.matches() ? grouped.group(1) + grouped.group(2) : digits;
            if (DECIMAL.matcher(number).matches()) {
                return new BigDecimal(number.replace(',', '.'));
            }
        }
        String problem = text.isEmpty() ? "the " + what + " is missing" : what + " " + quote(text) + " is not a number";
        throw new IllegalArgumentException(problem + "; use " + range);
    }

    private static IllegalArgumentException outOfRange(String what, String shown, String range) {
        return new IllegalArgumentException(what + " " + shown + " is out of range; use " + range);
    }

    /** Input as it may appear in a message. */
    static String quote(String text) {
        return "'" + SafeText.terminal(text.length() > MAX_CHARS ? text.substring(0, MAX_CHARS) + "..." : text) + "'";
    }
}
