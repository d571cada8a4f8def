package io.sacn4j.tools.doctor.priority;

import io.sacn4j.protocol.merge.Merger;
import io.sacn4j.protocol.wire.UniverseTable;
import io.sacn4j.tools.doctor.measure.Thresholds;
import io.sacn4j.tools.doctor.traffic.ObservedStream;
import io.sacn4j.tools.doctor.traffic.TrafficListeners;
import io.sacn4j.tools.doctor.traffic.TrafficTracker;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ranks the streams that share a universe with a receiver's {@link Merger}, a few times a second and upon a change. */
public final class PriorityRanker {
    private static final long STEADY_NANOS = 200 * Thresholds.MILLISECOND;
    private static final long CHANGED_NANOS = 20 * Thresholds.MILLISECOND;

    private static final class UniverseRanking {
        final List<RankedStream> contenders = new ArrayList<>(2);
        final Merger<RankedStream> merger = new Merger<>();
        int inputs;
        long rankedNanos = Thresholds.NEVER;

        /** Brings the merger up to date with one stream. */
        void update(RankedStream contender, long nowNanos) {
            ObservedStream stream = contender.stream;
            if (!stream.isLive(nowNanos) || stream.claim.preview) {
                withdraw(contender);
            } else if (contender.input == null && inputs < Merger.MAX_INPUTS) {
                contender.input = merger.add(contender);
                inputs++;
            }
            if (contender.input != null) {
                stream.claim.copyTo(contender.input, nowNanos);
            }
        }

        void withdraw(RankedStream contender) {
            if (contender.input != null) {
                contender.input.remove();
                contender.input = null;
                inputs--;
            }
        }
    }

    public final TrafficListeners<Ranking> onRanked = new TrafficListeners<>();

    private final UniverseTable<UniverseRanking> universes = new UniverseTable<>();
    private final Ranking ranking = new Ranking();

    public PriorityRanker(TrafficTracker traffic) {
        traffic.onLevels.add(heard -> takeLevels(heard.stream, heard.nowNanos()));
        traffic.onTerminating.add(heard -> rankLast(universes.get(heard.stream.number), heard.nowNanos()));
        traffic.streams.onStreamEvicted.add(this::forget);
    }

    /** Ranks every universe once more, when listening ends. */
    public void finish(long nowNanos) {
        universes.forEach(universeRanking -> rankLast(universeRanking, nowNanos));
    }

    private void takeLevels(ObservedStream stream, long nowNanos) {
        UniverseRanking universeRanking = universes.get(stream.number);
        // One packet makes no contender, which keeps a flood of random CIDs out of the lists.
        if (stream.levelPackets == 2) {
            if (universeRanking == null) {
                universeRanking = new UniverseRanking();
                universes.put(stream.number, universeRanking);
            } else if (universeRanking.contenders.size() == 1) {
                // A lone stream is not ranked, so this is the time to learn what it holds.
                rank(universeRanking, nowNanos, false);
                universeRanking.rankedNanos = Thresholds.NEVER;
            }
            universeRanking.contenders.add(new RankedStream(stream));
        }
        if (universeRanking != null && universeRanking.contenders.size() > 1) {
            boolean changed = stream.claim.changedNanos(nowNanos) > universeRanking.rankedNanos;
            if (nowNanos - universeRanking.rankedNanos >= (changed ? CHANGED_NANOS : STEADY_NANOS)) {
                rank(universeRanking, nowNanos, false);
            }
        }
    }

    private void rankLast(@Nullable UniverseRanking universeRanking, long nowNanos) {
        if (universeRanking != null && universeRanking.contenders.size() > 1) {
            rank(universeRanking, nowNanos, true);
        }
    }

    private void rank(UniverseRanking universeRanking, long nowNanos, boolean last) {
        universeRanking.rankedNanos = nowNanos;
        for (int i = 0; i < universeRanking.contenders.size(); i++) {
            universeRanking.update(universeRanking.contenders.get(i), nowNanos);
        }
        ranking.read(universeRanking.contenders, universeRanking.merger);
        ranking.nowNanos = nowNanos;
        ranking.last = last;
        onRanked.fire(ranking);
    }

    private void forget(ObservedStream stream) {
        UniverseRanking universeRanking = stream.levelPackets < 2 ? null : universes.get(stream.number);
        if (universeRanking == null) {
            return;
        }
        for (int i = 0; i < universeRanking.contenders.size(); i++) {
            if (universeRanking.contenders.get(i).stream == stream) {
                universeRanking.withdraw(universeRanking.contenders.remove(i));
                break;
            }
        }
        if (universeRanking.contenders.isEmpty()) {
            universes.put(stream.number, null);
        }
    }
}
