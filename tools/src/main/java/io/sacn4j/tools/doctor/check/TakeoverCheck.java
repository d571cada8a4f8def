package io.sacn4j.tools.doctor.check;

import io.sacn4j.tools.doctor.priority.PriorityRanker;
import io.sacn4j.tools.doctor.priority.Takeover;
import io.sacn4j.tools.doctor.priority.TakeoverDetector;
import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.report.Tally;
import io.sacn4j.tools.words.Words;

/** Notes who took which slots from whom. Two devices share one finding, however often the slots change hands. */
public final class TakeoverCheck implements Check {
    private static final Fault TAKEOVER = new Fault(
            "takeover",
            facts -> facts.example()
                    + (facts.tally().total == 1
                            ? ""
                            : " In all the two had " + facts.count("takeover") + facts.on() + ". The last: "
                                    + facts.tally().latestExample),
            "Nothing, if it is meant. Otherwise lower the priority of the source that took over, or stop its"
                    + " output on these universes.");

    public TakeoverCheck(PriorityRanker ranker, Tallies tallies) {
        TakeoverDetector.watch(ranker, takeover -> {
            Tally tally = tallies.ofPair(TAKEOVER, takeover.winner(), takeover.loser())
                    .on(takeover.universe());
            tally.latestExample = describe(takeover);
            tally.suchAs(tally.latestExample).add(1, takeover.nanos());
        });
    }

    private static String describe(Takeover takeover) {
        return takeover.winner().describe() + " took " + Words.slots(takeover.slots()) + " of universe "
                + takeover.universe()
                + " from " + takeover.loser().describe() + " at " + Words.seconds(takeover.nanos()) + ", with "
                + (takeover.byAddress() ? "per-address priority " : "priority ") + takeover.winningPriority()
                + " against " + takeover.losingPriority() + ".";
    }
}
