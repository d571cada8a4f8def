package io.sacn4j.tools.look;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The columns of a look, and the headings that people give them. */
enum LookColumn {
    UNIVERSE("universe", "uni", "univ", "u", "universum", "univers", "universo"),
    // On a desk a channel is a fixture's number, so beside an address it is just another column.
    ADDRESS(
            "address",
            "addr",
            "slot",
            "adresse",
            "direccion",
            "indirizzo",
            "channel",
            "chan",
            "ch",
            "kanal",
            "canal",
            "canale"),
    LEVEL(
            "level",
            "value",
            "lvl",
            "val",
            "intensity",
            "wert",
            "pegel",
            "niveau",
            "valeur",
            "nivel",
            "valor",
            "livello",
            "valore");

    static final int NO_MATCH = Integer.MAX_VALUE;

    private static final int MAX_HEADING_CHARS = 80;
    private static final Pattern PERCENT = Pattern.compile("%|percent(age)?|pct|prozent");
    private static final Pattern NOISE = Pattern.compile("\\([^()]*\\)|\\[[^\\[\\]]*]|[^\\p{L}]");
    private static final Pattern AFFIX = Pattern.compile("^(dmx|sacn)|(number|num|no|nr|id|in|s)$");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> names;

    LookColumn(String... names) {
        this.names = List.of(names);
    }

    String heading() {
        return names.get(0);
    }

    /** How well a heading names this column: 0 is best. */
    int rank(String heading) {
        if (heading.isEmpty() || heading.length() > MAX_HEADING_CHARS) {
            return NO_MATCH;
        }
        String text = fold(heading);
        boolean percent = this == LEVEL && isPercent(heading);
        String word = NOISE.matcher(percent ? PERCENT.matcher(text).replaceAll("") : text)
                .replaceAll("");
        int rank = names.indexOf(word);
        if (rank < 0) {
            rank = names.indexOf(AFFIX.matcher(word).replaceAll(""));
        }
        if (rank < 0 && word.startsWith("dmx")) {
            rank = names.indexOf(word.substring(3));
        }
        if (rank < 0) {
            return percent && word.isEmpty() ? 2 * names.size() : NO_MATCH;
        }
        return 2 * rank + (percent ? 1 : 0);
    }

    static boolean isPercent(String heading) {
        String text = fold(heading);
        return PERCENT.matcher(text).find() || text.replace(" ", "").contains("0-100");
    }

    // Decomposing sets accents apart from their letters.
    private static String fold(String heading) {
        return Normalizer.normalize(heading, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
    }
}
