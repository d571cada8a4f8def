package io.sacn4j.tools.doctor;

import io.sacn4j.protocol.UniverseSet;
import java.util.Locale;

/** Numbers and lists as a sentence has them. */
final class Words {
    private static final int LIST_LENGTH = 40;

    private Words() {}

    static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    static String seconds(long nanos) {
        return String.format(Locale.ROOT, "%.1f s", (double) nanos / Thresholds.SECOND);
    }

    static String universes(UniverseSet universes) {
        String list = universes.toString();
        if (list.length() > LIST_LENGTH) {
            return count(universes.size(), "universe") + " (" + list.substring(0, list.lastIndexOf(',', LIST_LENGTH))
                    + ",...)";
        }
        return (universes.size() == 1 ? "universe " : "universes ") + list;
    }
}
