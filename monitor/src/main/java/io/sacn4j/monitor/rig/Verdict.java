package io.sacn4j.monitor.rig;

import io.sacn4j.protocol.SourceStatus;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Who won a slot, and why.
 *
 * @param winner an index into the sources, or -1
 * @param offers one for each source, in the same order
 */
public record Verdict(int winner, String reason, List<Offer> offers) {
    /** What a source offers for the slot and what comes of it. The priority is -1 if it does not contend. */
    public record Offer(int level, int priority, String outcome) {}

    /**
     * Explains a slot. The sources are a moment newer than the frame that named its owner, so the winner is worked out
     * from them, and the owner only settles a full tie. That keeps the explanation true to the numbers beside it.
     */
    static Verdict of(int address, List<SourceStatus> sources, int owner, boolean hasOutput) {
        List<Integer> ranking = IntStream.range(0, sources.size())
                .filter(i -> absence(sources.get(i), address, hasOutput).isEmpty())
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(i -> -sources.get(i).priority(address))
                        .thenComparingInt(i -> -sources.get(i).level(address))
                        .thenComparing(i -> i != owner))
                .toList();
        int winner = ranking.isEmpty() ? -1 : ranking.get(0);
        List<Offer> offers = IntStream.range(0, sources.size())
                .mapToObj(i -> {
                    SourceStatus source = sources.get(i);
                    if (!ranking.contains(i)) {
                        return new Offer(source.level(address), -1, absence(source, address, hasOutput));
                    }
                    String outcome = i == winner ? "Wins" : defeat(source, sources.get(winner), address);
                    return new Offer(source.level(address), source.priority(address), outcome);
                })
                .toList();
        String reason = winner < 0
                ? vacancy(sources, hasOutput)
                : victory(ranking.stream().map(sources::get).toList(), address);
        return new Verdict(winner, reason, offers);
    }

    private static String absence(SourceStatus source, int address, boolean hasOutput) {
        if (source.isPreview()) {
            return "Preview data only";
        }
        if (!hasOutput) {
            return "Being sampled";
        }
        if (source.state() == SourceStatus.State.WAITING) {
            return "New: waiting for its priorities";
        }
        if (address > source.slotCount()) {
            return "Sends only " + source.slotCount() + (source.slotCount() == 1 ? " slot" : " slots");
        }
        return source.priority(address) < 0 ? "Leaves this slot to others" : "";
    }

    private static String defeat(SourceStatus loser, SourceStatus winner, int address) {
        if (loser.priority(address) < winner.priority(address)) {
            return "Lower priority";
        }
        return loser.level(address) < winner.level(address) ? "Same priority, lower level" : "Same priority and level";
    }

    private static String vacancy(List<SourceStatus> sources, boolean hasOutput) {
        if (!hasOutput) {
            return "This universe has no output yet.";
        }
        return sources.isEmpty()
                ? "Every source has gone. This is the last level that was heard."
                : "No source offers this slot.";
    }

    private static String victory(List<SourceStatus> ranking, int address) {
        SourceStatus winner = ranking.get(0);
        if (ranking.size() == 1) {
            return "It is the only source that offers this slot.";
        }
        SourceStatus second = ranking.get(1);
        int priority = winner.priority(address);
        if (priority > second.priority(address)) {
            return "Its " + (winner.hasAddressPriorities() ? "per-address " : "") + "priority of " + priority
                    + " beats " + second.priority(address) + ".";
        }
        return "Priorities tie at " + priority
                + (winner.level(address) > second.level(address)
                        ? ", so the highest level wins."
                        : " and the levels are equal, so either source gives the same output.");
    }
}
