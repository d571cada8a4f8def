package io.sacn4j.tools.event;

import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.UniverseSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A point on a timeline, or a line of a log. What one source does to many universes at once is one mark.
 *
 * @param nanos the moment to show for it
 * @param endNanos when it reached its last universe, or a finding was last seen
 * @param universe the one to show for it, or 0
 * @param source who came, went or won; null for a finding or a gap
 * @param slots those of a takeover, from 1
 * @param text what happened, without the source's own name; safe on a terminal, but to be escaped in a page
 * @param alarming whether it is a fault rather than an orderly change
 */
public record Mark(
        long nanos,
        long endNanos,
        Kind kind,
        int universe,
        UniverseSet universes,
        @Nullable RemoteSource source,
        List<Integer> slots,
        String text,
        boolean alarming) {

    /** What a mark is about. */
    public enum Kind {
        TAKEOVER,
        LOST,
        SYNC_LOST,
        GAP,
        FINDING,
        PRIORITIES_LOST,
        SOURCE,
        NOTE
    }
}
