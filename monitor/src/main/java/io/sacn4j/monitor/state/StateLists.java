package io.sacn4j.monitor.state;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The costly lists of one moment, each made at most once however many pages show it. One thread uses it. */
public final class StateLists {
    public final ReceivedState state;
    public final UniverseList universes;
    public final Diagnosis diagnosis;
    public final List<LostSources.Notice> lost;

    private final List<LostSources.Loss> losses;
    private @Nullable Overview overview;
    private @Nullable DeviceList sources;
    private @Nullable List<Diagnosis.Item> findings;

    StateLists(ReceivedState state, Diagnosis diagnosis, List<LostSources.Loss> losses) {
        this.state = state;
        this.diagnosis = diagnosis;
        this.losses = losses;
        universes = UniverseList.of(state);
        lost = losses.stream().map(loss -> loss.notice(state.sourceNumbers())).toList();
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
