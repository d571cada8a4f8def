package io.sacn4j.tools.look;

import io.sacn4j.protocol.E131;
import io.sacn4j.tools.look.DeskToken.Kind;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntSupplier;

/**
 * Parses levels as they are typed on a lighting desk. Thread-safe.
 *
 * <p>The text is either a plain list from address 1, such as {@code 255,128,1}, or clauses, of which a later one wins:
 * {@code 1-12@50%}, {@code 1 thru 24 - 5 at full}, {@code 1+5+9@0xff; 13 out}. A level without a percent sign is never a
 * percentage. Percentages round to the nearest level, with halves up: 50% is 128.
 */
public final class DeskSyntax {
    private static final int MAX_CHARS = 16_384;

    private final List<DeskToken> tokens;
    private final int maxLevel;
    private final Levels.Draft levels = new Levels.Draft();
    private int cursor;

    private DeskSyntax(List<DeskToken> tokens, int maxLevel) {
        this.tokens = tokens;
        this.maxLevel = maxLevel;
    }

    /**
     * Parses levels from 0 to 255.
     *
     * @throws DeskSyntaxException if the text is empty, wrong, ambiguous or longer than 16,384 characters
     */
    public static Levels parse(String text) {
        return parse(text, Levels.MAX_LEVEL);
    }

    /** Like {@link #parse(String)} with a lower maximum, such as 200 for priorities. It is what full and 100% mean. */
    public static Levels parse(String text, int maxLevel) {
        NumberParser.checked("maximum level", maxLevel, 1, Levels.MAX_LEVEL);
        if (text.length() > MAX_CHARS) {
            throw new DeskSyntaxException(
                    MAX_CHARS + 1, text.length() + " characters are over the limit of " + MAX_CHARS);
        }
        DeskSyntax parser = new DeskSyntax(DeskToken.split(text), maxLevel);
        if (parser.hasClauses()) {
            parser.clauses();
        } else {
            parser.list();
        }
        return parser.levels.build();
    }

    private boolean hasClauses() {
        Kind before = Kind.END;
        for (DeskToken token : tokens) {
            if (token.kind() == Kind.AT || (before == Kind.NUMBER && token.kind() == Kind.LEVEL_WORD)) {
                return true;
            }
            before = token.kind();
        }
        return false;
    }

    private void list() {
        int address = 0;
        do {
            if (++address > E131.SLOTS) {
                throw peek().error("the list has more than the limit of " + E131.SLOTS + " levels");
            }
            if (!at(Kind.END)
                    && List.of(Kind.THRU, Kind.DASH, Kind.PLUS)
                            .contains(tokens.get(cursor + 1).kind())) {
                throw tokens.get(tokens.size() - 1).unexpected("@ and a level after the addresses, as in 1-12@50%");
            }
            levels.put(address, level());
        } while (accept(Kind.COMMA) && !at(Kind.END));
        if (!at(Kind.END)) {
            throw peek().unexpected("a comma or @, as in 255,128 or 1-12@50%");
        }
    }

    private void clauses() {
        do {
            BitSet addresses = selection();
            if (!accept(Kind.AT) && !at(Kind.LEVEL_WORD)) {
                throw peek().unexpected("@ and a level, as in 1-12@50%");
            }
            int level = level();
            addresses.stream().forEach(address -> levels.put(address, level));
            if (at(Kind.COMMA) || at(Kind.SEMICOLON)) {
                cursor++;
            }
        } while (!at(Kind.END));
    }

    private BitSet selection() {
        DeskToken first = peek();
        BitSet selected = new BitSet();
        do {
            selected.or(range(selected));
            while (at(Kind.DASH) || at(Kind.EXCEPT)) {
                remove(selected);
            }
        } while (accept(Kind.PLUS) || accept(Kind.COMMA));
        if (selected.isEmpty()) {
            throw first.error("no address is left to set");
        }
        return selected;
    }

    private void remove(BitSet selected) {
        boolean byDash = tokens.get(cursor++).kind() == Kind.DASH;
        DeskToken first = peek();
        BitSet removed = range(byDash ? selected : new BitSet());
        if (!selected.intersects(removed)) {
            throw first.error("address " + first.text() + " cannot be left out, as it is not selected");
        }
        selected.andNot(removed);
    }

    /** One address or a range. A dash before an address in {@code removable} could mean "except" as well as "thru". */
    private BitSet range(BitSet removable) {
        int from = address();
        int to = from;
        DeskToken sign = peek();
        if (accept(Kind.THRU)) {
            to = address();
        } else if (accept(Kind.DASH)) {
            to = address();
            if (to < from || removable.get(to)) {
                throw sign.error(from + "-" + to + " is ambiguous here; write '" + from + " thru " + to + "' or '"
                        + from + " except " + to + "'");
            }
        }
        BitSet range = new BitSet();
        range.set(Math.min(from, to), Math.max(from, to) + 1);
        return range;
    }

    private int address() {
        DeskToken token = peek();
        // On a desk, 2.001 is a universe and an address.
        if (token.text().contains(".") || !accept(Kind.NUMBER)) {
            throw token.unexpected("an address from 1 to " + E131.SLOTS);
        }
        return read(token, () -> NumberParser.index("address", token.text(), E131.SLOTS));
    }

    private int level() {
        DeskToken token = peek();
        if (!accept(Kind.NUMBER) && !accept(Kind.LEVEL_WORD)) {
            throw token.unexpected("a level (0 to " + maxLevel + ", a percentage, hex such as 0x7f, full or out)");
        }
        return read(token, () -> NumberParser.level(token.text(), maxLevel));
    }

    private static int read(DeskToken token, IntSupplier number) {
        try {
            return number.getAsInt();
        } catch (IllegalArgumentException e) {
            throw token.error(String.valueOf(e.getMessage()));
        }
    }

    private DeskToken peek() {
        return tokens.get(cursor);
    }

    private boolean at(Kind kind) {
        return peek().kind() == kind;
    }

    private boolean accept(Kind kind) {
        boolean found = at(kind);
        cursor += found ? 1 : 0;
        return found;
    }
}
