package io.sacn4j.tools.history;

import io.sacn4j.protocol.LossReason;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.doctor.Finding;
import io.sacn4j.tools.doctor.FindingCode;
import io.sacn4j.tools.doctor.Severity;
import io.sacn4j.tools.history.HistoryEvent.SlotsTaken;
import io.sacn4j.tools.history.Mark.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns events and findings into as many marks as a timeline has room for. */
final class MarkMaker {
    private static final long SAME_MOMENT_NANOS = 1_000_000_000;

    /** What events must have in common to share a mark. The detail is anything else that its text depends on. */
    private record Key(Kind kind, @Nullable RemoteSource source, boolean alarming, Object detail) {
        Object identity() {
            return Arrays.asList(kind, source == null ? null : source.cid(), detail);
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
            boolean tie = key.detail instanceof List<?> parts && parts.contains(HistoryEvent.Cause.LEVEL);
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
    private final Map<Object, PendingMark> open = new HashMap<>();

    /** Takes events oldest first. */
    void add(HistoryEvent event) {
        PendingMark own = draft(event);
        PendingMark draft = open.get(own.key.identity());
        if (draft == null
                || event.nanos() - draft.nanos > SAME_MOMENT_NANOS
                || draft.universes.contains(event.universe())) {
            draft = own;
            drafts.add(own);
            open.put(own.key.identity(), own);
        }
        draft.endNanos = event.nanos();
        if (event.universe() != 0) {
            draft.universes.add(event.universe());
        }
    }

    void add(Finding finding, long nanos) {
        if (isToldByEvents(finding.code())) {
            return;
        }
        Key key = new Key(Kind.FINDING, null, finding.severity() != Severity.INFO, finding.key());
        PendingMark draft = new PendingMark(nanos, key, finding::message);
        draft.endNanos = finding.lastTime().toNanos();
        finding.universes().forEach(draft.universes::add);
        drafts.add(draft);
    }

    /** Returns the marks, oldest first. Over the limit, a busy time gives way before a quiet one does. */
    List<Mark> marks(int limit) {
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
            case TAKEOVER, SOURCE_TIMEOUT, SYNC_LOST, NO_TRAFFIC -> true;
            default -> false;
        };
    }

    private static PendingMark draft(HistoryEvent event) {
        long nanos = event.nanos();
        if (event instanceof SlotsTaken taken) {
            List<Object> detail =
                    List.of(taken.cause(), taken.slots(), taken.loser().cid(), taken.shown());
            PendingMark draft = new PendingMark(
                    nanos, new Key(Kind.TAKEOVER, taken.winner(), true, detail), () -> EventWords.of(taken));
            draft.addresses = taken::addresses;
            return draft;
        }
        if (event instanceof HistoryEvent.Gap gap) {
            String cause = gap.paused() ? "This program was paused" : "Traffic came too fast to keep";
            return plain(nanos, Kind.GAP, null, true, cause + ", so some traffic is missing here");
        }
        HistoryEvent.Received received = (HistoryEvent.Received) event;
        if (received.event() instanceof ReceiverEvent.SourceFound found) {
            return plain(nanos, Kind.SOURCE, found.source(), false, EventWords.of(found));
        }
        if (received.event() instanceof ReceiverEvent.SourceLost lost) {
            return plain(nanos, Kind.LOST, lost.source(), lost.reason() == LossReason.TIMEOUT, EventWords.of(lost));
        }
        if (received.event() instanceof ReceiverEvent.SyncLost lost) {
            return plain(nanos, Kind.SYNC_LOST, lost.source(), true, EventWords.of(lost));
        }
        ReceiverEvent.AddressPrioritiesLost lost = (ReceiverEvent.AddressPrioritiesLost) received.event();
        return plain(nanos, Kind.PRIORITIES_LOST, lost.source(), false, EventWords.of(lost));
    }

    private static PendingMark plain(
            long nanos, Kind kind, @Nullable RemoteSource source, boolean alarming, String text) {
        return new PendingMark(nanos, new Key(kind, source, alarming, text), () -> text);
    }
}
