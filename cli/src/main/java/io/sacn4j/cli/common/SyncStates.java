package io.sacn4j.cli.common;

import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.SourceStatus.SyncState;
import java.util.List;

/** The sync state of a whole universe. Thread-safe. */
public final class SyncStates {
    private static final List<SyncState> WORST_FIRST = List.of(SyncState.LOST, SyncState.WAITING, SyncState.HELD);

    private SyncStates() {}

    /** Returns the state among a universe's sources that most needs attention. */
    public static SyncState of(List<SourceStatus> sources) {
        return WORST_FIRST.stream()
                .filter(state -> sources.stream().anyMatch(source -> source.syncState() == state))
                .findFirst()
                .orElse(SyncState.NONE);
    }
}
