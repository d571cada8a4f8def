package io.sacn4j.tools.doctor.check;

import io.sacn4j.tools.doctor.measure.Thresholds;
import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.FaultDetails;
import io.sacn4j.tools.doctor.report.ReportContext;
import io.sacn4j.tools.doctor.report.ReportTime;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.traffic.ObservedStream;
import io.sacn4j.tools.doctor.traffic.TrafficTracker;
import io.sacn4j.tools.words.Words;

/** Finds sources that fall silent without terminating. */
public final class SourceTimeoutCheck implements Check {
    private static final String STILL_SILENT = "is still silent";

    private static final Fault GONE = new Fault(
            "gone",
            facts -> facts.who() + " stopped sending" + facts.on() + " without terminating" + absence(facts)
                    + ". Receivers wait 2.5 s, then hold, black out or change to a backup.",
            facts -> PacingAdvice.orElse(
                            facts,
                            "Check the device's power, cable and Wi-Fi, and whether its program froze or was killed. If"
                                    + " multicast stops a few minutes after it starts, the switch has IGMP snooping but no querier.")
                    + caveat(facts.context()));

    /** Apart from {@link #GONE}, so that a flood of random CIDs cannot use up the room for real devices. */
    private static final Fault GONE_AT_ONCE = new Fault(
            "gone_at_once",
            facts -> facts.who() + " sent a single packet of levels" + facts.on()
                    + " and fell silent without terminating. Receivers drop it after 2.5 s.",
            "Have the sender repeat its levels at least once a second and terminate when it is"
                    + " done. If there are many such senders, find the program that makes a new CID for each packet.");

    private static final Fault GONE_UNSEEN = new Fault(
            "gone_unseen",
            facts -> facts.who() + " stopped sending" + facts.on() + absence(facts)
                    + ". It stopped at a time when the doctor could not see, so it may have terminated cleanly.",
            "Nothing, if somebody stopped it. Otherwise check the device's power, cable and Wi-Fi, and whether its"
                    + " program froze or was killed.");

    public SourceTimeoutCheck(TrafficTracker traffic, Tallies tallies) {
        traffic.onPauseEnding.add(heard -> {
            long pause = heard.nowNanos() - heard.stream.levelsNanos;
            if (!heard.stream.isLive(heard.nowNanos())) {
                tallies.of(heard.stream.mayHaveEndedUnseen() ? GONE_UNSEEN : GONE, heard)
                        .atWorst(pause)
                        .add(1, heard.stream.levelsNanos + Thresholds.TIMEOUT);
            }
        });
    }

    @Override
    public void judgeStream(ObservedStream stream, ReportTime time, Tallies into) {
        // The end of each run of a script is part of its changing-cid finding.
        if (stream.isAwaited()
                && !stream.isLive(time.nanos())
                && !stream.device().isRerun()) {
            Fault fault = stream.mayHaveEndedUnseen() ? GONE_UNSEEN : stream.levelPackets == 1 ? GONE_AT_ONCE : GONE;
            into.ofStream(fault, stream.device(), stream)
                    .suchAs(STILL_SILENT)
                    .add(1, stream.levelsNanos + Thresholds.TIMEOUT);
        }
    }

    /** Losses of the listener's own that have no time, or no count, cannot excuse one silence rather than another. */
    private static String caveat(ReportContext context) {
        if (!context.isCapture() && context.losses().dropped().isEmpty()) {
            return " This machine cannot count the packets that it drops itself, so on a large rig try again with"
                    + " fewer universes before you suspect the device.";
        }
        long lost = context.isCapture() ? context.losses().dropped().orElse(0) : 0;
        return lost == 0
                ? ""
                : " But the capture itself lost at least " + Words.count(lost, "packet")
                        + ", which may be the whole cause. Capture again without loss before you suspect the device.";
    }

    private static String absence(FaultDetails facts) {
        String returned = "came back after " + (facts.tally().total > 1 ? "up to " : "") + Words.seconds(facts.worst());
        if (facts.example().isEmpty()) {
            return ", and " + returned;
        }
        return facts.worst() == 0 ? ", and " + STILL_SILENT : "; it " + returned + ", and is silent again";
    }
}
