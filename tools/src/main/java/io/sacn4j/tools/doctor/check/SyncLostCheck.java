package io.sacn4j.tools.doctor.check;

import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.traffic.ObservedStream;
import io.sacn4j.tools.doctor.traffic.SyncTimes;
import io.sacn4j.tools.doctor.traffic.TrafficTracker;

/** Finds levels that go on after their sync packets have stopped. */
public final class SyncLostCheck implements Check {
    private static final Fault LOST = new Fault(
            "sync_lost",
            facts -> "Sync packets for address " + facts.example() + " stopped for 2.5 s or more while " + facts.who()
                    + " went on sending" + facts.on()
                    + ". Receivers freeze until sync returns, unless force-sync is set.",
            "Check the device that sends the sync packets, and that the switches still forward the"
                    + " sync address's group. Set force-sync in the source to keep the lights moving without sync. Frozen lights then jump to the present levels, so agree it with whoever runs the stage.");

    public SyncLostCheck(TrafficTracker traffic, Tallies tallies) {
        SyncTimes sync = traffic.sync;
        traffic.onLevels.add(heard -> {
            ObservedStream stream = heard.stream;
            if (sync.isOverdue(stream) && sync.hasHadSync(stream)) {
                tallies.of(LOST, heard)
                        .suchAs(stream.syncAddress)
                        .add(1, sync.waitingSinceNanos(stream), heard.nowNanos());
            }
        });
    }
}
