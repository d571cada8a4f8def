package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.ReceiverEvent;
import java.nio.ByteBuffer;

/** The limits on one subscription's sources and universes, and who is trusted while they are reached. */
final class SourceLimit {
    private static final int SOURCES_PER_LISTED_UNIVERSE = 4;
    private static final int SOURCES_AT_LEAST = 4096;
    private static final int SOURCES_WITH_UNLISTED = 16_384;

    private final ReceiverRules rules;
    private final ReceiverListener listener;
    private int maxSources;

    /** The sources that are tracked, summed over all universes. */
    private int streams;

    private long crowdedUntilNanos;

    SourceLimit(ReceiverRules rules, ReceiverListener listener) {

        this.rules = rules;
        this.listener = listener;
    }

    void setListedUniverses(int count) {
        int floor = rules.unlisted() ? SOURCES_WITH_UNLISTED : SOURCES_AT_LEAST;
        maxSources = rules.maxSources() > 0 ? rules.maxSources() : Math.max(floor, SOURCES_PER_LISTED_UNIVERSE * count);
    }

    /** Counts one more source on a universe, or reports that there is no room and returns false. */
    boolean admitSource(long now, int universe, int sourcesThere) {
        boolean universeFull = sourcesThere >= rules.maxSourcesPerUniverse();
        if (!universeFull && streams < maxSources) {
            streams++;
            return true;
        }
        refuse(now, universe, universeFull ? rules.maxSourcesPerUniverse() : maxSources);
        return false;
    }

    /** Counts the restart of a source whose terminated stream is still in the merge, and is about to give up its place. */
    void admitRestart() {
        streams++;
    }

    /** A universe outlives its sources, to hold their last look, so those that are taken up need the limit too. */
    boolean admitUniverse(long now, int universe, int universesSoFar) {
        if (universesSoFar >= maxSources) {
            refuse(now, universe, maxSources);
        }
        return universesSoFar < maxSources;
    }

    int streams() {
        return streams;
    }

    void release(int count) {
        streams -= count;
    }

    /** A flood of random CIDs sends one packet for each, and none of them may win the merge or hold up a handover. */
    boolean suspects(long now, IncomingStream stream) {
        return stream.isWaiting() && stream.sequence().packets() == 1 && isCrowded(now);
    }

    private boolean isCrowded(long now) {
        return now < crowdedUntilNanos;
    }

    private void refuse(long now, int universe, int limit) {
        boolean reported = isCrowded(now);
        crowdedUntilNanos = now + LossRule.TIMEOUT_NANOS;
        if (!reported) {
            listener.event(new ReceiverEvent.SourceLimitReached(universe, limit));
        }
    }

    void save(ByteBuffer out) {
        out.putInt(streams).putLong(crowdedUntilNanos);
    }

    void restore(ByteBuffer in) {
        streams += in.getInt();
        crowdedUntilNanos = in.getLong();
    }
}
