package io.sacn4j.monitor.rig;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.RemoteSource;
import java.util.List;
import java.util.stream.IntStream;

/** A universe's output, with the fields of the {@code levels} event of {@code sacn listen --json}. */
public record LevelsJson(
        double t, String event, int universe, List<Integer> levels, List<Integer> owners, List<SourceJson> sources) {

    static LevelsJson of(Frame frame, double seconds) {
        List<RemoteSource> sources = frame.sources();
        return new LevelsJson(
                seconds,
                "levels",
                frame.universe(),
                IntStream.of(frame.levels()).boxed().toList(),
                IntStream.rangeClosed(1, E131.SLOTS)
                        .mapToObj(frame::owner)
                        .map(owner -> owner == null ? -1 : sources.indexOf(owner))
                        .toList(),
                sources.stream().map(SourceJson::of).toList());
    }
}
