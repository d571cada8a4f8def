package io.sacn4j.simulation;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Counts what a run really did, so that a check which never applied cannot pass for one that held. */
final class Tally {
    enum Count {
        DATAGRAMS,
        FRAMES_COMPARED,
        EVENTS_COMPARED,
        LATE_PACKETS,
        LATE_COPIES,
        TIMEOUTS,
        TERMINATIONS,
        RETURNS_BEFORE_LEAVING,
        RESTARTS_BEFORE_LEAVING,
        LOSSES_JOINED,
        WAITS_RUN_OUT,
        PRIORITIES_EXPIRED,
        FRAMES_HELD,
        SYNC_FREEZES,
        SYNC_GOES_LIVE,
        LEVELS_TRACED,
        FRAMES_WITH_BACKUP_HIDDEN,
        HANDOVERS_FROM_MAIN,
        SYNC_RELEASES_CHECKED,
        HALF_ARRIVED_FRAMES_CHECKED,
        CONVERGED_UNIVERSES,
        SENT_PACKETS_AUDITED,
        KEEP_ALIVES_AUDITED,
        TERMINATED_PACKETS_AUDITED,
        SLOTS_TAKEN,
        SLOTS_RELEASED,
        PRIORITIES_SENT_TWICE,
        SYNC_PACKETS_AUDITED,
        ANNOUNCEMENTS_AUDITED,
        STALLS,
        STALLS_WITH_OVERFLOW,
        SILENCES_EXCUSED,
        SYNC_PACKETS_PASSED_OVER,
        CALM_STALLS_CHECKED,
        CRASHES,
        CABLES_PULLED
    }

    private final Map<Count, long[]> counts = new EnumMap<>(Count.class);

    Tally() {
        Stream.of(Count.values()).forEach(count -> counts.put(count, new long[1]));
    }

    void add(Count count) {
        counts.get(count)[0]++;
    }

    List<Count> neverSeen() {
        return Stream.of(Count.values())
                .filter(count -> counts.get(count)[0] == 0)
                .toList();
    }

    @Override
    public String toString() {
        return counts.entrySet().stream()
                .map(entry -> String.format("%,15d %s", entry.getValue()[0], entry.getKey()))
                .collect(Collectors.joining("\n"));
    }
}
