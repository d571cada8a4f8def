package io.sacn4j.tools.history;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A log and its checkpoints, as far as they are complete and kept. One thread writes; any may read. */
final class CheckpointedLog {
    /** Where a replay can start. */
    record Checkpoint(long nanos, long offset) {}

    /** The log holds every entry before this time in the bytes before this offset. */
    record End(long nanos, long offset) {}

    final ByteLog log;
    final long durationNanos;

    private final TreeMap<Long, Checkpoint> checkpoints = new TreeMap<>();
    private End end = new End(0, 0);
    private boolean growing = true;

    CheckpointedLog(ByteLog log, Duration duration) {
        this.log = log;
        this.durationNanos = duration.toNanos();
    }

    synchronized void add(Checkpoint checkpoint) {
        checkpoints.putIfAbsent(checkpoint.nanos, checkpoint);
        publish(checkpoint.nanos);
    }

    /** Lets readers see all that has been appended, and drops what is too old. */
    synchronized void publish(long nanos) {
        end = new End(nanos, log.end());
        Checkpoint needed = at(nanos - durationNanos);
        if (needed != null) {
            checkpoints.headMap(needed.nanos).clear();
            log.dropBefore(needed.offset);
        }
    }

    synchronized void finish() {
        growing = false;
    }

    synchronized End end() {
        return end;
    }

    synchronized KeptSpan span() {
        forgetDropped();
        long oldest = checkpoints.isEmpty() ? end.nanos : checkpoints.firstKey();
        return new KeptSpan(
                Math.max(oldest, end.nanos - durationNanos),
                end.nanos,
                growing,
                log.end() - log.start(),
                log.capacity());
    }

    /** Returns the last checkpoint that is no later than a time. */
    synchronized @Nullable Checkpoint at(long nanos) {
        forgetDropped();
        Map.Entry<Long, Checkpoint> found = checkpoints.floorEntry(nanos);
        return found == null ? null : found.getValue();
    }

    /** Like {@link #at}, but gives the oldest for a time before it. */
    synchronized @Nullable Checkpoint nearest(long nanos) {
        Checkpoint found = at(nanos);
        return found != null || checkpoints.isEmpty()
                ? found
                : checkpoints.firstEntry().getValue();
    }

    /** Returns the time of the first checkpoint after a time, or the end's. */
    synchronized long nextNanos(long nanos) {
        return Objects.requireNonNullElse(checkpoints.higherKey(nanos), end.nanos);
    }

    /** Returns an offset beyond which no entry of this time or an earlier one has been published. */
    synchronized long offsetAfter(long nanos) {
        Map.Entry<Long, Checkpoint> later = checkpoints.higherEntry(nanos);
        return later == null ? end.offset : later.getValue().offset;
    }

    private void forgetDropped() {
        while (!checkpoints.isEmpty() && checkpoints.firstEntry().getValue().offset < log.start()) {
            checkpoints.pollFirstEntry();
        }
    }
}
