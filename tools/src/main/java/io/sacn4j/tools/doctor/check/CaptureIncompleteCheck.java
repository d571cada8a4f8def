package io.sacn4j.tools.doctor.check;

import io.sacn4j.tools.doctor.host.ListeningPoint;
import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.ReportContext;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.words.Words;

/** Notes what the capturing program dropped or cut short. */
public final class CaptureIncompleteCheck implements Check {
    private static final Fault INCOMPLETE = new Fault(
            "",
            facts -> message(facts.context().losses()),
            "Capture again with whole packets and a larger buffer, such as tcpdump -s 0 -B 65536 udp port 5568.");

    @Override
    public void judgeAll(ReportContext context, Tallies into) {
        if (context.isCapture()) {
            into.of(INCOMPLETE).add(context.traffic().point.growth);
        }
    }

    private static String message(ListeningPoint.Losses losses) {
        long dropped = losses.dropped().orElse(0);
        String drops = dropped == 0 ? "" : "dropped at least " + Words.count(dropped, "packet");
        String cuts =
                losses.cut() == 0 ? "" : "cut " + Words.count(losses.cut(), "UDP frame") + " short at its snap length";
        return "The capturing program " + drops + (drops.isEmpty() || cuts.isEmpty() ? "" : " and ") + cuts
                + ". That is no fault of the network or the senders.";
    }
}
