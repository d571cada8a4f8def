package io.sacn4j.internal.delivery;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The universes whose change slow listeners have not had, served round and round in order of number. A <em>turn</em> is
 * one universe, or one sync address with all the universes that its packets have released.
 */
final class PendingFrames {
    static final int NONE = -1;

    /** The turn of a sync address is this plus the address. */
    private static final int SYNC_TURNS = 1 << 16;

    private final BitSet changed = new BitSet();
    private final BitSet turns = new BitSet();
    private final Map<Integer, BitSet> released = new HashMap<>();
    private int lastTurn;

    /** Returns the sync address whose turn this is, or 0 if it is a universe's. */
    static int syncAddressOf(int turn) {
        return Math.max(0, turn - SYNC_TURNS);
    }

    boolean isEmpty() {
        return turns.isEmpty();
    }

    boolean has(int universe) {
        return changed.get(universe);
    }

    /**
     * Notes a change.
     *
     * @param syncAddress the address whose packet released it, or 0
     */
    void add(int universe, int syncAddress) {
        if (syncAddress != 0) {
            turns.clear(universe);
            released.computeIfAbsent(syncAddress, first -> new BitSet()).set(universe);
        } else if (!changed.get(universe)) {
            turns.set(universe);
        }
        changed.set(universe);
    }

    boolean hasRelease(int syncAddress) {
        return !released.isEmpty() && released.containsKey(syncAddress);
    }

    /** Gives a release its turn, and tells whether it replaces one that was waiting. */
    boolean addRelease(int syncAddress) {
        boolean replaces = turns.get(SYNC_TURNS + syncAddress);
        turns.set(SYNC_TURNS + syncAddress);
        released.computeIfAbsent(syncAddress, first -> new BitSet());
        return replaces;
    }

    /** Removes and returns the next turn that has no blocked universe, or {@link #NONE}. */
    int takeTurn(IntPredicate blocked) {
        int turn = firstUnblocked(lastTurn + 1, Integer.MAX_VALUE, blocked);
        if (turn == NONE) {
            turn = firstUnblocked(0, lastTurn, blocked);
        }
        if (turn != NONE) {
            lastTurn = take(turn);
        }
        return turn;
    }

    /** Removes and returns the turn that has a pending universe, ahead of the others. */
    int takeTurnOf(int universe) {
        for (Map.Entry<Integer, BitSet> release : released.entrySet()) {
            if (!turns.get(universe) && release.getValue().get(universe)) {
                return take(SYNC_TURNS + release.getKey());
            }
        }
        return take(universe);
    }

    /** Removes and returns the universes of a sync address whose turn has been taken. Blocked ones stay for another turn. */
    IntStream takeRelease(int syncAddress, IntPredicate blocked) {
        BitSet universes = Objects.requireNonNull(released.remove(syncAddress));
        for (int universe : universes.stream().filter(blocked).toArray()) {
            universes.clear(universe);
            add(universe, syncAddress);
            addRelease(syncAddress);
        }
        changed.andNot(universes);
        return universes.stream();
    }

    private int take(int turn) {
        turns.clear(turn);
        changed.clear(turn);
        return turn;
    }

    private int firstUnblocked(int from, int to, IntPredicate blocked) {
        for (int turn = turns.nextSetBit(from); turn >= 0 && turn <= to; turn = turns.nextSetBit(turn + 1)) {
            BitSet group = turn < SYNC_TURNS ? null : released.get(syncAddressOf(turn));
            if (group == null ? !blocked.test(turn) : group.stream().noneMatch(blocked)) {
                return turn;
            }
        }
        return NONE;
    }
}
