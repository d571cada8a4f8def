package io.sacn4j.tools.text;

import java.util.HexFormat;

/** Makes text from the network or from a file inert. Thread-safe. */
public final class SafeText {
    private SafeText() {}

    /**
     * Gives text that cannot move the cursor, forge a log line or reorder what is around it. Control and format
     * characters (direction marks among them), line and paragraph separators and lone surrogates become visible escapes
     * such as {@code \x1b}. All else stays, so applying this twice changes nothing more.
     */
    public static String terminal(String text) {
        if (text.codePoints().noneMatch(SafeText::isActive)) {
            return text;
        }
        StringBuilder safe = new StringBuilder();
        text.codePoints().forEach(c -> {
            if (!isActive(c)) {
                safe.appendCodePoint(c);
            } else if (c <= 0xff) {
                safe.append("\\x").append(HexFormat.of().toHexDigits((byte) c));
            } else {
                safe.append("\\u{").append(Integer.toHexString(c)).append('}');
            }
        });
        return safe.toString();
    }

    private static boolean isActive(int c) {
        return switch (Character.getType(c)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR,
                    Character.SURROGATE -> true;
            default -> false;
        };
    }
}
