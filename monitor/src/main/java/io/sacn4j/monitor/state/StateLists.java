package io.sacn4j.monitor.state;

import io.sacn4j.monitor.levels.Seconds;
import io.sacn4j.tools.event.EventStore;
import io.sacn4j.tools.words.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The costly lists of one moment, each made at most once however many pages show it. One thread uses it. */
public final class StateLists {
    /** A lost source as a page shows it. */
    public record LossNotice(SourceLabel source, String address, String universes, double seconds) {}

    public final ReceivedState state;
    public final UniverseList universes;
    public final Diagnosis diagnosis;
    public final List<LossNotice> lost;

    private final List<EventStore.Loss> losses;
    private @Nullable Overview overview;
    private @Nullable DeviceList sources;
    private @Nullable List<Diagnosis.Item> findings;

    StateLists(ReceivedState state, Diagnosis diagnosis, List<EventStore.Loss> losses) {
        this.state = state;
        this.diagnosis = diagnosis;
        this.losses = EventStore.Loss.bySource(losses);
        universes = UniverseList.of(state);
        lost = this.losses.stream()
                .map(loss -> new LossNotice(
                        state.sourceNumbers().label(loss.source()),
                        Words.host(loss.source().address().getAddress()),
                        Words.ranges(loss.universes()),
                        Seconds.of(loss.nanos())))
                .toList();
    }

    public Overview overview() {
        if (overview == null) {
            overview = Overview.of(universes, diagnosis, losses, state.sourceNumbers());
        }
        return overview;
    }

    public DeviceList sources() {
        if (sources == null) {
            sources = DeviceList.of(state, losses);
        }
        return sources;
    }

    public List<Diagnosis.Item> findings() {
        if (findings == null) {
            findings = diagnosis.items();
        }
        return findings;
    }
}
