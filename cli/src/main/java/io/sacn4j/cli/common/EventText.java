package io.sacn4j.cli.common;

import io.sacn4j.protocol.LossReason;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.tools.words.Words;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A receiver's events in plain words. */
public final class EventText {
    private EventText() {}

    /** Describes an event; empty for the start and end of sampling, which every universe has. */
    public static Optional<String> of(ReceiverEvent event) {
        return Optional.ofNullable(describe(event)).map(text -> "universe " + event.universe() + ": " + text);
    }

    /** Puts the seconds since the start before a line. */
    public static String timed(long nanos, String text) {
        return Words.format("%8.3f  %s", nanos / 1e9, text);
    }

    private static @Nullable String describe(ReceiverEvent event) {
        if (event instanceof ReceiverEvent.SourceFound found) {
            RemoteSource source = found.source();
            return "found " + Words.name(source.name()) + " at "
                    + Words.host(source.address().getAddress()) + ", priority " + source.priority();
        } else if (event instanceof ReceiverEvent.SourceLost lost) {
            return "lost " + Words.name(lost.source().name())
                    + (lost.reason() == LossReason.TIMEOUT ? ", silent for 2.5 s" : ", which terminated its stream");
        } else if (event instanceof ReceiverEvent.AddressPrioritiesLost lost) {
            return Words.name(lost.source().name()) + " stopped sending per-address priorities";
        } else if (event instanceof ReceiverEvent.SyncLost lost) {
            return "lost sync " + lost.syncAddress() + " for "
                    + Words.name(lost.source().name())
                    + (lost.action() == OnSyncLoss.HOLD ? ", whose levels are frozen" : ", whose levels go live");
        } else if (event instanceof ReceiverEvent.SourceLimitReached full) {
            return "ignored a new source, as the limit of " + Words.number(full.limit()) + " is reached";
        }
        return null;
    }
}
