package io.sacn4j.monitor.state;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import io.sacn4j.tools.receive.LevelsEvent;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A universe's output, with the fields of the {@code levels} event of {@code sacn listen --json}. */
public record LevelsJson(
        double t, String event, int universe, List<Integer> levels, List<Integer> owners, List<SourceJson> sources) {

    public static LevelsJson of(Frame frame, double seconds) {
        LevelsEvent merged = new LevelsEvent(frame);
        return new LevelsJson(
                seconds,
                "levels",
                merged.universe(),
                each(merged::level),
                each(merged::owner),
                merged.sources().stream().map(SourceJson::of).toList());
    }

    private static List<Integer> each(IntUnaryOperator ofAddress) {
        return IntStream.rangeClosed(1, E131.SLOTS).map(ofAddress).boxed().toList();
    }
}
