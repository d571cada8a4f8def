package io.sacn4j.tools.doctor.report;

import io.sacn4j.tools.doctor.traffic.TrafficTracker;
import io.sacn4j.tools.event.Blindness;

/** What the checks share while one report is made. */
public record ReportContext(ReportTime time, TrafficTracker traffic, LocalNetwork localNetwork, TailLoss tailLoss) {

    public Blindness.Losses losses() {
        return traffic.blindness.losses();
    }

    public boolean isCapture() {
        return traffic.isCapture;
    }
}
