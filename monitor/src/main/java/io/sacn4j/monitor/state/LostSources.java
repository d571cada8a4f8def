package io.sacn4j.monitor.state;

import io.sacn4j.monitor.levels.Seconds;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.words.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;

/** The sources that fell silent without terminating. Each stays until it is back or is dismissed. Thread-safe. */
public final class LostSources {
    public static final int MAX_SOURCES = 256;

    /** Of absences that go on, and again of those that are over, so that a flapping source cannot push out a dead one. */
    private static final int MAX_ABSENCES = 16_384;

    /** A source, the universes on which it is missing, and when it was last lost on one. */
    public record Loss(RemoteSource source, UniverseSet universes, long nanos) {
        Notice notice(SourceNumbers sourceNumbers) {
            return new Notice(
                    sourceNumbers.label(source),
                    Words.host(source.address().getAddress()),
                    Words.ranges(universes),
                    Seconds.of(nanos));
        }
    }

    /** A loss as a page shows it. */
    public record Notice(SourceLabel source, String address, String universes, double seconds) {}

    private record Key(UUID cid, int universe) {}

    /** One source missing from one universe. */
    private static final class MissingStream {
        final RemoteSource source;
        final long lostNanos;
        volatile long backNanos = Long.MAX_VALUE;
        volatile boolean dismissed;

        MissingStream(RemoteSource source, long lostNanos) {
            this.source = source;
            this.lostNanos = lostNanos;
        }
    }

    private final Map<Key, MissingStream> open = new LinkedHashMap<>();
    private final Deque<MissingStream> over = new ArrayDeque<>();

    synchronized void lose(RemoteSource source, long nanos) {
        open.put(new Key(source.cid(), source.universe()), new MissingStream(source, nanos));
        if (open.size() > MAX_ABSENCES) {
            open.remove(open.keySet().iterator().next());
        }
    }

    synchronized void find(RemoteSource source, long nanos) {
        MissingStream absence = open.isEmpty() ? null : open.remove(new Key(source.cid(), source.universe()));
        if (absence != null) {
            absence.backNanos = nanos;
            over.addLast(absence);
            if (over.size() > MAX_ABSENCES) {
                over.removeFirst();
            }
        }
    }

    /** Dismisses the chosen sources' losses at that time. A later loss shows again. */
    void dismiss(long nanos, Predicate<UUID> chosen) {
        at(nanos).stream().filter(each -> chosen.test(each.source.cid())).forEach(each -> each.dismissed = true);
    }

    /** Returns the sources that are missing at a time, the latest first. */
    List<Loss> list(long nanos, boolean withDismissed) {
        Map<UUID, List<MissingStream>> bySource = new LinkedHashMap<>();
        at(nanos).stream()
                .filter(each -> withDismissed || !each.dismissed)
                .sorted(Comparator.comparingLong(each -> -each.lostNanos))
                .forEach(each -> bySource.computeIfAbsent(each.source.cid(), unused -> new ArrayList<>())
                        .add(each));
        return bySource.values().stream()
                .limit(MAX_SOURCES)
                .map(absences -> new Loss(
                        absences.get(0).source,
                        UniverseSet.of(absences.stream()
                                .mapToInt(each -> each.source.universe())
                                .toArray()),
                        absences.get(0).lostNanos))
                .toList();
    }

    private List<MissingStream> at(long nanos) {
        List<MissingStream> all = new ArrayList<>();
        synchronized (this) {
            all.addAll(over);
            all.addAll(open.values());
        }
        all.removeIf(each -> nanos < each.lostNanos || nanos >= each.backNanos);
        return all;
    }
}
