package io.sacn4j.tools.history;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.merge.MergeInput;
import io.sacn4j.protocol.merge.Merger;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.event.ObservedEvent.Cause;
import io.sacn4j.tools.event.ObservedEvent.LevelChange;
import io.sacn4j.tools.event.ObservedEvent.SlotsTaken;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Compares each frame of a universe that has several sources with the one before, and tells who took slots. */
final class SharedUniverse {
    /** Sources that are tied trade slots in every frame, so each gets only so many events in this time. */
    private static final long BURST_NANOS = 1_000_000_000;

    private static final int EVENTS_A_BURST = 4;
    private static final int CHANGES_AN_EVENT = 12;

    /** What one source has lately won and lost. */
    private static final class RecentWins {
        final BitSet wonByLevel = new BitSet();
        long burstNanos = -BURST_NANOS;
        long outrankedNanos = -BURST_NANOS;
        int events;
    }

    /** The slots that one source wins in one frame, for one cause. */
    private static final class TakenSlots {
        final BitSet slots = new BitSet();
        final List<LevelChange> changes = new ArrayList<>();
        final RemoteSource winner;
        final RemoteSource loser;
        final Cause cause;

        TakenSlots(RemoteSource winner, RemoteSource loser, Cause cause) {
            this.winner = winner;
            this.loser = loser;
            this.cause = cause;
        }

        void add(int address, int before, int after) {
            slots.set(address - 1);
            if (changes.size() < CHANGES_AN_EVENT) {
                changes.add(new LevelChange(address, before, after));
            }
        }

        SlotsTaken at(long nanos, boolean shown) {
            return new SlotsTaken(nanos, winner, loser, cause, slots, List.copyOf(changes), shown);
        }
    }

    private final ReplayMachine machine;
    private final int number;
    private final Consumer<SlotsTaken> listener;
    private final @Nullable RemoteSource[] owners = new RemoteSource[E131.SLOTS];
    private final byte[] levels = new byte[E131.SLOTS];
    private final byte[] priorities = new byte[E131.SLOTS];
    private final Map<UUID, RecentWins> tallies = new HashMap<>();

    /** The sources that may still be left out of the merge, each with what it would have taken, once there is any. */
    private final Map<UUID, Optional<SlotsTaken>> newcomers = new HashMap<>();

    private boolean anyLost;

    SharedUniverse(ReplayMachine machine, int number, Consumer<SlotsTaken> listener) {
        this.machine = machine;
        this.number = number;
        this.listener = listener;
    }

    /** Takes one source's offer for the frame before. */
    void startFrom(SourceStatus only) {
        for (int slot = 0; slot < E131.SLOTS; slot++) {
            owners[slot] = only.priority(slot + 1) < 0 ? null : only.source();
            levels[slot] = (byte) only.level(slot + 1);
            priorities[slot] = (byte) only.priority(slot + 1);
        }
    }

    void found(RemoteSource source) {
        newcomers.put(source.cid(), Optional.empty());
    }

    void lost(RemoteSource source) {
        anyLost = true;
        tallies.remove(source.cid());
        Optional<SlotsTaken> unshown = newcomers.remove(source.cid());
        if (unshown != null) {
            unshown.ifPresent(listener);
        }
    }

    boolean isStillShared() {
        if (!anyLost) {
            return true;
        }
        List<SourceStatus> sources = sources();
        anyLost = sources.stream().anyMatch(source -> source.state() == SourceStatus.State.LOST);
        return sources.size() > 1;
    }

    void packet(RemoteSource source, Packet packet) {
        Optional<SlotsTaken> unshown = newcomers.get(source.cid());
        if (unshown == null) {
            return;
        }
        Frame output = machine.subscription.frame(number);
        if (output == null || output.sources().contains(source)) {
            newcomers.remove(source.cid());
        } else if (unshown.isEmpty() && packet.startCode() == E131.START_CODE_LEVELS) {
            newcomers.put(source.cid(), wouldTake(source, packet, output));
        }
    }

    // A source's object changes only with its name or priority, so nearly every slot is settled by identity.
    @SuppressWarnings("ReferenceEquality")
    void levels(Frame frame) {
        List<SourceStatus> sources = List.of();
        List<TakenSlots> gains = new ArrayList<>(0);
        for (int slot = 0; slot < E131.SLOTS; slot++) {
            RemoteSource owner = frame.owner(slot + 1);
            RemoteSource before = owners[slot];
            if (owner != before
                    && owner != null
                    && before != null
                    && !owner.cid().equals(before.cid())) {
                sources = sources.isEmpty() ? sources() : sources;
                judge(slot + 1, find(sources, owner), find(sources, before), gains);
            }
            owners[slot] = owner;
        }
        frame.copyLevels(levels, 0);
        frame.copyPriorities(priorities, 0);
        gains.forEach(this::report);
    }

    private void judge(
            int address, @Nullable SourceStatus winner, @Nullable SourceStatus loser, List<TakenSlots> gains) {
        if (winner == null
                || loser == null
                || loser.state() != SourceStatus.State.LIVE
                || loser.priority(address) < 0) {
            return;
        }
        newcomers.remove(winner.source().cid());
        int levelBefore = levels[address - 1] & 0xFF;
        boolean byLevel = winner.priority(address) == loser.priority(address);
        boolean givenBack = winner.priority(address) < (priorities[address - 1] & 0xFF)
                && machine.nanos() - tally(winner.source()).outrankedNanos < BURST_NANOS;
        // The end of a short takeover is not another, and nor is a level that is uncovered as a higher one falls.
        if (givenBack || (byLevel && winner.level(address) <= levelBefore)) {
            return;
        }
        Cause cause = Cause.LEVEL;
        if (!byLevel) {
            tally(loser.source()).outrankedNanos = machine.nanos();
            cause = winner.hasAddressPriorities() || loser.hasAddressPriorities()
                    ? Cause.ADDRESS_PRIORITY
                    : Cause.PRIORITY;
        }
        gainOf(gains, winner.source(), loser.source(), cause).add(address, levelBefore, winner.level(address));
    }

    private void report(TakenSlots gain) {
        RecentWins tally = tally(gain.winner);
        if (machine.nanos() - tally.burstNanos >= BURST_NANOS) {
            tally.burstNanos = machine.nanos();
            tally.events = 0;
            tally.wonByLevel.clear();
        }
        if (gain.cause == Cause.LEVEL) {
            int known = tally.wonByLevel.cardinality();
            tally.wonByLevel.or(gain.slots);
            if (tally.wonByLevel.cardinality() == known) {
                return;
            }
        }
        if (tally.events++ < EVENTS_A_BURST) {
            listener.accept(gain.at(machine.nanos(), true));
        }
    }

    /** Asks a merger what a receiver that does not wait for per-address priorities would do with the packet. */
    private Optional<SlotsTaken> wouldTake(RemoteSource source, Packet packet, Frame output) {
        Merger<Boolean> merger = new Merger<>();
        MergeInput<Boolean> present = merger.add(false);
        present.setLevels(levels, 0, E131.SLOTS);
        byte[] ranks = new byte[E131.SLOTS];
        output.copyPriorities(ranks, 0);
        present.setAddressPriorities(ranks, 0, E131.SLOTS);
        MergeInput<Boolean> newcomer = merger.add(true);
        newcomer.setPriority(packet.priority());
        newcomer.setLevels(packet.slots(), 0, packet.slotCount());
        TakenSlots gain = null;
        for (int address = 1; address <= packet.slotCount(); address++) {
            RemoteSource owner = output.owner(address);
            if (owner != null && Objects.equals(merger.owner(address), true)) {
                if (gain == null) {
                    gain = new TakenSlots(
                            source,
                            owner,
                            output.priority(address) == packet.priority() ? Cause.LEVEL : Cause.PRIORITY);
                }
                gain.add(address, output.level(address), packet.slot(address));
            }
        }
        return gain == null ? Optional.empty() : Optional.of(gain.at(machine.nanos(), false));
    }

    private List<SourceStatus> sources() {
        return machine.sources(number);
    }

    private RecentWins tally(RemoteSource source) {
        return tallies.computeIfAbsent(source.cid(), first -> new RecentWins());
    }

    private static TakenSlots gainOf(List<TakenSlots> gains, RemoteSource winner, RemoteSource loser, Cause cause) {
        for (TakenSlots gain : gains) {
            if (gain.winner.equals(winner) && gain.cause == cause) {
                return gain;
            }
        }
        gains.add(new TakenSlots(winner, loser, cause));
        return gains.get(gains.size() - 1);
    }

    private static @Nullable SourceStatus find(List<SourceStatus> sources, RemoteSource wanted) {
        for (SourceStatus status : sources) {
            if (status.source().cid().equals(wanted.cid())) {
                return status;
            }
        }
        return null;
    }
}
