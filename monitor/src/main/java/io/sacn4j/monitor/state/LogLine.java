package io.sacn4j.monitor.state;

import io.sacn4j.monitor.levels.Seconds;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.tools.event.Mark;
import io.sacn4j.tools.words.Words;

/**
 * A line of the log, as a page gets it. Without a source, the tag is -1 and the name and address are empty.
 *
 * @param alarming whether it is a fault rather than an orderly change
 */
public record LogLine(
        double seconds, String text, boolean alarming, String universes, int tag, String name, String address) {
    static LogLine of(Mark mark, SourceNumbers numbers) {
        RemoteSource source = mark.source();
        SourceLabel label = source == null ? new SourceLabel(-1, "") : numbers.label(source);
        return new LogLine(
                Seconds.of(mark.nanos()),
                mark.text(),
                mark.alarming(),
                Words.ranges(mark.universes()),
                label.tag(),
                label.name(),
                source == null ? "" : Words.host(source.address().getAddress()));
    }
}
