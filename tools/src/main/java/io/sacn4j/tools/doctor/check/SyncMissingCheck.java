package io.sacn4j.tools.doctor.check;

import io.sacn4j.tools.doctor.measure.Thresholds;
import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.ReportTime;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.traffic.ObservedStream;
import io.sacn4j.tools.doctor.traffic.SyncTimes;
import io.sacn4j.tools.doctor.traffic.TrafficTracker;

/** Finds levels that name a sync address on which nothing comes. */
public final class SyncMissingCheck implements Check {
    private static final Fault MISSING = new Fault(
            "sync_missing",
            facts -> facts.who() + " sends data" + facts.on() + " that names sync address " + facts.example()
                    + ", but no sync packet came for it. Receivers run unsynchronized, and some show nothing.",
            "Turn on sync output in the sender, or set its sync address to 0. If it is on, check"
                    + " that the switches forward the sync address's group. Lights that were waiting for it then show these levels, so agree it with whoever runs the stage.");

    private final SyncTimes sync;

    public SyncMissingCheck(TrafficTracker traffic, Tallies tallies) {
        this.sync = traffic.sync;
        traffic.onLevels.add(heard -> {
            if (sync.isOverdue(heard.stream) && !sync.hasHadSync(heard.stream)) {
                note(heard.stream, tallies);
            }
        });
    }

    /** Enters a stream that was too short to become overdue, but ran for a second and never had its sync. */
    @Override
    public void judgeStream(ObservedStream stream, ReportTime time, Tallies into) {
        if (stream.syncAddress != 0
                && !sync.isOverdue(stream)
                && !sync.hasHadSync(stream)
                && stream.wasWatched(stream.syncSinceNanos, stream.levelsNanos, Thresholds.SECOND)
                && stream.wasWatched(stream.syncSinceNanos, time.nanos(), Thresholds.TIMEOUT)) {
            note(stream, into);
        }
    }

    private static void note(ObservedStream stream, Tallies into) {
        into.ofStream(MISSING, stream.device(), stream)
                .suchAs(stream.syncAddress)
                .add(1, stream.syncSinceNanos, stream.levelsNanos);
    }
}
