package io.sacn4j.tools.doctor.check;

import io.sacn4j.protocol.E131;
import io.sacn4j.tools.doctor.measure.Thresholds;
import io.sacn4j.tools.doctor.priority.PriorityRanker;
import io.sacn4j.tools.doctor.priority.RankedStream;
import io.sacn4j.tools.doctor.priority.Ranking;
import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.report.Tally;
import io.sacn4j.tools.doctor.traffic.ObservedStream;
import io.sacn4j.tools.words.Words;
import java.util.BitSet;

/**
 * Notes who took which slots from a source that goes on sending. Two devices share one finding, however often the
 * slots change hands.
 */
public final class TakeoverCheck implements Check {
    private static final Fault TAKEOVER = new Fault(
            "takeover",
            facts -> facts.example()
                    + (facts.tally().total == 1
                            ? ""
                            : " In all the two had " + facts.count("takeover") + facts.on() + ". The last: "
                                    + facts.tally().latestExample),
            "Nothing, if it is meant. Otherwise lower the priority of the source that took over, or stop its"
                    + " output on these universes." + StageCaution.HANDS_OVER);

    private final Tallies tallies;

    /** A ranker has room for one such check, as the contenders hold its state. */
    public TakeoverCheck(PriorityRanker ranker, Tallies tallies) {
        this.tallies = tallies;
        ranker.onRanked.add(this::take);
    }

    private void take(Ranking ranking) {
        for (int i = 0; i < ranking.contenders.size(); i++) {
            RankedStream contender = ranking.contenders.get(i);
            // Sources that are first heard together take nothing from each other, whichever was heard first.
            if (contender.slotCount() == 0 || isNew(contender.stream, ranking.nowNanos)) {
                contender.held.clear();
            } else {
                follow(contender, ranking);
            }
        }
    }

    private void follow(RankedStream contender, Ranking ranking) {
        contender.held.clear(contender.slotCount(), E131.SLOTS);
        for (int slot = 0; slot < contender.slotCount(); slot++) {
            RankedStream owner = ranking.owner(slot);
            if (owner == contender || ranking.isAtTop(contender, slot)) {
                contender.held.set(slot);
            } else if (contender.held.get(slot)) {
                if (owner == null || contender.priority(slot) < 0 || !contender.stream.meets(owner.stream)) {
                    contender.held.clear(slot);
                } else if (isCertain(owner.stream, contender.stream, ranking)) {
                    report(owner, contender, slot, ranking);
                }
            }
        }
    }

    /** The loser may have died, and a newcomer's per-address priorities may yet give the slots back. */
    private static boolean isCertain(ObservedStream winner, ObservedStream loser, Ranking ranking) {
        long nowNanos = ranking.nowNanos;
        return loser.levelsNanos >= changedNanos(winner, loser, nowNanos)
                && (ranking.last || !isNew(winner, nowNanos) || winner.claim.hasAddressPriorities(nowNanos));
    }

    private void report(RankedStream winner, RankedStream loser, int first, Ranking ranking) {
        BitSet slots = new BitSet();
        for (int slot = first; slot >= 0; slot = loser.held.nextSetBit(slot + 1)) {
            slots.set(
                    slot, ranking.owner(slot) == winner && loser.priority(slot) >= 0 && !ranking.isAtTop(loser, slot));
        }
        loser.held.andNot(slots);
        long nowNanos = ranking.nowNanos;
        long nanos = changedNanos(winner.stream, loser.stream, nowNanos);
        boolean byAddress =
                winner.stream.claim.hasAddressPriorities(nowNanos) || loser.stream.claim.hasAddressPriorities(nowNanos);
        Tally tally = tallies.ofPair(TAKEOVER, winner.stream.device(), loser.stream.device());
        tally.latestExample = winner.stream.device().describe() + " took " + Words.slots(slots) + " of universe "
                + winner.stream.number + " from " + loser.stream.device().describe() + " at " + Words.seconds(nanos)
                + ", with " + (byAddress ? "per-address priority " : "priority ") + winner.priority(first)
                + " against " + loser.priority(first) + ".";
        tally.on(winner.stream.number).suchAs(tally.latestExample).add(1, nanos);
    }

    private static long changedNanos(ObservedStream one, ObservedStream other, long nowNanos) {
        return Math.max(one.claim.changedNanos(nowNanos), other.claim.changedNanos(nowNanos));
    }

    private static boolean isNew(ObservedStream stream, long nowNanos) {
        return nowNanos - stream.liveSinceNanos < Thresholds.NEWCOMER;
    }
}
