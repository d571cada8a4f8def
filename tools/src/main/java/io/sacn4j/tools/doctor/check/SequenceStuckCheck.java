package io.sacn4j.tools.doctor.check;

import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.ReportTime;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.traffic.ObservedStream;
import io.sacn4j.tools.doctor.traffic.StreamPath;

/** Finds senders whose sequence number does not move. */
public final class SequenceStuckCheck implements Check {
    private static final Fault STUCK = new Fault(
            "stuck",
            facts -> facts.who() + " does not advance its sequence number" + facts.on()
                    + ". Receivers that check it drop these " + facts.packets() + " as repeats.",
            "Turn off the sequence check in the receivers, where they allow it. The cure is to update the"
                    + " sender's software or firmware." + StageCaution.RESTARTS);

    @Override
    public void judgePath(ObservedStream stream, StreamPath path, ReportTime time, Tallies into) {
        if (path.sequences.stuck.total > 0 && !path.sequences.hasTwins()) {
            into.ofStream(STUCK, path.device, stream).add(path.sequences.stuck);
        }
    }
}
