package io.sacn4j.tools.history;

import io.sacn4j.protocol.LossReason;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.tools.words.Words;

/** What a source did, in the same few words in a log, on a timeline and in a report. */
public final class EventWords {
    private EventWords() {}

    /** Gives an empty string for an event that is about no source. */
    public static String of(ReceiverEvent event) {
        if (event instanceof ReceiverEvent.SourceFound) {
            return "Started sending";
        }
        if (event instanceof ReceiverEvent.SourceLost lost) {
            return lost.reason() == LossReason.TIMEOUT ? "Lost: silent for 2.5 s" : "Stopped cleanly";
        }
        if (event instanceof ReceiverEvent.AddressPrioritiesLost) {
            return "Per-address priorities stopped";
        }
        return event instanceof ReceiverEvent.SyncLost ? "Sync packets stopped" : "";
    }

    public static String of(HistoryEvent.SlotsTaken taken) {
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
}
