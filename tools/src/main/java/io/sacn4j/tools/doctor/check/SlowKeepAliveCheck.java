package io.sacn4j.tools.doctor.check;

import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.traffic.ObservedStream;
import io.sacn4j.tools.doctor.traffic.TrafficTracker;
import io.sacn4j.tools.words.Words;
import java.util.HashSet;
import java.util.Set;

/** Finds sources that pause for longer than the standard allows. */
public final class SlowKeepAliveCheck implements Check {
    private static final Fault SLOW = new Fault(
            "slow",
            facts -> facts.who() + " pauses for up to " + Words.seconds(facts.worst()) + " between levels" + facts.on()
                    + "; the limit is 1 s. At 2.5 s, which one lost packet can make it, receivers drop the source.",
            facts -> PacingAdvice.orElse(
                    facts, "Set the sender's keep-alive or refresh interval to 800 ms, or have it send continuously."));

    private final Set<ObservedStream> pausedBefore = new HashSet<>();

    public SlowKeepAliveCheck(TrafficTracker traffic, Tallies tallies) {
        traffic.onPauseEnding.add(heard -> {
            ObservedStream stream = heard.stream;
            long nowNanos = heard.nowNanos();
            // One long silence is a dropout. It takes a second in a row to show that this is the source's pace.
            boolean ownPace = heard.digest.levels && (stream.isLive(nowNanos) ? !stream.interrupted : stream.wasSlow);
            // A longer silence of which only a part was seen is neither this fault nor, for sure, a timeout.
            ownPace &= !traffic.blindness.disturbed(stream.levelsNanos, nowNanos, stream.levelsInterface);
            // Live, a packet's time is when it was read, so one pause may be this machine's own.
            if (ownPace && (traffic.isCapture || !pausedBefore.add(stream))) {
                tallies.of(SLOW, heard).atWorst(nowNanos - stream.levelsNanos).add(1, stream.levelsNanos, nowNanos);
            }
        });
    }

    @Override
    public void forget(ObservedStream stream) {
        pausedBefore.remove(stream);
    }
}
