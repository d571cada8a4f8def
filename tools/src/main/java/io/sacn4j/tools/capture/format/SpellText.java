package io.sacn4j.tools.capture.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sacn4j.tools.capture.BlindSpell;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A spell as the comment of a statistics block, which other programs neither count as a frame nor act on. */
public final class SpellText {
    /** More than the longest, whose detail has 256 characters of three bytes. */
    public static final int MAX_BYTES = 896;

    private static final Pattern FORM = Pattern.compile(
            "sacn4j blind ([a-z-]{1,32}) (\\d{1,19}) (\\d{1,19}) (counted|uncounted) ?(.*)", Pattern.DOTALL);

    private SpellText() {}

    public static byte[] encode(BlindSpell spell) {
        return ("sacn4j blind " + spell.cause() + " " + Math.max(0, spell.fromNanos()) + " "
                        + Math.max(0, Math.max(spell.fromNanos(), spell.toNanos()))
                        + (spell.dropsCounted() ? " counted" : " uncounted")
                        + (spell.detail().isEmpty() ? "" : " " + spell.detail()))
                .getBytes(UTF_8);
    }

    /** Returns null for any other comment. */
    public static @Nullable BlindSpell decode(byte[] bytes, int offset, int length) {
        Matcher text = FORM.matcher(new String(bytes, offset, Math.min(length, MAX_BYTES), UTF_8));
        if (!text.matches()) {
            return null;
        }
        // Nineteen digits always fit an unsigned long, and what does not fit a signed one comes out negative.
        long from = Long.parseUnsignedLong(text.group(2));
        long to = Long.parseUnsignedLong(text.group(3));
        return from < 0 || to < from
                ? null
                : new BlindSpell(text.group(1), from, to, text.group(4).equals("counted"), text.group(5));
    }
}
