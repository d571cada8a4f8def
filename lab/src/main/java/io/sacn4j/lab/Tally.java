package io.sacn4j.lab;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Levels;
import io.sacn4j.protocol.UniverseSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Checks frames of either protocol against the {@link Pattern}, and keeps count of what happens. Thread-safe. */
final class Tally {
    private final UniverseSet universes;
    private final Pattern pattern;
    private final int[] looks = new int[E131.MAX_UNIVERSE + 1];
    private final BitSet heard = new BitSet();
    private long allHeardNanos;
    private long lastPacketNanos;
    private long longestGapNanos;
    private long packets;
    private long frames;
    private long wrong;
    private long found;
    private long lost;
    private long syncs;
    private long torn;

    Tally(Request request) {
        universes = request.universes();
        pattern = new Pattern(request.flag("mixed", false));
        Arrays.fill(looks, -1);
    }

    /** Starts again to note which universes are heard, and the longest silence. */
    synchronized void mark() {
        heard.clear();
        longestGapNanos = 0;
        lastPacketNanos = 0;
    }

    /** Returns a map that the caller may add to. */
    synchronized Map<String, Object> status(int look) {
        Map<String, Object> status = new HashMap<>();
        status.put(
                "showing",
                universes.stream().filter(universe -> looks[universe] == look).count());
        status.put("unheard", universes.size() - heard.cardinality());
        status.put("heard_ns", allHeardNanos);
        status.put("gap_ms", longestGapNanos / 1_000_000);
        status.putAll(Map.of("packets", packets, "frames", frames, "wrong", wrong, "found", found, "lost", lost));
        status.putAll(Map.of("syncs", syncs, "torn", torn));
        return status;
    }

    synchronized void packet(int universe) {
        long now = System.nanoTime();
        longestGapNanos = lastPacketNanos == 0 ? 0 : Math.max(longestGapNanos, now - lastPacketNanos);
        lastPacketNanos = now;
        packets++;
        if (!heard.get(universe)) {
            heard.set(universe);
            allHeardNanos = now;
        }
    }

    /** Takes a frame, and returns how many looks lie between it and the universe's last. */
    synchronized int frame(int universe, Levels frame) {
        frames++;
        boolean right = pattern.matches(universe, frame);
        wrong += right ? 0 : 1;
        int before = looks[universe];
        looks[universe] = right ? frame.level(1) : -1;
        return before < 0 ? 0 : Math.max(0, ((frame.level(1) - before) & 0xFF) - 1);
    }

    synchronized void source(boolean isLost) {
        found += isLost ? 0 : 1;
        lost += isLost ? 1 : 0;
    }

    synchronized void sync() {
        syncs++;
        torn += universes.stream().map(universe -> looks[universe]).distinct().count() > 1 ? 1 : 0;
    }
}
