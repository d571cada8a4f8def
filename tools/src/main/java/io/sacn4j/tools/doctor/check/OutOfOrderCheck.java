package io.sacn4j.tools.doctor.check;

import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.ReportTime;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.report.Tally;
import io.sacn4j.tools.doctor.sequence.SequenceHistory;
import io.sacn4j.tools.doctor.traffic.ObservedStream;
import io.sacn4j.tools.doctor.traffic.StreamPath;

/** Finds packets that come after later ones, or use a number again. */
public final class OutOfOrderCheck implements Check {
    private static final Fault LATE = new Fault(
            "late",
            facts -> facts.packets() + " from " + facts.who() + " came out of order or with a used sequence number"
                    + facts.on() + ". Receivers drop such packets.",
            "Look for Wi-Fi, bonded links or a loop between switches. If there are none, the sender"
                    + " numbers its packets wrongly: update it." + StageCaution.RESTARTS);

    private static final Fault COUNTER = new Fault(
            "late_by_counter",
            facts -> facts.who() + " numbers so many packets from one counter that each step" + facts.on()
                    + " looks like one back. Receivers drop " + facts.packets() + " as late.",
            "The network is not at fault. Have the sender count each universe alone, which may take an update. A"
                    + " number of universes just short of a multiple of 256 is what sets this off."
                    + StageCaution.RESTARTS);

    @Override
    public void judgePath(ObservedStream stream, StreamPath path, ReportTime time, Tallies into) {
        SequenceHistory numbers = path.sequences;
        if ((numbers.isOneMovingCounter() || numbers.stepsBack())
                && !numbers.isDoubled()
                && numbers.overtaken.total + numbers.stale.total > 0) {
            Tally tally = into.ofStream(numbers.stepsBack() ? COUNTER : LATE, path.device, stream);
            tally.add(numbers.overtaken);
            tally.add(numbers.stale);
        }
    }
}
