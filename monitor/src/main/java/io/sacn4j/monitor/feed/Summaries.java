package io.sacn4j.monitor.feed;

import io.sacn4j.monitor.levels.FlickerFinder;
import io.sacn4j.monitor.rig.Census;
import io.sacn4j.monitor.rig.Diagnosis;
import io.sacn4j.monitor.rig.EventLog;
import io.sacn4j.monitor.rig.Overview;
import io.sacn4j.monitor.rig.Rig;
import io.sacn4j.monitor.rig.SourceJson;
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

    private final Rig rig;
    private final Census census;
    private final Diagnosis diagnosis;
    private final long rateStartNanos;
    private final long rateStartCount;
    private @Nullable Overview overview;
    private @Nullable List<Diagnosis.Item> findings;
    private @Nullable List<EventLog.Line> log;

    Summaries(Rig rig, long nowNanos, @Nullable Summaries previous) {
        this.rig = rig;
        takenNanos = nowNanos;
        logVersion = rig.log.version();
        census = rig.census();
        diagnosis = rig.diagnosis();
        flicker = rig.flicker.report();
        long received = rig.statistics().received();
        long rate;
        if (previous != null && nowNanos - previous.rateStartNanos < Hub.SECOND_NANOS) {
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
                census.rows().stream().filter(row -> !row.sources().isEmpty()).count(),
                census.rows().stream()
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
            overview = rig.overview(census, diagnosis);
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
            log = rig.log.lines();
        }
        return log;
    }
}
