package io.sacn4j.tools.doctor.check;

import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.doctor.measure.Thresholds;
import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.FaultDetails;
import io.sacn4j.tools.doctor.report.ReportContext;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.traffic.TrafficTracker;
import io.sacn4j.tools.event.Blindness;

/** Notes chosen or announced universes that have no data, while others do. */
public final class SilentUniverseCheck implements Check {
    private static final Fault SILENT = new Fault(
            "",
            facts -> "No data came" + facts.on() + ".",
            facts -> "If there should be some, check the sender's patch and output settings, and whether it unicasts"
                    + " them to another host."
                    + (isPastABurst(facts)
                            ? " If they are the end of a large frame, they may overflow a queue on the way. "
                                    + PacingAdvice.PACE
                            : ""));

    private static final Fault TAIL_UNHEARD = new Fault(
            "tail_unheard",
            facts -> PacingAdvice.unheardEnd(facts),
            "Nothing, if the listening machine did not join their groups. Otherwise the burst overflows a queue"
                    + " on the way, or a switch's IGMP table is full. " + PacingAdvice.PACE);

    @Override
    public void judgeAll(ReportContext context, Tallies into) {
        TrafficTracker traffic = context.traffic();
        context.tailLoss().enterUnheard(false, TAIL_UNHEARD, into);
        long nowNanos = context.time().nanos();
        boolean watched =
                traffic.blindness.hasSeen(0, nowNanos, Math.min(nowNanos, Thresholds.TIMEOUT), Blindness.ANY_INTERFACE);
        if (context.time().hasListened() && watched && !traffic.isSilent()) {
            UniverseSet silent = traffic.chosen
                    .minus(traffic.heardUniverses())
                    .minus(context.tailLoss().unheard());
            into.of(SILENT).on(silent).add(silent.size(), 0, context.time().nanos());
        }
    }

    private static boolean isPastABurst(FaultDetails facts) {
        UniverseSet heard = facts.context().traffic().heardUniverses();
        return heard.size() >= Thresholds.BURST_PACKETS
                && facts.universes().stream().min().orElse(0)
                        > heard.stream().max().orElse(0);
    }
}
