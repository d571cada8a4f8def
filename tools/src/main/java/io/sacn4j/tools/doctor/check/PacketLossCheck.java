package io.sacn4j.tools.doctor.check;

import io.sacn4j.tools.doctor.measure.Occurrences;
import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.FaultDetails;
import io.sacn4j.tools.doctor.report.ReportContext;
import io.sacn4j.tools.doctor.report.ReportTime;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.report.Tally;
import io.sacn4j.tools.doctor.traffic.ObservedStream;
import io.sacn4j.tools.doctor.traffic.StreamPath;
import io.sacn4j.tools.event.Blindness;
import io.sacn4j.tools.words.Words;

/** Finds packets that never came, unless the listener's own drops can explain them all. */
public final class PacketLossCheck implements Check {
    private static final Fault LOSS = new Fault(
            "loss",
            facts -> missing(facts) + "." + pattern(facts),
            facts -> advice(
                    facts,
                    "Look for Wi-Fi, a bad cable, or a slow or overloaded link on the way. In the switches, turn off"
                            + " storm control and energy-efficient Ethernet. Turn on IGMP snooping only together with a"
                            + " querier, or all multicast stops within minutes." + StageCaution.INTERRUPTS));

    private static final Fault PATH_LOSS = new Fault(
            "path_loss",
            facts -> missing(facts) + " on one of its paths, the one from " + facts.tally().variant
                    + ". A receiver that has only that path misses them." + pattern(facts),
            facts -> advice(
                    facts, "Check the cables, switches and any Wi-Fi on that path, before it is the only one left."));

    private static final Fault TAIL_LOST = new Fault(
            "tail_lost",
            facts -> PacingAdvice.unheardEnd(facts),
            facts -> PacingAdvice.PACE
                    + " A switch whose IGMP table is full also drops the groups that were joined last."
                    + caveat(facts.context()));

    /** Linux counts an offloaded run that a socket drops as one, and a run holds up to this many packets. */
    private static final int PACKETS_IN_A_RUN = 128;

    @Override
    public void judgePath(ObservedStream stream, StreamPath path, ReportTime time, Tallies into) {
        Occurrences gaps = path.sequences.lost();
        long lost = gaps.total - (time.conclusive() ? 0 : path.sequences.awaited(time.nanos()));
        if (lost > 0) {
            Tally tally = path.mirrored
                    ? into.of(PATH_LOSS, path.device, path.addresses.origin).on(stream.number)
                    : into.ofStream(LOSS, path.device, stream);
            tally.atWorst(Math.round(10_000.0 * (double) lost / (double) (lost + path.sequences.received)));
            tally.add(lost, gaps.firstNanos, gaps.lastNanos);
        }
    }

    @Override
    public void judgeAll(ReportContext context, Tallies into) {
        context.tailLoss().enterUnheard(true, TAIL_LOST, into);
        if (into.all().stream().mapToLong(tally -> tally.total).sum() <= mostOwnLoss(context)) {
            into.clear();
        }
    }

    private static long mostOwnLoss(ReportContext context) {
        // Frames that were cut short have their times, and so leave no gap that is counted.
        return context.losses().dropped().orElse(0) * (context.isCapture() ? 1 : PACKETS_IN_A_RUN);
    }

    private static String missing(FaultDetails facts) {
        String percent = facts.worst() < 10 ? "under 0.1%" : Words.format("%.1f%%", (double) facts.worst() / 100);
        return facts.packets() + " from " + facts.who() + " went missing" + facts.on() + " (" + percent
                + (facts.universes().size() > 1 ? " on the worst)" : ")");
    }

    private static String pattern(FaultDetails facts) {
        int spared = PacingAdvice.spared(facts);
        return spared == 0
                ? ""
                : " The loss hits the end of each frame and spares the first " + spared
                        + " universes or so: the frame comes as one burst, which overflows a queue on the way.";
    }

    private static String advice(FaultDetails facts, String usual) {
        return (PacingAdvice.spared(facts) > 0 ? PacingAdvice.PACE : usual) + caveat(facts.context());
    }

    /** Says how much of the loss may be the listener's own, with a space before it. */
    private static String caveat(ReportContext context) {
        Blindness.Losses losses = context.losses();
        if (mostOwnLoss(context) > 0) {
            return context.isCapture()
                    ? " The capture itself lost at least " + Words.count(mostOwnLoss(context), "packet")
                            + ", so capture again without loss before you suspect the network."
                    : " Up to " + Words.count(mostOwnLoss(context), "missing packet")
                            + " in this report may be the listening machine's own loss.";
        }
        if (losses.dropped().isPresent()) {
            return (context.isCapture() ? " The capturing" : " This") + " machine's socket dropped nothing.";
        }
        return context.isCapture()
                ? " The file reports no drops of its own, but not every capturing program records them."
                : " This socket back end cannot count its own drops, so a busy listening machine may be the cause.";
    }
}
