package io.sacn4j.tools.doctor.check;

import io.sacn4j.tools.doctor.measure.Thresholds;
import io.sacn4j.tools.doctor.priority.PriorityRanker;
import io.sacn4j.tools.doctor.priority.RankedStream;
import io.sacn4j.tools.doctor.priority.Ranking;
import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.ReportTime;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.report.Tally;
import io.sacn4j.tools.doctor.traffic.Device;
import io.sacn4j.tools.doctor.traffic.ObservedStream;
import java.util.IdentityHashMap;

/** Finds the sources that share the top priority of an address. */
public final class PriorityTieCheck implements Check {
    private static final Fault TIE = new Fault(
            "tie",
            facts -> facts.who() + " and " + facts.rival() + " contend at the top priority" + facts.on() + ", such as "
                    + facts.example()
                    + ". Most receivers give the higher level, so neither can take a light down; some flicker.",
            "Give the device that should be in control a higher priority, or stop the other on these"
                    + " universes. If a highest-takes-precedence merge is what you want, leave it."
                    + StageCaution.HANDS_OVER);

    /** One stream's tie with an older one. */
    private static final class Tie {
        final ObservedStream stream;
        final ObservedStream rival;
        final long sinceNanos;
        int address;
        int priority;

        /** The level packets that the stream had sent when the tie was last counted. */
        long countedPackets;

        Tie(ObservedStream stream, ObservedStream rival, long sinceNanos) {
            this.stream = stream;
            this.rival = rival;
            this.sinceNanos = sinceNanos;
            this.countedPackets = stream.levelPackets;
        }

        /** Both must have spoken, as a source that has died stays in the merge for a while. */
        boolean hasLasted(long lengthNanos) {
            return stream.wasWatched(sinceNanos, Math.min(stream.levelsNanos, rival.levelsNanos), lengthNanos);
        }
    }

    private final IdentityHashMap<ObservedStream, Tie> ties = new IdentityHashMap<>();
    private final Tallies tallies;

    public PriorityTieCheck(PriorityRanker ranker, Tallies tallies) {
        this.tallies = tallies;
        ranker.onRanked.add(ranking -> {
            for (int i = 0; i < ranking.contenders.size(); i++) {
                follow(ranking.contenders.get(i), ranking);
            }
        });
    }

    /** Enters a tie that the end of a short examination leaves unresolved. */
    @Override
    public void judgeStream(ObservedStream stream, ReportTime time, Tallies into) {
        Tie tie = ties.get(stream);
        if (tie != null
                && time.conclusive()
                && stream.isLive(time.nanos())
                && tie.rival.isLive(time.nanos())
                && time.nanos() < 2 * Thresholds.TIE
                && tie.hasLasted(Thresholds.NEWCOMER)) {
            note(tie, into);
        }
    }

    @Override
    public void forget(ObservedStream stream) {
        ties.remove(stream);
    }

    /** Looks for the first slot in which the contender equals the owner, if one receiver hears both. */
    private void follow(RankedStream contender, Ranking ranking) {
        RankedStream apart = contender;
        for (int slot = 0; slot < contender.slotCount(); slot++) {
            RankedStream owner = ranking.owner(slot);
            if (owner != null && owner != contender && owner != apart && ranking.isAtTop(contender, slot)) {
                if (contender.stream.meets(owner.stream)) {
                    prolong(contender, owner.stream, slot, ranking.nowNanos);
                    return;
                }
                apart = owner;
            }
        }
        ties.remove(contender.stream);
    }

    private void prolong(RankedStream contender, ObservedStream rival, int slot, long nowNanos) {
        Tie tie = ties.get(contender.stream);
        if (tie == null || tie.rival != rival) {
            tie = new Tie(contender.stream, rival, nowNanos);
            ties.put(contender.stream, tie);
        }
        tie.address = slot + 1;
        tie.priority = contender.priority(slot);
        if (tie.hasLasted(Thresholds.TIE)) {
            note(tie, tallies);
            tie.countedPackets = tie.stream.levelPackets;
        }
    }

    private static void note(Tie tie, Tallies into) {
        ObservedStream stream = tie.stream;
        Device one = stream.device();
        Device other = tie.rival.device();
        Tally tally = one.precedes(other) ? into.ofPair(TIE, one, other) : into.ofPair(TIE, other, one);
        if (tally.example.isEmpty()) {
            tally.example =
                    "priority " + tie.priority + " for address " + tie.address + " of universe " + stream.number;
        }
        tally.on(stream.number).add(stream.levelPackets - tie.countedPackets, tie.sinceNanos, stream.levelsNanos);
    }
}
