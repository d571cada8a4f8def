package io.sacn4j.tools.history;

import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.UniverseSet;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/** The latest events. Each kind has its own room, so that a flood of one leaves the others. Thread-safe. */
final class EventStore {
    /** The largest event takes about 600 bytes, so all the kinds together stay within a tenth of the heap. */
    private final long capacity = Math.min(50_000, Runtime.getRuntime().maxMemory() / 16_384);

    private final Deque<HistoryEvent> received = new ArrayDeque<>();
    private final Deque<HistoryEvent> takenByPriority = new ArrayDeque<>();
    private final Deque<HistoryEvent> takenByLevel = new ArrayDeque<>();
    private final long durationNanos;
    private long crowdedOutNanos = -1;

    EventStore(Duration duration) {
        durationNanos = duration.toNanos();
    }

    void add(long nanos, ReceiverEvent event) {
        if (event instanceof ReceiverEvent.SourceFound
                || event instanceof ReceiverEvent.SourceLost
                || event instanceof ReceiverEvent.SyncLost
                || event instanceof ReceiverEvent.AddressPrioritiesLost) {
            add(received, new HistoryEvent.Received(nanos, event));
        }
    }

    void add(HistoryEvent.SlotsTaken takeover) {
        add(takeover.cause() == HistoryEvent.Cause.LEVEL ? takenByLevel : takenByPriority, takeover);
    }

    void addGap(long nanos, boolean paused) {
        add(received, new HistoryEvent.Gap(nanos, paused));
    }

    /** Returns the time of the newest event that was dropped for lack of room, or -1. */
    synchronized long crowdedOutNanos() {
        return crowdedOutNanos;
    }

    /** Returns those between two times, both included, oldest first. */
    List<HistoryEvent> between(UniverseSet universes, long fromNanos, long toNanos) {
        List<HistoryEvent> all = new ArrayList<>();
        synchronized (this) {
            all.addAll(received);
            all.addAll(takenByPriority);
            all.addAll(takenByLevel);
        }
        all.removeIf(event -> event.nanos() < fromNanos
                || event.nanos() > toNanos
                || !(event.universe() == 0 || universes.contains(event.universe())));
        all.sort(Comparator.comparingLong(HistoryEvent::nanos));
        return all;
    }

    private synchronized void add(Deque<HistoryEvent> kind, HistoryEvent event) {
        kind.addLast(event);
        while (event.nanos() - kind.getFirst().nanos() > durationNanos) {
            kind.removeFirst();
        }
        if (kind.size() > capacity) {
            crowdedOutNanos = Math.max(crowdedOutNanos, kind.removeFirst().nanos());
        }
    }
}
