package io.sacn4j.monitor.timeline;

import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.history.History;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/** Finds the next or previous picture of some universes. A desk's frame for many of them is one step, not one each. */
public final class FrameSteps {
    /** Longer than a desk takes to send its universes, and shorter than the time between two of its frames. */
    private static final long BURST_NANOS = 10_000_000;

    private record Change(int universe, long nanos) {}

    private FrameSteps() {}

    /** Returns when the next picture is complete. */
    public static OptionalLong next(History history, UniverseSet universes, long nanos) {
        OptionalLong first = history.frameAfter(universes, nanos);
        if (first.isEmpty() || universes.size() == 1) {
            return first;
        }
        long firstNanos = first.getAsLong();
        return OptionalLong.of(
                endOfBurst(changes(history, universes, firstNanos - 1, firstNanos + BURST_NANOS), firstNanos));
    }

    /** Returns the last moment of the previous picture. Its first may be minutes back, and far from what is sought. */
    public static OptionalLong previous(History history, UniverseSet universes, long nanos) {
        OptionalLong last = history.frameBefore(universes, nanos + 1);
        if (last.isEmpty()) {
            return last;
        }
        long lastNanos = last.getAsLong();
        List<Change> changes = universes.size() == 1
                ? new ArrayList<>()
                : changes(history, universes, lastNanos - BURST_NANOS, lastNanos);
        Collections.reverse(changes);
        return OptionalLong.of(endOfBurst(changes, lastNanos) - 1);
    }

    /** Follows the changes until a universe changes for the second time. */
    private static long endOfBurst(List<Change> changes, long startNanos) {
        Set<Integer> changed = new HashSet<>();
        long endNanos = startNanos;
        for (Change change : changes) {
            if (!changed.add(change.universe)) {
                break;
            }
            endNanos = change.nanos;
        }
        return endNanos;
    }

    private static List<Change> changes(History history, UniverseSet universes, long afterNanos, long toNanos) {
        List<Change> changes = new ArrayList<>();
        history.frames(universes, afterNanos, toNanos, (frame, nanos) -> {
            if (nanos > afterNanos) {
                changes.add(new Change(frame.universe(), nanos));
            }
        });
        return changes;
    }
}
