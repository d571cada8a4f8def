package io.sacn4j.tools.receive;

import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.SourceStatus.SyncState;
import java.util.List;

/** The sync state of several streams together. Thread-safe. */
public final class SyncStates {
    private static final List<SyncState> BEST_FIRST =
            List.of(SyncState.NONE, SyncState.HELD, SyncState.WAITING, SyncState.LOST);

    private SyncStates() {}

    /** Returns the state among a universe's sources that most needs attention. */
    public static SyncState of(List<SourceStatus> sources) {
        return sources.stream().map(SourceStatus::syncState).reduce(SyncState.NONE, SyncStates::worse);
    }

    public static SyncState worse(SyncState one, SyncState other) {
        return BEST_FIRST.indexOf(one) >= BEST_FIRST.indexOf(other) ? one : other;
    }
}
