package io.sacn4j.tools.doctor.priority;

import io.sacn4j.protocol.E131;
import io.sacn4j.tools.doctor.measure.Thresholds;
import io.sacn4j.tools.doctor.traffic.ObservedStream;
import java.util.BitSet;
import java.util.function.Consumer;

/** Turns successive rankings into {@link Takeover} events. It knows nothing of findings. */
public final class TakeoverDetector {
    private final Consumer<Takeover> listener;

    private TakeoverDetector(Consumer<Takeover> listener) {
        this.listener = listener;
    }

    /** Tells a listener of each takeover. A ranker has room for one such listener, as the contenders hold its state. */
    public static void watch(PriorityRanker ranker, Consumer<Takeover> listener) {
        ranker.onRanked.add(new TakeoverDetector(listener)::take);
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
        listener.accept(new Takeover(
                changedNanos(winner.stream, loser.stream, nowNanos),
                winner.stream.number,
                winner.stream.device(),
                loser.stream.device(),
                slots,
                winner.priority(first),
                loser.priority(first),
                winner.stream.claim.hasAddressPriorities(nowNanos)
                        || loser.stream.claim.hasAddressPriorities(nowNanos)));
    }

    private static long changedNanos(ObservedStream one, ObservedStream other, long nowNanos) {
        return Math.max(one.claim.changedNanos(nowNanos), other.claim.changedNanos(nowNanos));
    }

    private static boolean isNew(ObservedStream stream, long nowNanos) {
        return nowNanos - stream.liveSinceNanos < Thresholds.NEWCOMER;
    }
}
