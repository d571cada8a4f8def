package io.sacn4j.tools.history;

import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.UniverseSet;
import java.util.OptionalLong;
import java.util.function.ObjLongConsumer;

/** Finds the changes of some universes' output in a history, by replaying only those. One is for one question. */
final class FrameSearch {
    /** A search through a still part of a long capture stops after this much, which takes a fraction of a second. */
    private static final long MAX_BYTES = 256 << 20;

    private static final long NONE = -1;

    private final CheckpointedLog archive;
    private final Replay replay;
    private final UniverseSet universes;
    private ObjLongConsumer<Frame> listener = (frame, nanos) -> {};
    private long found = NONE;
    private long bytes;

    FrameSearch(CheckpointedLog archive, Replay replay, UniverseSet universes) {
        this.archive = archive;
        this.replay = replay;
        this.universes = universes;
        replay.receiver().onLevels(frame -> {
            if (universes.contains(frame.universe())) {
                listener.accept(frame, replay.nanos());
            }
        });
    }

    void all(long fromNanos, long toNanos, ObjLongConsumer<Frame> consumer) {
        listener = consumer;
        for (int tries = 0; tries < 3; tries++) {
            // The oldest traffic may be dropped between asking for it and reading it.
            KeptSpan span = archive.span();
            long from = Math.max(fromNanos, span.fromNanos());
            long to = Math.min(toNanos, span.toNanos());
            if (from > to) {
                return;
            }
            if (replay.run(from, false, universes)) {
                replay.run(to, true, universes);
                return;
            }
        }
    }

    OptionalLong before(long nanos) {
        long oldest = archive.span().fromNanos();
        long to = Math.min(nanos - 1, archive.end().nanos());
        while (found == NONE && to > oldest) {
            CheckpointedLog.Checkpoint checkpoint = archive.at(to - 1);
            long from = checkpoint == null ? oldest : Math.max(oldest, checkpoint.nanos());
            if (bytes > MAX_BYTES) {
                return OptionalLong.of(to);
            }
            scan(from, to, (frame, at) -> found = at);
            to = from;
        }
        return result();
    }

    OptionalLong after(long nanos) {
        long newest = archive.end().nanos();
        long from = Math.max(nanos, archive.span().fromNanos());
        while (found == NONE && from < newest) {
            if (bytes > MAX_BYTES) {
                return OptionalLong.of(from);
            }
            long to = archive.nextNanos(from);
            scan(from, to, (frame, at) -> found = found == NONE ? at : found);
            from = to;
        }
        return result();
    }

    /** Gives the frames after one time, up to and including another. */
    private void scan(long fromNanos, long toNanos, ObjLongConsumer<Frame> consumer) {
        listener = (frame, nanos) -> {};
        if (replay.run(fromNanos, false, universes)) {
            long offset = replay.offset();
            listener = consumer;
            replay.run(toNanos, true, universes);
            bytes += replay.offset() - offset;
        }
    }

    private OptionalLong result() {
        return found == NONE ? OptionalLong.empty() : OptionalLong.of(found);
    }
}
