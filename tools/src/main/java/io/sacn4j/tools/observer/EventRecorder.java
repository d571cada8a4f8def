package io.sacn4j.tools.observer;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.LossReason;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.tools.doctor.traffic.ObservedStream;
import io.sacn4j.tools.doctor.traffic.TrafficTracker;
import io.sacn4j.tools.event.Blindness;
import io.sacn4j.tools.event.EventStore;
import io.sacn4j.tools.event.Mark;
import io.sacn4j.tools.event.ObservedEvent;
import io.sacn4j.tools.history.HistoryWriter;
import io.sacn4j.tools.history.ObservedReceiver;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;

/**
 * Stores the events of the observer's state machine. That machine times a source out whenever its packets stay away,
 * which is right for what it shows. But an event says that the source did something. So one that rests on a silence in
 * which the observer was blind is held back: until the silence has been seen, or for good if the source returns first.
 */
final class EventRecorder {
    private static final long TIMEOUT_NANOS = E131.LOSS_TIMEOUT.toNanos();
    private static final long REVIEW_NANOS = 100_000_000;
    private static final int MAX_DOUBTS = 1 << 16;

    private record Key(UUID cid, int universe, Mark.Kind kind) {}

    private record Doubt(ReceiverEvent event, RemoteSource source, long silentSinceNanos) {}

    private final ObservedReceiver present;
    private final TrafficTracker traffic;
    private final EventStore events;
    private final Map<Key, Doubt> doubts = new LinkedHashMap<>();

    /** For each universe, until what running time its slots may change hands only because packets were missed. */
    private final Map<Integer, Long> unsettledNanos = new HashMap<>();

    private long reviewedNanos;

    EventRecorder(HistoryWriter writer, TrafficTracker traffic, EventStore events) {
        this.present = writer.receiver();
        this.traffic = traffic;
        this.events = events;
        present.onEvent(this::take);
        writer.onTakeover(taken -> {
            if (present.runningNanos() >= unsettledNanos.getOrDefault(taken.universe(), 0L)) {
                events.add(taken);
            }
        });
        traffic.blindness.listen((spell, isNew) -> {
            // A capture seldom says when its packets were dropped, so that is left to a finding.
            if (isNew && !(traffic.isCapture && spell.cause() == Blindness.Cause.DROPPED)) {
                events.add(new ObservedEvent.Gap(spell.fromNanos(), spell.cause(), spell.detail()));
            }
        });
    }

    /** Settles the doubts whose silence has now been seen. */
    void review() {
        if (!doubts.isEmpty() && present.nanos() - reviewedNanos >= REVIEW_NANOS) {
            reviewedNanos = present.nanos();
            doubts.values().removeIf(this::settle);
        }
    }

    private void take(ReceiverEvent event) {
        if (event instanceof ReceiverEvent.SourceFound found) {
            if (doubts.remove(new Key(found.source().cid(), found.universe(), Mark.Kind.LOST)) == null) {
                store(event, false);
            } else {
                unsettle(event);
            }
        } else if (event instanceof ReceiverEvent.SourceLost lost && lost.reason() == LossReason.TIMEOUT) {
            weigh(event, lost.source(), Mark.Kind.LOST);
        } else if (event instanceof ReceiverEvent.SyncLost lost) {
            weigh(event, lost.source(), Mark.Kind.SYNC_LOST);
        } else if (event instanceof ReceiverEvent.AddressPrioritiesLost lost) {
            weigh(event, lost.source(), Mark.Kind.PRIORITIES_LOST);
        } else if (event instanceof ReceiverEvent.SourceLost || event instanceof ReceiverEvent.SourceLimitReached) {
            store(event, false);
        }
    }

    private void weigh(ReceiverEvent event, RemoteSource source, Mark.Kind kind) {
        Doubt doubt = new Doubt(event, source, present.nanos() - TIMEOUT_NANOS);
        if (isSeen(doubt)) {
            store(event, event instanceof ReceiverEvent.SourceLost && isPreviewing(source));
        } else if (doubts.size() < MAX_DOUBTS) {
            doubts.put(new Key(source.cid(), source.universe(), kind), doubt);
            unsettle(event);
        }
    }

    private boolean settle(Doubt doubt) {
        RemoteSource source = doubt.source;
        ObservedStream stream = traffic.streams.find(source.cid(), source.universe());
        if (doubt.event instanceof ReceiverEvent.SourceLost && stream != null && stream.terminated) {
            // The machine had forgotten the source, and so had nothing to say of its termination.
            store(new ReceiverEvent.SourceLost(source, LossReason.TERMINATED), false);
        } else if (!isSeen(doubt)) {
            return false;
        } else if (doubt.event instanceof ReceiverEvent.SourceLost) {
            if (stream != null && stream.isLive(present.nanos()) && !stream.claim.preview) {
                // Its numbers moved on unseen, so the machine takes its packets for late ones. It will be found again.
                return false;
            }
            store(doubt.event, isPreviewing(source));
        } else if (present.sources(source.universe()).stream().anyMatch(status -> stillLacks(status, doubt))) {
            store(doubt.event, false);
        }
        return true;
    }

    private static boolean stillLacks(SourceStatus status, Doubt doubt) {
        return status.source().cid().equals(doubt.source.cid())
                && (doubt.event instanceof ReceiverEvent.SyncLost
                        ? status.syncState() == SourceStatus.SyncState.LOST
                        : !status.hasAddressPriorities());
    }

    private boolean isSeen(Doubt doubt) {
        ObservedStream stream = traffic.streams.find(doubt.source.cid(), doubt.source.universe());
        int arrivedBy = stream == null ? Blindness.ANY_INTERFACE : stream.levelsInterface;
        return traffic.blindness.hasSeen(doubt.silentSinceNanos, present.nanos(), TIMEOUT_NANOS, arrivedBy);
    }

    private boolean isPreviewing(RemoteSource source) {
        return present.previewSources(source.universe()).stream()
                .anyMatch(status -> status.source().cid().equals(source.cid()));
    }

    /** A source that returns waits 1.5 s for its per-address priorities, and only then takes its slots back. */
    private void unsettle(ReceiverEvent event) {
        unsettledNanos.put(event.universe(), present.runningNanos() + TIMEOUT_NANOS);
    }

    private void store(ReceiverEvent event, boolean toPreview) {
        events.add(new ObservedEvent.Received(present.nanos(), event, toPreview));
    }
}
