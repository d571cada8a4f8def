package io.sacn4j.monitor.state;

import io.sacn4j.protocol.DiscoveredSource;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.history.ObservedReceiver;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Where to read what is received, in the present or at a past moment. Every view is made from one of these, so it
 * needs no code of its own for the past.
 */
public record ReceivedState(
        ObservedReceiver receiver, Supplier<List<DiscoveredSource>> announced, SourceNumbers sourceNumbers) {

    public UniverseSet universes() {
        return receiver.activeUniverses().plus(receiver.previewUniverses());
    }

    /** Returns a universe's sources, followed by those that send it only preview data. */
    public List<SourceStatus> sources(int universe) {
        List<SourceStatus> all = new ArrayList<>(receiver.sources(universe));
        all.addAll(previewsBeside(all, universe));
        return all;
    }

    /** Describes a universe, with the slots of the source that has this number, or of the output if none has. */
    public UniverseDetail detail(int universe, int address, int shownSource) {
        List<SourceStatus> live = receiver.sources(universe);
        return UniverseDetail.of(
                universe,
                address,
                receiver.frame(universe).orElse(null),
                live,
                previewsBeside(live, universe),
                receiver.universes().contains(universe),
                shownSource,
                sourceNumbers);
    }

    /** A source that has just turned to preview is still in the live output, and is listed only there. */
    private List<SourceStatus> previewsBeside(List<SourceStatus> live, int universe) {
        return receiver.previewSources(universe).stream()
                .filter(preview -> live.stream()
                        .noneMatch(each ->
                                each.source().cid().equals(preview.source().cid())))
                .toList();
    }
}
