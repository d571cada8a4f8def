package io.sacn4j.tools.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Merges the maps that meet in one output: in each slot the highest priority wins, and then the highest level. {@code Merger}
 * cannot, as a patch may have more than its 255 inputs, and a slot that is moved must keep a priority of 0.
 */
final class OutputMerge {
    /** Two for each slot. Every change costs a pass over them all. */
    private static final int MAX_FEEDS = 1024;

    /** One map's share of the output. */
    private static final class Feed {
        final RouteInput input;
        final int from;
        final int to;
        final int count;
        boolean inMerge;

        /** All ones for each of its slots where it has the top priority. */
        byte[] mask = {};

        Feed(RouteInput input, RouteMap map) {
            this.input = input;
            this.from = map.from().address() - 1;
            this.to = map.to().address() - 1;
            this.count = map.slotCount();
        }
    }

    private final List<Feed> feeds = new ArrayList<>(1);

    /** Adds a map, and tells whether it is the first from this input. */
    boolean add(RouteInput input, RouteMap map) {
        if (feeds.size() == MAX_FEEDS) {
            throw new IllegalArgumentException(
                    map + " makes more than the limit of " + MAX_FEEDS + " maps meet in one output");
        }
        boolean first = feeds.stream().noneMatch(feed -> feed.input == input);
        feeds.add(new Feed(input, map));
        return first;
    }

    /** Tells whether an input is still collecting sources, one of which may outrank all the others. */
    boolean isSampling() {
        for (int i = 0; i < feeds.size(); i++) {
            if (feeds.get(i).input.sampling) {
                return true;
            }
        }
        return false;
    }

    void admit(RouteInput input) {
        for (int i = 0; i < feeds.size(); i++) {
            feeds.get(i).inMerge |= feeds.get(i).input == input;
        }
    }

    /** Returns when the earliest of the lost inputs that are still in the merge was lost, or {@link Long#MAX_VALUE}. */
    long firstLostTurn() {
        long turn = Long.MAX_VALUE;
        for (int i = 0; i < feeds.size(); i++) {
            Feed feed = feeds.get(i);
            turn = feed.inMerge && !feed.input.live ? Math.min(turn, feed.input.lostTurn) : turn;
        }
        return turn;
    }

    /** Returns the turn since which every live input has been heard; {@link Long#MAX_VALUE} if none is live. */
    long allHeardTurn() {
        long turn = Long.MAX_VALUE;
        for (int i = 0; i < feeds.size(); i++) {
            RouteInput input = feeds.get(i).input;
            turn = input.live ? Math.min(turn, input.heardTurn) : turn;
        }
        return turn;
    }

    void removeLostBefore(long turn) {
        feeds.forEach(feed -> feed.inMerge &= feed.input.live || feed.input.lostTurn > turn);
    }

    int syncAddress() {
        for (int i = 0; i < feeds.size(); i++) {
            if (feeds.get(i).inMerge && feeds.get(i).input.syncAddress != 0) {
                return feeds.get(i).input.syncAddress;
            }
        }
        return 0;
    }

    /** Settles each slot's top {@linkplain RouteInput#rank rank}, and returns the address of the last that is offered, or 0. */
    int rank(byte[] ranks) {
        Arrays.fill(ranks, (byte) 0);
        int last = 0;
        for (int i = 0; i < feeds.size(); i++) {
            Feed feed = feeds.get(i);
            for (int slot = 0; feed.inMerge && slot < feed.count; slot++) {
                int rank = feed.input.rank(feed.from + slot);
                if (rank > (ranks[feed.to + slot] & 0xFF)) {
                    ranks[feed.to + slot] = (byte) rank;
                    last = Math.max(last, feed.to + slot + 1);
                }
            }
        }
        for (int i = 0; feeds.size() > 1 && i < feeds.size(); i++) {
            Feed feed = feeds.get(i);
            feed.mask = feed.mask.length == 0 ? new byte[feed.count] : feed.mask;
            for (int slot = 0; slot < feed.count; slot++) {
                boolean top = feed.inMerge && ranks[feed.to + slot] == (byte) feed.input.rank(feed.from + slot);
                feed.mask[slot] = (byte) (top ? -1 : 0);
            }
        }
        return last;
    }

    /** Merges the levels by the last ranking. A slot that nobody offers is 0 in its input already. */
    void mergeLevels(byte[] levels) {
        Arrays.fill(levels, (byte) 0);
        if (feeds.size() == 1) {
            Feed only = feeds.get(0);
            System.arraycopy(only.input.levels, only.from, levels, only.to, only.count);
            return;
        }
        for (int i = 0; i < feeds.size(); i++) {
            Feed feed = feeds.get(i);
            for (int slot = 0; slot < feed.count; slot++) {
                int level = feed.input.levels[feed.from + slot] & feed.mask[slot] & 0xFF;
                levels[feed.to + slot] = (byte) Math.max(level, levels[feed.to + slot] & 0xFF);
            }
        }
    }
}
