package io.sacn4j.monitor.timeline;

import io.sacn4j.monitor.state.SourceLabel;
import io.sacn4j.monitor.state.SourceNumbers;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.tools.event.Mark;
import io.sacn4j.tools.filter.TrafficFilter;
import io.sacn4j.tools.observer.Observer;
import io.sacn4j.tools.words.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Mark} as a page gets it.
 *
 * @param universe the one to show for it, or 0
 * @param address the slot to show for it, or 0
 */
public record TimelineMark(
        long nanos,
        String kind,
        boolean alarming,
        @Nullable SourceLabel source,
        String text,
        String universes,
        int universe,
        int address) {
    /** Ten for each button that fits a wide timeline. Zooming in brings out the rest. */
    public static final int MAX_MARKS = 500;

    /** Lists the marks between two times, oldest first. */
    public static List<TimelineMark> between(Observer observer, long fromNanos, long toNanos, SourceNumbers numbers) {
        return observer.marks(TrafficFilter.ALL, fromNanos, toNanos, MAX_MARKS).stream()
                .map(mark -> of(mark, numbers))
                .toList();
    }

    private static TimelineMark of(Mark mark, SourceNumbers numbers) {
        RemoteSource source = mark.source();
        return new TimelineMark(
                mark.nanos(),
                Words.code(mark.kind()),
                mark.alarming(),
                source == null ? null : numbers.label(source),
                mark.text(),
                Words.ranges(mark.universes()),
                mark.universe(),
                mark.slots().isEmpty() ? 0 : mark.slots().get(0));
    }
}
