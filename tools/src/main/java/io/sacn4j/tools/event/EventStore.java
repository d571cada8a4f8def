package io.sacn4j.tools.event;

import io.sacn4j.protocol.LossReason;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.event.ObservedEvent.Received;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * The one store of events. The log, the timeline, the list of lost sources and {@code /api/events} are views of it. Each
 * kind has its own room, so that a flood of one leaves the others. Thread-safe.
 */
public final class EventStore {
    public static final int MAX_LOG_LINES = 500;
    public static final int MAX_LOST_SOURCES = 256;
    private static final int MAX_MISSING_STREAMS = 16_384;

    /** A source, the universes on which it is missing, and when it was last lost on one. */
    public record Loss(RemoteSource source, UniverseSet universes, long nanos) {
        /** Makes one loss of each source's, the latest first. */
        public static List<Loss> bySource(List<Loss> losses) {
            return losses.stream()
                    .sorted(Comparator.comparingLong(loss -> -loss.nanos))
                    .collect(Collectors.groupingBy(loss -> loss.source.cid(), LinkedHashMap::new, Collectors.toList()))
                    .values()
                    .stream()
                    .limit(MAX_LOST_SOURCES)
                    .map(all -> new Loss(
                            all.get(0).source,
                            UniverseSet.of(all.stream()
                                    .flatMapToInt(loss -> loss.universes.stream())
                                    .toArray()),
                            all.get(0).nanos))
                    .toList();
        }
    }

    private record StreamKey(UUID cid, int universe) {}

    /** The largest event takes about 600 bytes, so all the kinds together stay within a tenth of the heap. */
    private final long capacity = Math.min(50_000, Runtime.getRuntime().maxMemory() / 16_384);

    private final Deque<ObservedEvent> received = new ArrayDeque<>();
    private final Deque<ObservedEvent> own = new ArrayDeque<>();
    private final Deque<ObservedEvent> takenByPriority = new ArrayDeque<>();
    private final Deque<ObservedEvent> takenByLevel = new ArrayDeque<>();

    /** The timeouts that no return has followed. They outlast the rest, so a flapping source cannot push out a dead one. */
    private final Map<StreamKey, Received> missing = new LinkedHashMap<>();

    private final long takeoverNanos;
    private long crowdedOutNanos = -1;
    private volatile long logVersion;

    /** Takeovers are kept for so long. The rest stays while there is room, since the log has no limit in time. */
    public EventStore(Duration takeovers) {
        takeoverNanos = takeovers.toNanos();
    }

    public synchronized void add(ObservedEvent event) {
        Deque<ObservedEvent> kind = event instanceof Received ? received : own;
        if (event instanceof ObservedEvent.SlotsTaken taken) {
            kind = taken.cause() == ObservedEvent.Cause.LEVEL ? takenByLevel : takenByPriority;
            while (!kind.isEmpty() && event.nanos() - kind.getFirst().nanos() > takeoverNanos) {
                kind.removeFirst();
            }
        } else {
            follow(missing, event);
            logVersion = logVersion + 1;
        }
        kind.addLast(event);
        if (kind.size() > capacity) {
            crowdedOutNanos = Math.max(crowdedOutNanos, kind.removeFirst().nanos());
        }
    }

    /** Returns the time of the newest event that was dropped for lack of room, or -1. */
    public synchronized long crowdedOutNanos() {
        return crowdedOutNanos;
    }

    /** Returns those between two times, both included, oldest first. */
    public List<ObservedEvent> between(UniverseSet universes, long fromNanos, long toNanos) {
        List<ObservedEvent> all = inOrder(List.of(own, received, takenByPriority, takenByLevel));
        all.removeIf(event -> event.nanos() < fromNanos
                || event.nanos() > toNanos
                || !(event.universe() == 0 || universes.contains(event.universe())));
        return all;
    }

    /** Returns a number that rises with each change of the {@link #log}. */
    public long logVersion() {
        return logVersion;
    }

    /** Returns the latest of all but the takeovers, newest first. */
    public List<Mark> log() {
        return new Marks(inOrder(List.of(own, received))).latest(MAX_LOG_LINES);
    }

    /** Returns a loss for each source and universe that had fallen silent by a time, and was not back. */
    public List<Loss> losses(long nanos) {
        Map<StreamKey, Received> then = new LinkedHashMap<>();
        List<ObservedEvent> since = List.of();
        synchronized (this) {
            then.putAll(missing);
            if (!received.isEmpty() && received.getLast().nanos() > nanos) {
                since = new ArrayList<>(received);
            }
        }
        then.values().removeIf(loss -> loss.nanos() > nanos);
        since.stream().filter(event -> event.nanos() <= nanos).forEach(event -> follow(then, event));
        return then.values().stream()
                .map(loss -> new Loss(
                        ((ReceiverEvent.SourceLost) loss.event()).source(),
                        UniverseSet.of(loss.universe()),
                        loss.nanos()))
                .toList();
    }

    private List<ObservedEvent> inOrder(List<Deque<ObservedEvent>> kinds) {
        List<ObservedEvent> all = new ArrayList<>();
        synchronized (this) {
            kinds.forEach(all::addAll);
        }
        all.sort(Comparator.comparingLong(ObservedEvent::nanos));
        return all;
    }

    private static void follow(Map<StreamKey, Received> missing, ObservedEvent event) {
        if (!(event instanceof Received received)) {
            return;
        }
        if (received.event() instanceof ReceiverEvent.SourceFound found) {
            missing.remove(new StreamKey(found.source().cid(), found.universe()));
        } else if (received.event() instanceof ReceiverEvent.SourceLost lost
                && lost.reason() == LossReason.TIMEOUT
                && !received.toPreview()) {
            missing.put(new StreamKey(lost.source().cid(), lost.universe()), received);
            if (missing.size() > MAX_MISSING_STREAMS) {
                missing.remove(missing.keySet().iterator().next());
            }
        }
    }
}
