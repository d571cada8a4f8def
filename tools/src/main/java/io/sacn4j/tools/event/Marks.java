package io.sacn4j.tools.event;

import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.doctor.Finding;
import io.sacn4j.tools.doctor.FindingCode;
import io.sacn4j.tools.doctor.Severity;
import io.sacn4j.tools.event.Mark.Kind;
import io.sacn4j.tools.event.ObservedEvent.SlotsTaken;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Groups events and findings into the marks of a timeline or the lines of a log. One is for one question. */
public final class Marks {
    private static final long SAME_MOMENT_NANOS = 1_000_000_000;

    /** What events must have in common to share a mark. The detail is anything else that its text depends on. */
    private record Key(Kind kind, @Nullable RemoteSource source, boolean alarming, Object detail) {
        @Nullable
        UUID cid() {
            return source == null ? null : source.cid();
        }

        Object identity() {
            return Arrays.asList(kind, cid(), detail);
        }
    }

    /** A mark whose text is written only if it is kept. */
    private static final class PendingMark {
        final long nanos;
        final Key key;
        final Supplier<String> text;
        final Set<Integer> universes = new LinkedHashSet<>();
        Supplier<List<Integer>> addresses = List::of;
        long endNanos;

        /** How many more telling marks there are at about the same time. */
        int rank;

        PendingMark(long nanos, Key key, Supplier<String> text) {
            this.nanos = nanos;
            this.key = key;
            this.text = text;
        }

        /** Two sources at one priority may trade slots all night, so any other fault says more. */
        int weight() {
            boolean tie = key.detail instanceof List<?> parts && parts.contains(ObservedEvent.Cause.LEVEL);
            return !key.alarming ? 3 : tie ? 2 : key.kind == Kind.TAKEOVER ? 0 : 1;
        }

        Mark mark() {
            return new Mark(
                    nanos,
                    endNanos,
                    key.kind,
                    universes.stream().findFirst().orElse(0),
                    UniverseSet.of(
                            universes.stream().mapToInt(Integer::intValue).toArray()),
                    key.source,
                    addresses.get(),
                    text.get(),
                    key.alarming);
        }
    }

    private final List<PendingMark> drafts = new ArrayList<>();

    /** Takes events oldest first. */
    public Marks(List<ObservedEvent> events) {
        Map<Object, Integer> latestOfKind = new HashMap<>();
        Map<Object, Integer> latestOfStream = new HashMap<>();
        for (ObservedEvent event : events) {
            PendingMark own = draft(event);
            Object stream = Arrays.asList(own.key.cid(), event.universe());
            int place = latestOfKind.getOrDefault(own.key.identity(), -1);
            // Joining a mark from before the stream's previous event would put its events out of order.
            if (place <= latestOfStream.getOrDefault(stream, -1)
                    || event.nanos() - drafts.get(place).nanos > SAME_MOMENT_NANOS) {
                place = drafts.size();
                drafts.add(own);
                latestOfKind.put(own.key.identity(), place);
            }
            latestOfStream.put(stream, place);
            drafts.get(place).endNanos = event.nanos();
            if (event.universe() != 0) {
                drafts.get(place).universes.add(event.universe());
            }
        }
    }

    /** Adds a finding at a time, unless events tell the same. */
    public void add(Finding finding, long nanos) {
        if (isToldByEvents(finding.code())) {
            return;
        }
        Key key = new Key(Kind.FINDING, null, finding.severity() != Severity.INFO, finding.key());
        PendingMark draft = new PendingMark(nanos, key, finding::message);
        draft.endNanos = finding.lastTime().toNanos();
        finding.universes().forEach(draft.universes::add);
        drafts.add(draft);
    }

    /** Returns the lines of a log, newest first. */
    List<Mark> latest(int limit) {
        return IntStream.rangeClosed(1, Math.min(limit, drafts.size()))
                .mapToObj(back -> drafts.get(drafts.size() - back).mark())
                .toList();
    }

    /** Returns a timeline's marks, oldest first. Over the limit, a busy time gives way before a quiet one does. */
    public List<Mark> spread(int limit) {
        drafts.removeIf(draft -> draft.key.kind == Kind.NOTE);
        LongSummaryStatistics times =
                drafts.stream().mapToLong(draft -> draft.nanos).summaryStatistics();
        long periodNanos = (times.getMax() - times.getMin()) / Math.max(1, limit / 2) + 1;
        Map<Long, Integer> counts = new HashMap<>();
        drafts.sort(Comparator.comparingInt(PendingMark::weight));
        drafts.forEach(
                draft -> draft.rank = counts.merge((draft.nanos - times.getMin()) / periodNanos, 1, Integer::sum));
        return drafts.stream()
                .sorted(Comparator.comparingInt(draft -> draft.rank))
                .limit(limit)
                .sorted(Comparator.<PendingMark>comparingLong(draft -> draft.nanos)
                        .thenComparing(draft -> draft.key.kind != Kind.SOURCE))
                .map(PendingMark::mark)
                .toList();
    }

    /** The finding that nothing is heard has no time of its own either. */
    private static boolean isToldByEvents(FindingCode code) {
        return switch (code) {
            case TAKEOVER,
                    SOURCE_TIMEOUT,
                    SYNC_LOST,
                    NO_TRAFFIC,
                    CAPTURE_UNREADABLE,
                    LOCAL_PAUSE,
                    LOCAL_DROPS,
                    LOCAL_LINK_DOWN -> true;
            default -> false;
        };
    }

    private static PendingMark draft(ObservedEvent event) {
        EventText text = EventText.describe(event);
        SlotsTaken taken = event instanceof SlotsTaken each ? each : null;
        Object detail = taken == null
                ? text.summary().get()
                : List.of(taken.cause(), taken.slots(), taken.loser().cid(), taken.shown());
        PendingMark draft = new PendingMark(
                event.nanos(), new Key(text.kind(), text.source(), text.alarming(), detail), text.summary());
        if (taken != null) {
            draft.addresses = taken::addresses;
        }
        return draft;
    }
}
