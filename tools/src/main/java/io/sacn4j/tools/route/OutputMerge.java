package io.sacn4j.tools.route;

import io.sacn4j.protocol.E131;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/**
 * Merges the maps that meet in one output, and decides when each joins and leaves that merge. {@code Merger} cannot serve: an
 * output may have more than its 255 inputs, and a slot that is moved must keep a priority of 0.
 *
 * <p>A <em>turn</em> is a place in the router's count of arrivals and losses, which orders them within one instant.
 */
final class OutputMerge {
    /** The slots that one map takes from an input to this output. Slots count from 0. */
    record Feed(RouteInput input, int from, int to, int count) {
        /** Returns its {@linkplain RouteInput#offer offer} for one of the output's slots, or 0 if it has none. */
        int offer(int slot) {
            return covers(slot) ? input.offer(slot - to + from) : 0;
        }

        boolean covers(int slot) {
            return slot >= to && slot < to + count;
        }
    }

    private static final class Member {
        final Feed feed;
        boolean inMerge;

        /** Whether its map has gone, so that it only stands in until the maps that replace it have a look. */
        boolean replaced;

        /** Whether it was among the last lost inputs to leave, whose look the output may be holding. */
        boolean leftLast;

        /** While its input is lost: the turn after which every live input must be heard. */
        long lostTurn;

        Member(Feed feed) {
            this.feed = feed;
        }

        Member copy() {
            Member copy = new Member(feed);
            copy.inMerge = inMerge;
            copy.replaced = replaced;
            copy.leftLast = leftLast;
            copy.lostTurn = lostTurn;
            return copy;
        }

        boolean isLost() {
            return inMerge && !replaced && !feed.input.live;
        }
    }

    /** Replaced and never changed, since {@link #contenders()} reads it from any thread. */
    private volatile Member[] members = {};

    /** Whether a map that gave the output its look has gone, and those that replace it are not yet let in. */
    private boolean replacing;

    /** Starts as another output's merge stands. Call {@link #setFeeds} next. */
    void copy(OutputMerge other) {
        members = Arrays.stream(other.members).map(Member::copy).toArray(Member[]::new);
        replacing = other.replacing;
    }

    /** Changes the maps. Call {@link #admit()} next. */
    void setFeeds(List<Feed> feeds) {
        Map<Feed, Member> earlier = new HashMap<>();
        Arrays.stream(members).forEach(member -> earlier.put(member.feed, member));
        List<Member> next = new ArrayList<>();
        for (Feed feed : new LinkedHashSet<>(feeds)) {
            Member member = earlier.remove(feed);
            next.add(member == null ? new Member(feed) : member);
        }
        for (Member gone : earlier.values()) {
            replacing |= gone.inMerge || gone.leftLast;
            if (gone.inMerge) {
                Member standIn = new Member(
                        new Feed(gone.feed.input.frozenCopy(), gone.feed.from, gone.feed.to, gone.feed.count));
                standIn.inMerge = true;
                standIn.replaced = true;
                next.add(standIn);
            }
        }
        members = next.toArray(Member[]::new);
    }

    /**
     * Lets the live inputs in and the replaced ones out, all at once, unless it {@linkplain #isWaiting() is waiting}. Those
     * already in the merge go on meanwhile.
     */
    void admit() {
        if (isWaiting()) {
            return;
        }
        replacing = false;
        if (Arrays.stream(members).anyMatch(member -> member.replaced)) {
            members = Arrays.stream(members).filter(member -> !member.replaced).toArray(Member[]::new);
        }
        for (Member member : members) {
            member.inMerge |= member.feed.input.live;
        }
    }

    /**
     * Tells whether an input has yet to show its look. An sACN input that is collecting its sources always counts, as one of them
     * may outrank the rest. A new Art-Net input may take seconds, so it counts only where a look would be dropped for it.
     */
    boolean isWaiting() {
        return Arrays.stream(members)
                .anyMatch(member -> member.feed.input.sampling || (replacing && member.feed.input.awaited));
    }

    /** Notes a loss. An earlier one that was waiting to hear from this input must now leave with it, or this one would show. */
    void lose(RouteInput input, long turn) {
        for (Member member : members) {
            if (member.feed.input == input || input.heardTurn < member.lostTurn) {
                member.lostTurn = turn;
            }
        }
    }

    boolean hasLost() {
        return hasLostBefore(Long.MAX_VALUE);
    }

    /** As with sources, a lost input stays until every other has been heard since, so a pulled cable shows no backup. */
    boolean canRemoveLost() {
        return hasLostBefore(allHeardTurn());
    }

    /** Takes whether the output was showing the merge, and not a look that it already held. */
    void removeLost(boolean wasShown) {
        long turn = allHeardTurn();
        for (Member member : members) {
            boolean leaves = member.isLost() && member.lostTurn < turn;
            member.inMerge &= !leaves;
            member.leftLast = wasShown ? leaves : member.leftLast;
        }
    }

    boolean wasLeftByLostInput(int slot) {
        for (Member member : members) {
            if (member.leftLast && member.feed.covers(slot)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the sync address of the first input that has one, or 0. */
    int syncAddress() {
        for (Member member : members) {
            if (member.inMerge && member.feed.input.syncAddress != 0) {
                return member.feed.input.syncAddress;
            }
        }
        return 0;
    }

    /** Returns the maps that are in the merge. Any thread may ask, and gets a recent answer. */
    List<Feed> contenders() {
        return Arrays.stream(members)
                .filter(member -> member.inMerge)
                .map(member -> member.feed)
                .toList();
    }

    /** Puts each slot's greatest offer into the scratch space. Without {@code withRanks}, it may leave the ranks out. */
    void merge(Scratch result, boolean withRanks) {
        Member[] all = members;
        if (all.length == 1 && all[0].inMerge && !withRanks) {
            // Nearly every frame of nearly every output. A slot that nobody offers is 0 in its input already.
            Feed only = all[0].feed;
            Arrays.fill(result.levels, (byte) 0);
            System.arraycopy(only.input.levels, only.from, result.levels, only.to, only.count);
            return;
        }
        char[] best = result.offers;
        Arrays.fill(best, (char) 0);
        for (Member member : all) {
            Feed feed = member.feed;
            for (int i = 0; member.inMerge && i < feed.count; i++) {
                best[feed.to + i] = (char) Math.max(best[feed.to + i], feed.input.offer(feed.from + i));
            }
        }
        for (int slot = 0; slot < E131.SLOTS; slot++) {
            result.levels[slot] = (byte) best[slot];
            result.ranks[slot] = (byte) (best[slot] >> 8);
        }
    }

    private boolean hasLostBefore(long turn) {
        for (Member member : members) {
            if (member.isLost() && member.lostTurn < turn) {
                return true;
            }
        }
        return false;
    }

    /** Returns the turn since which every live input has been heard; {@link Long#MAX_VALUE} if none is live. */
    private long allHeardTurn() {
        long turn = Long.MAX_VALUE;
        for (Member member : members) {
            turn = member.feed.input.live ? Math.min(turn, member.feed.input.heardTurn) : turn;
        }
        return turn;
    }

    /** Working space that all outputs share, so that it stays in the processor's cache. */
    static final class Scratch {
        final byte[] levels = new byte[E131.SLOTS];
        final byte[] ranks = new byte[E131.SLOTS];
        private final char[] offers = new char[E131.SLOTS];
    }
}
