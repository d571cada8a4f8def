package io.sacn4j.tools.doctor.report;

import io.sacn4j.tools.doctor.host.ListeningPoint;
import io.sacn4j.tools.doctor.traffic.TrafficTracker;

/** What the checks share while one report is made. */
public record ReportContext(
        ReportTime time,
        TrafficTracker traffic,
        ListeningPoint.Losses losses,
        ListeningPoint.LocalNetwork localNetwork,
        TailLoss tailLoss) {
    public boolean isCapture() {
        return traffic.point.isCapture();
    }
}
