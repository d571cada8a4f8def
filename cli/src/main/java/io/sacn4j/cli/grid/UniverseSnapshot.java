package io.sacn4j.cli.grid;

import io.sacn4j.Receiver;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.SourceStatus;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** One universe at one moment. */
record UniverseSnapshot(int universe, Optional<Frame> frame, List<SourceStatus> statuses) {
    static UniverseSnapshot of(Receiver receiver, int universe) {
        return new UniverseSnapshot(universe, receiver.frame(universe), receiver.sources(universe));
    }

    /** Returns the sources that are heard, then any that have gone but whose look is held. */
    List<RemoteSource> sources() {
        Map<UUID, RemoteSource> all = new LinkedHashMap<>();
        statuses.forEach(status -> all.put(status.source().cid(), status.source()));
        frame.ifPresent(merged -> merged.sources().forEach(source -> all.putIfAbsent(source.cid(), source)));
        return List.copyOf(all.values());
    }

    Optional<SourceStatus> status(RemoteSource source) {
        return statuses.stream()
                .filter(status -> status.source().cid().equals(source.cid()))
                .findFirst();
    }

    Map<UUID, Integer> slotsWon() {
        Map<UUID, Integer> won = new HashMap<>();
        frame.ifPresent(merged -> {
            for (int slot = 0; slot < merged.slotCount(); slot++) {
                RemoteSource owner = merged.owner(merged.firstAddress() + slot);
                if (owner != null) {
                    won.merge(owner.cid(), 1, Integer::sum);
                }
            }
        });
        return won;
    }
}
