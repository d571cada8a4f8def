package io.sacn4j.tools.observer;

import io.sacn4j.tools.doctor.measure.Thresholds;
import io.sacn4j.tools.doctor.traffic.TrafficTracker;
import io.sacn4j.tools.event.Blindness.Cause;
import io.sacn4j.tools.event.Blindness.Spell;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * What the observer's picture of one moment may lack through its own blindness. That lasts for a source's timeout after
 * a spell, which is how long the sources take to be heard and merged again.
 *
 * @param spells the latest first; empty if the picture is whole
 * @param sources those whose levels come by a way that was blind
 */
public record Unseen(List<Spell> spells, Set<UUID> sources) {
    static Unseen at(long nanos, TrafficTracker traffic) {
        // A capture seldom says when its packets were dropped, and what is unreadable lies after all that is shown.
        List<Spell> spells = traffic.blindness.told(nanos - Thresholds.TIMEOUT, nanos).stream()
                .filter(spell ->
                        spell.cause() != Cause.UNREADABLE && !(traffic.isCapture && spell.cause() == Cause.DROPPED))
                .toList();
        if (spells.isEmpty()) {
            return new Unseen(spells, Set.of());
        }
        return new Unseen(
                spells,
                traffic.streams.all().stream()
                        .filter(stream -> stream.levelPackets > 0
                                && spells.stream()
                                        .anyMatch(spell -> traffic.blindness.concerns(spell, stream.levelsInterface)))
                        .map(stream -> stream.cid)
                        .collect(Collectors.toUnmodifiableSet()));
    }
}
