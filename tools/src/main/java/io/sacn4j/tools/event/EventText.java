package io.sacn4j.tools.event;

import io.sacn4j.protocol.LossReason;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.tools.event.Mark.Kind;
import io.sacn4j.tools.text.SafeText;
import io.sacn4j.tools.words.Words;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How an event is told: in a log, on a timeline, on a terminal and in JSON. The words are written only when asked for.
 *
 * @param code its name in JSON
 * @param alarming whether it is a fault rather than an orderly change
 * @param summary a few words to stand beside the source's name
 * @param clause the same for a terminal, with the source's name in it
 * @param details its fields in JSON, apart from the time, the universe and the source
 */
public record EventText(
        Kind kind,
        String code,
        @Nullable RemoteSource source,
        boolean alarming,
        Supplier<String> summary,
        Supplier<String> clause,
        Supplier<Map<String, Object>> details) {

    /** Gives a line for a terminal; empty for the start and end of sampling, which every universe has. */
    public static Optional<String> of(ReceiverEvent event) {
        return describe(event, false).map(text -> "universe " + event.universe() + ": " + text.clause.get());
    }

    /** Puts the seconds since the start before a line. */
    public static String timed(long nanos, String text) {
        return Words.format("%8.3f  %s", nanos / 1e9, text);
    }

    /** Gives the fields that follow {@code t} in JSON, in order; none for the start and end of sampling. */
    public static Map<String, Object> fields(ReceiverEvent event) {
        return describe(event, false).map(text -> text.fields(event.universe())).orElse(Map.of());
    }

    /** Gives the fields that follow {@code t} in JSON, in order. */
    public Map<String, Object> fields(int universe) {
        Map<String, Object> fields = ordered("event", code, "universe", universe);
        if (source != null) {
            fields.putAll(fields(source));
        }
        fields.putAll(details.get());
        return fields;
    }

    public static EventText describe(ObservedEvent event) {
        if (event instanceof ObservedEvent.Received received) {
            return describe(received.event(), received.toPreview()).orElseThrow();
        } else if (event instanceof ObservedEvent.SlotsTaken taken) {
            Supplier<String> words = () -> words(taken);
            return new EventText(
                    Kind.TAKEOVER,
                    "takeover",
                    taken.winner(),
                    true,
                    words,
                    words,
                    () -> ordered(
                            "slots",
                            taken.addresses(),
                            "by",
                            Words.code(taken.cause()),
                            "loser",
                            fields(taken.loser()),
                            "shown",
                            taken.shown()));
        } else if (event instanceof ObservedEvent.Gap gap) {
            Supplier<String> words = () -> words(gap);
            return new EventText(Kind.GAP, "gap", null, true, words, words, Map::of);
        }
        ObservedEvent.Note note = (ObservedEvent.Note) event;
        Supplier<String> words = () -> SafeText.terminal(note.text());
        return new EventText(Kind.NOTE, "note", null, note.alarming(), words, words, Map::of);
    }

    private static Optional<EventText> describe(ReceiverEvent event, boolean toPreview) {
        if (event instanceof ReceiverEvent.SourceFound found) {
            RemoteSource source = found.source();
            return Optional.of(new EventText(
                    Kind.SOURCE,
                    "source",
                    source,
                    false,
                    () -> "Started sending",
                    () -> "found " + Words.name(source.name()) + " at "
                            + Words.host(source.address().getAddress()) + ", priority " + source.priority(),
                    Map::of));
        } else if (event instanceof ReceiverEvent.SourceLost lost) {
            boolean silent = lost.reason() == LossReason.TIMEOUT;
            return Optional.of(new EventText(
                    Kind.LOST,
                    "lost",
                    lost.source(),
                    silent && !toPreview,
                    () -> toPreview ? "Changed to preview data" : silent ? "Lost: silent for 2.5 s" : "Stopped cleanly",
                    () -> "lost " + Words.name(lost.source().name())
                            + (silent ? ", silent for 2.5 s" : ", which terminated its stream"),
                    () -> ordered("reason", Words.code(lost.reason()))));
        } else if (event instanceof ReceiverEvent.AddressPrioritiesLost lost) {
            return Optional.of(new EventText(
                    Kind.PRIORITIES_LOST,
                    "priorities-lost",
                    lost.source(),
                    false,
                    () -> "Per-address priorities stopped",
                    () -> Words.name(lost.source().name()) + " stopped sending per-address priorities",
                    Map::of));
        } else if (event instanceof ReceiverEvent.SyncLost lost) {
            return Optional.of(new EventText(
                    Kind.SYNC_LOST,
                    "sync-lost",
                    lost.source(),
                    true,
                    () -> "Sync packets stopped",
                    () -> "lost sync " + lost.syncAddress() + " for "
                            + Words.name(lost.source().name())
                            + (lost.action() == OnSyncLoss.HOLD
                                    ? ", whose levels are frozen"
                                    : ", whose levels go live"),
                    () -> ordered("sync", lost.syncAddress(), "action", Words.code(lost.action()))));
        } else if (event instanceof ReceiverEvent.SourceLimitReached full) {
            return Optional.of(new EventText(
                    Kind.NOTE,
                    "source-limit",
                    null,
                    true,
                    () -> "A source was ignored: there are too many",
                    () -> "ignored a new source, as the limit of " + Words.number(full.limit()) + " is reached",
                    () -> ordered("limit", full.limit())));
        }
        return Optional.empty();
    }

    private static String words(ObservedEvent.SlotsTaken taken) {
        String cause = switch (taken.cause()) {
            case PRIORITY ->
                "with priority " + taken.winner().priority() + " against "
                        + taken.loser().priority();
            case ADDRESS_PRIORITY -> "by per-address priority";
            case LEVEL -> "with a higher level at the same priority";
        };
        String what = Words.slots(taken.slots()) + " from " + Words.nameOrCid(taken.loser()) + " " + cause;
        return taken.shown()
                ? "Took " + what
                : "Claimed " + what + ", and stopped before a receiver that waits 1.5 s for a new source would show it";
    }

    private static String words(ObservedEvent.Gap gap) {
        String cause = switch (gap.cause()) {
            case PAUSED -> "This program was paused";
            case DROPPED -> "This machine could not keep up";
            case LINK_DOWN ->
                "This machine's link on " + SafeText.terminal(gap.detail()) + " went down or lost its address";
            case UNREADABLE -> "The capture could not be read any further";
        };
        return cause + ", so some traffic is missing here";
    }

    private static Map<String, Object> fields(RemoteSource source) {
        Map<String, Object> fields = ordered("cid", source.cid().toString(), "name", source.name());
        fields.put("address", Words.host(source.address().getAddress()));
        fields.put("port", source.address().getPort());
        fields.put("priority", source.priority());
        return fields;
    }

    private static Map<String, Object> ordered(Object... namesAndValues) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            fields.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return fields;
    }
}
