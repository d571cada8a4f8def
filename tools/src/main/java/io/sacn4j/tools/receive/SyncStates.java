package io.sacn4j.tools.receive;

import io.sacn4j.Receiver;
import io.sacn4j.internal.receive.LocalReceiver;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.SourceStatus.SyncState;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;

/** The sync state of several streams together. Thread-safe. */
public final class SyncStates {
    private static final List<SyncState> BEST_FIRST =
            List.of(SyncState.NONE, SyncState.HELD, SyncState.WAITING, SyncState.LOST);

    private SyncStates() {}

    /** Returns the state among a universe's sources that most needs attention. */
    public static SyncState of(List<SourceStatus> sources) {
        return sources.stream().map(SourceStatus::syncState).reduce(SyncState.NONE, SyncStates::worse);
    }

    /** Tells of each change in the state of a universe of an engine's receiver, on the event thread. All start as none. */
    public static void watch(Receiver receiver, BiConsumer<Integer, SyncState> listener) {
        Map<Integer, SyncState> told = new HashMap<>();
        ((LocalReceiver) receiver).onSyncStates(universe -> {
            SyncState state = of(receiver.sources(universe));
            if (state != Objects.requireNonNullElse(told.put(universe, state), SyncState.NONE)) {
                listener.accept(universe, state);
            }
        });
    }

    public static SyncState worse(SyncState one, SyncState other) {
        return BEST_FIRST.indexOf(one) >= BEST_FIRST.indexOf(other) ? one : other;
    }
}
