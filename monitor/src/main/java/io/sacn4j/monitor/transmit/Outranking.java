package io.sacn4j.monitor.transmit;

import io.sacn4j.monitor.levels.Ranges;
import io.sacn4j.monitor.state.ReceivedState;
import io.sacn4j.monitor.state.SourceLabel;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.merge.MergeInput;
import io.sacn4j.protocol.merge.Merger;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/**
 * Another source that wins slots which the monitor sets.
 *
 * @param priority the highest with which it wins one; if that is the monitor's own, it wins by a higher level
 */
public record Outranking(SourceLabel source, String universes, int slots, int priority) {
    private static final int MAX_LISTED = 8;

    /**
     * Weighs what the monitor sends against what it hears from others. Its own packets are no guide, since with a unicast
     * destination it never hears them.
     */
    public static List<Outranking> find(ManualSource own, ReceivedState state) {
        Map<UUID, WonSlots> winners = new LinkedHashMap<>();
        for (TransmittedUniverse.Offer offer : own.offers()) {
            List<SourceStatus> others = state.receiver().sources(offer.universe()).stream()
                    .filter(other -> other.state() != SourceStatus.State.WAITING
                            && !other.source().cid().equals(own.cid()))
                    .toList();
            if (others.isEmpty()) {
                continue;
            }
            Merger<Optional<SourceStatus>> merged = merge(offer, others);
            offer.levels().forEach((address, level) -> {
                SourceStatus winner =
                        Objects.requireNonNull(merged.owner(address)).orElse(null);
                if (winner != null) {
                    winners.computeIfAbsent(
                                    winner.source().cid(),
                                    unused -> new WonSlots(state.sourceNumbers().label(winner.source())))
                            .add(offer.universe(), winner.priority(address));
                }
            });
        }
        return winners.values().stream()
                .limit(MAX_LISTED)
                .map(wins -> new Outranking(wins.source, Ranges.text(wins.universes), wins.slots, wins.priority))
                .toList();
    }

    /** The monitor's own input has no status, and comes first, so that it keeps a slot on a full tie. */
    private static Merger<Optional<SourceStatus>> merge(TransmittedUniverse.Offer offer, List<SourceStatus> others) {
        Merger<Optional<SourceStatus>> merger = new Merger<>();
        byte[] levels = new byte[E131.SLOTS];
        byte[] priorities = new byte[E131.SLOTS];
        offer.levels().forEach((address, level) -> levels[address - 1] = (byte) (int) level);
        MergeInput<?> own = merger.add(Optional.empty());
        own.setPriority(offer.priority());
        own.setLevels(levels, 0, E131.SLOTS);
        for (SourceStatus other : others.subList(0, Math.min(others.size(), Merger.MAX_INPUTS - 1))) {
            for (int slot = 0; slot < other.slotCount(); slot++) {
                levels[slot] = (byte) other.level(slot + 1);
                priorities[slot] = (byte) Math.max(0, other.priority(slot + 1));
            }
            MergeInput<?> input = merger.add(Optional.of(other));
            input.setPriority(other.source().priority());
            input.setLevels(levels, 0, other.slotCount());
            if (other.hasAddressPriorities()) {
                input.setAddressPriorities(priorities, 0, other.slotCount());
            }
        }
        return merger;
    }

    private static final class WonSlots {
        final SourceLabel source;
        final BitSet universes = new BitSet();
        int slots;
        int priority;

        WonSlots(SourceLabel source) {
            this.source = source;
        }

        void add(int universe, int winningPriority) {
            universes.set(universe);
            slots++;
            priority = Math.max(priority, winningPriority);
        }
    }
}
