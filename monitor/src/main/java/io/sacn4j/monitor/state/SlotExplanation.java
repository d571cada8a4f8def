package io.sacn4j.monitor.state;

import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.merge.MergeInput;
import io.sacn4j.protocol.merge.Merger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who won a slot, and why.
 *
 * @param winner an index into the sources, or -1
 * @param offers one for each source, in the same order
 */
public record SlotExplanation(int winner, String reason, List<Offer> offers) {
    /** What a source offers for the slot and what comes of it. The priority is -1 if it does not contend. */
    public record Offer(int level, int priority, String outcome) {}

    /**
     * Explains a slot. The sources are a moment newer than the frame, so they are merged again here. That keeps the
     * explanation true to the numbers beside it.
     *
     * @param sources those of the live output, oldest first
     * @param previews those that send only preview data, which are listed after them
     */
    static SlotExplanation of(int address, List<SourceStatus> sources, List<SourceStatus> previews, boolean hasOutput) {
        Merger<Integer> merger = new Merger<>();
        List<MergeInput<Integer>> inputs = new ArrayList<>();
        for (SourceStatus source : sources) {
            MergeInput<Integer> input = merger.add(inputs.size());
            inputs.add(input);
            if (absence(source, address, hasOutput).isEmpty()) {
                input.setPriority(source.priority(address));
                input.setLevels(source.level(address));
            }
        }
        Integer owner = merger.owner(1);
        int winner = owner == null ? -1 : owner;
        List<Offer> offers = new ArrayList<>();
        for (int i = 0; i < sources.size(); i++) {
            SourceStatus source = sources.get(i);
            String outcome = absence(source, address, hasOutput);
            if (outcome.isEmpty()) {
                outcome = i == winner ? "Wins" : defeat(source, sources.get(winner), address);
            }
            offers.add(new Offer(source.level(address), inputs.get(i).priority(1), outcome));
        }
        previews.forEach(source -> offers.add(new Offer(source.level(address), -1, "Preview data only")));
        if (winner < 0) {
            return new SlotExplanation(winner, vacancy(offers, hasOutput), offers);
        }
        inputs.get(winner).remove();
        Integer second = merger.owner(1);
        return new SlotExplanation(
                winner, victory(sources.get(winner), second == null ? null : sources.get(second), address), offers);
    }

    private static String absence(SourceStatus source, int address, boolean hasOutput) {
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

    private static String vacancy(List<Offer> offers, boolean hasOutput) {
        if (!hasOutput) {
            return "This universe has no output yet.";
        }
        return offers.isEmpty()
                ? "Every source has gone. This is the last level that was heard."
                : "No source offers this slot.";
    }

    private static String victory(SourceStatus winner, @Nullable SourceStatus second, int address) {
        if (second == null) {
            return "It is the only source that offers this slot.";
        }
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
