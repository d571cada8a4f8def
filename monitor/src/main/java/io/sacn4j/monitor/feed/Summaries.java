package io.sacn4j.monitor.feed;

import io.sacn4j.monitor.levels.FlickerFinder;
import io.sacn4j.monitor.state.Diagnosis;
import io.sacn4j.monitor.state.EventLog;
import io.sacn4j.monitor.state.NetworkState;
import io.sacn4j.monitor.state.Overview;
import io.sacn4j.monitor.state.SourceJson;
import io.sacn4j.monitor.state.UniverseList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The costly snapshots of one moment, each made at most once however many pages show it. One thread uses it. */
final class Summaries {
    /** The numbers that every view shows. */
    record Totals(long universes, long sources, long packetsPerSecond, long problems, int flickerSpikes) {}

    final long takenNanos;
    final long logVersion;
    final Totals totals;
    final FlickerFinder.Report flicker;

    private final NetworkState network;
    private final UniverseList universeList;
    private final Diagnosis diagnosis;
    private final long rateStartNanos;
    private final long rateStartCount;
    private @Nullable Overview overview;
    private @Nullable List<Diagnosis.Item> findings;
    private @Nullable List<EventLog.Line> log;

    Summaries(NetworkState network, long nowNanos, @Nullable Summaries previous) {
        this.network = network;
        takenNanos = nowNanos;
        logVersion = network.log.version();
        universeList = network.universeList();
        diagnosis = network.diagnosis();
        flicker = network.flicker.report();
        long received = network.statistics().received();
        long rate;
        if (previous != null && nowNanos - previous.rateStartNanos < OpenPages.SECOND_NANOS) {
            rateStartNanos = previous.rateStartNanos;
            rateStartCount = previous.rateStartCount;
            rate = previous.totals.packetsPerSecond;
        } else {
            rateStartNanos = nowNanos;
            rateStartCount = received;
            rate = previous == null
                    ? 0
                    : Math.round((received - previous.rateStartCount) * 1e9 / (nowNanos - previous.rateStartNanos));
        }
        totals = new Totals(
                universeList.rows().stream()
                        .filter(row -> !row.sources().isEmpty())
                        .count(),
                universeList.rows().stream()
                        .flatMap(row -> row.sources().stream())
                        .map(SourceJson::cid)
                        .distinct()
                        .count(),
                rate,
                diagnosis.presentProblems(),
                flicker.spikedSlots());
    }

    Overview overview() {
        if (overview == null) {
            overview = network.overview(universeList, diagnosis);
        }
        return overview;
    }

    List<Diagnosis.Item> findings() {
        if (findings == null) {
            findings = diagnosis.items();
        }
        return findings;
    }

    List<EventLog.Line> log() {
        if (log == null) {
            log = network.log.lines();
        }
        return log;
    }
}
