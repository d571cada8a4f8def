package io.sacn4j.cli.grid;

import io.sacn4j.protocol.RemoteSource;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jline.utils.AttributedStyle;

/** Gives each source a colour and, for those who cannot see colour, a mark. Both stay for as long as the source does. */
final class SourceSymbols {
    /** No digits, and none of the letters of hex. */
    private static final String MARKS = "*+#&~^=!xzwvtsrnmk";

    private static final List<Integer> COLOURS = List.of(
            AttributedStyle.CYAN,
            AttributedStyle.YELLOW,
            AttributedStyle.MAGENTA,
            AttributedStyle.GREEN,
            AttributedStyle.RED,
            AttributedStyle.BLUE);

    private final boolean colour;
    private final Map<UUID, Integer> indexes = new HashMap<>();

    SourceSymbols(boolean colour) {
        this.colour = colour;
    }

    /** Frees the marks of sources that have gone, and gives the lowest free ones to those that are new. */
    void update(List<UUID> present) {
        indexes.keySet().retainAll(present);
        BitSet taken = new BitSet();
        indexes.values().forEach(taken::set);
        present.forEach(cid -> taken.set(indexes.computeIfAbsent(cid, unused -> taken.nextClearBit(0))));
    }

    char mark(RemoteSource source) {
        int index = index(source);
        return index < MARKS.length() ? MARKS.charAt(index) : '?';
    }

    AttributedStyle style(RemoteSource source) {
        return colour
                ? AttributedStyle.DEFAULT.foreground(COLOURS.get(index(source) % COLOURS.size()))
                : AttributedStyle.DEFAULT;
    }

    private int index(RemoteSource source) {
        return indexes.getOrDefault(source.cid(), MARKS.length());
    }
}
