package io.sacn4j.tools.doctor.check;

import io.sacn4j.SacnSettings;
import io.sacn4j.internal.link.BufferAdvice;
import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.ReportContext;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.words.Words;

/** Finds drops at the doctor's own socket. */
public final class LocalDropsCheck implements Check {
    private static final Fault DROPS = new Fault(
            "",
            facts -> "This machine dropped at least "
                    + Words.count(facts.context().losses().total(), "datagram")
                    + " because it did not read them in time. The network delivered them.",
            facts ->
                    "Close programs that the show does not need, choose fewer universes, have the senders spread their frames (--pace for sacn), or"
                            + " allow a larger socket buffer. "
                            + BufferAdvice.raiseLimit(
                                    SacnSettings.builder().build().receiveBufferBytes())
                            + " Until then these drops can hide the network's.");

    @Override
    public void judgeAll(ReportContext context, Tallies into) {
        if (!context.isCapture()) {
            into.of(DROPS).add(context.traffic().point.growth);
        }
    }
}
