package io.sacn4j.tools.look;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A word or sign of desk syntax, at a position counted from 1. */
record DeskToken(Kind kind, String text, int position) {
    enum Kind {
        NUMBER,
        LEVEL_WORD,
        AT,
        THRU,
        DASH,
        PLUS,
        EXCEPT,
        COMMA,
        SEMICOLON,
        UNKNOWN,
        END
    }

    // Hex digits give way to the "at" of "0x10at5".
    private static final Pattern TOKEN = Pattern.compile(
            "(?<number>0x\\p{XDigit}+(?!(?<=a)t)|(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?: *%)?)"
                    + "|at(?=full|fl|out|off)|\\p{L}+|[^\\s\\h]",
            Pattern.CASE_INSENSITIVE);

    /** Splits the text. The last token is always {@link Kind#END}. */
    static List<DeskToken> split(String text) {
        List<DeskToken> tokens = new ArrayList<>();
        Matcher matcher = TOKEN.matcher(text);
        while (matcher.find()) {
            Kind kind = matcher.group("number") != null ? Kind.NUMBER : kindOf(matcher.group());
            tokens.add(new DeskToken(kind, matcher.group(), matcher.start() + 1));
        }
        tokens.add(new DeskToken(Kind.END, "", text.length() + 1));
        return tokens;
    }

    private static Kind kindOf(String word) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "@", "at" -> Kind.AT;
            case "thru", "through", ">" -> Kind.THRU;
            case "-", "–", "−" -> Kind.DASH;
            case "+", "and" -> Kind.PLUS;
            case "except", "minus" -> Kind.EXCEPT;
            case "," -> Kind.COMMA;
            case ";" -> Kind.SEMICOLON;
            default -> NumberParser.isLevelWord(word) ? Kind.LEVEL_WORD : Kind.UNKNOWN;
        };
    }

    DeskSyntaxException error(String cause) {
        return new DeskSyntaxException(position, cause);
    }

    DeskSyntaxException unexpected(String wanted) {
        return error("expected " + wanted + ", but found " + (kind == Kind.END ? "nothing" : NumberParser.quote(text)));
    }
}
