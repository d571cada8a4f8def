package io.sacn4j.cli.grid;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A key that a live view acts on. */
public enum Key {
    NEXT,
    PREVIOUS,
    NEXT_ACTIVE,
    UP,
    DOWN,
    PAGE_UP,
    PAGE_DOWN,
    FORMAT,
    ENTER,
    ERASE,
    QUIT;

    /** What terminals send for each key; cursor keys have two forms. */
    private static final Map<Key, List<String>> SEQUENCES = Map.ofEntries(
            Map.entry(NEXT, List.of("\033[C", "\033OC", "n", "l")),
            Map.entry(PREVIOUS, List.of("\033[D", "\033OD", "p", "h")),
            Map.entry(NEXT_ACTIVE, List.of("\t")),
            Map.entry(UP, List.of("\033[A", "\033OA", "k")),
            Map.entry(DOWN, List.of("\033[B", "\033OB", "j")),
            Map.entry(PAGE_UP, List.of("\033[5~", "b")),
            Map.entry(PAGE_DOWN, List.of("\033[6~", " ")),
            Map.entry(FORMAT, List.of("f", "F")),
            Map.entry(ENTER, List.of("\r", "\n")),
            Map.entry(ERASE, List.of("\177", "\b", "\033")),
            Map.entry(QUIT, List.of("q", "Q", "\003", "\004")));

    private static final Pattern STROKE = Pattern.compile("\033\\[[0-?]*[@-~]|\033O.|.", Pattern.DOTALL);

    /** Tells whether a quit key was typed. The Q that ends the sequence of F2 is none. */
    public static boolean asksToQuit(String typed) {
        return strokes(typed).stream().flatMap(stroke -> of(stroke).stream()).anyMatch(QUIT::equals);
    }

    /** Splits what was typed into strokes, so that the digits in an unknown key's sequence are not taken as typed. */
    static List<String> strokes(String typed) {
        return STROKE.matcher(typed).results().map(MatchResult::group).toList();
    }

    static Optional<Key> of(String stroke) {
        return SEQUENCES.entrySet().stream()
                .filter(entry -> entry.getValue().contains(stroke))
                .map(Map.Entry::getKey)
                .findFirst();
    }
}
