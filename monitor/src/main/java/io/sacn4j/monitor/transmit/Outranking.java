package io.sacn4j.monitor.transmit;

import io.sacn4j.monitor.levels.Ranges;
import io.sacn4j.monitor.levels.SlotRank;
import io.sacn4j.monitor.state.ReceivedState;
import io.sacn4j.monitor.state.SourceLabel;
import io.sacn4j.protocol.SourceStatus;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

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
            offer.levels().forEach((address, level) -> {
                SourceStatus winner = winner(others, address, offer.priority(), level);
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

    /** Returns the source that beats this priority and level, or null if none does. */
    private static @Nullable SourceStatus winner(List<SourceStatus> others, int address, int priority, int level) {
        SourceStatus winner = null;
        int best = SlotRank.of(priority, level);
        for (SourceStatus other : others) {
            int rank = SlotRank.of(other.priority(address), other.level(address));
            if (rank > best) {
                best = rank;
                winner = other;
            }
        }
        return winner;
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
