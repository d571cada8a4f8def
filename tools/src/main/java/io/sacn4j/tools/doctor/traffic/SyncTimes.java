package io.sacn4j.tools.doctor.traffic;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.tools.doctor.measure.Thresholds;
import java.util.Arrays;

/** When each sync address last had a sync packet, from any source. */
public final class SyncTimes {
    private final long[] heardNanos = new long[1 << 16];
    private final long[] endedNanos = new long[heardNanos.length];

    SyncTimes() {
        Arrays.fill(endedNanos, Thresholds.NEVER);
        Arrays.fill(heardNanos, Thresholds.NEVER);
    }

    public void heard(int address, long nowNanos) {
        heardNanos[address] = nowNanos;
    }

    public boolean wasHeard(int address) {
        return heardNanos[address] != Thresholds.NEVER;
    }

    /** Takes a stream's termination. */
    void ended(ObservedStream stream, long nowNanos) {
        endedNanos[stream.syncAddress] = nowNanos;
        stream.device().terminatedNanos = nowNanos;
    }

    /** Sync packets have no termination of their own, so that of their data or sender lets them start afresh. */
    boolean mayRestart(int address, StreamPath path) {
        long ended = Math.max(endedNanos[address], path.device.terminatedNanos);
        return path.sequences.lastNanos - ended < Thresholds.STRAGGLING;
    }

    /** Returns since when a stream that names a sync address has had no sync packet. */
    public long waitingSinceNanos(ObservedStream stream) {
        return Math.max(heardNanos[stream.syncAddress], stream.syncSinceNanos);
    }

    /** Tells whether its latest levels had waited too long. Only data that goes on can miss its sync. */
    public boolean isOverdue(ObservedStream stream) {
        return stream.syncAddress != 0
                && stream.wasWatched(waitingSinceNanos(stream), stream.levelsNanos, Thresholds.TIMEOUT);
    }

    /** Returns how a stream stands now, or stood at its last levels if it has ended. */
    public SourceStatus.SyncState state(ObservedStream stream, long nowNanos) {
        if (stream.syncAddress == 0 || stream.syncAddress > E131.MAX_UNIVERSE) {
            return SourceStatus.SyncState.NONE;
        }
        long heard = heardNanos[stream.syncAddress];
        if (!hasHadSync(stream)) {
            return SourceStatus.SyncState.WAITING;
        }
        long at = stream.isLive(nowNanos) ? nowNanos : stream.levelsNanos;
        return stream.wasWatched(heard, at, Thresholds.TIMEOUT)
                ? SourceStatus.SyncState.LOST
                : SourceStatus.SyncState.HELD;
    }

    /** Tells whether sync packets were running at any time since it began to name their address. */
    public boolean hasHadSync(ObservedStream stream) {
        return stream.syncSinceNanos - heardNanos[stream.syncAddress] < Thresholds.TIMEOUT;
    }
}
