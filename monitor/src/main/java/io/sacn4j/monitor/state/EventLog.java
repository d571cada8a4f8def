package io.sacn4j.monitor.state;

import io.sacn4j.monitor.levels.Ranges;
import io.sacn4j.monitor.levels.Seconds;
import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.LossReason;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.tools.history.EventWords;
import io.sacn4j.tools.text.SafeText;
import io.sacn4j.tools.words.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The latest comings and goings. What one source does to many universes at once is one line. Thread-safe. */
public final class EventLog {
    public static final int MAX_LINES = 500;

    private static final long SAME_MOMENT_NANOS = 1_000_000_000;
    private static final int MERGE_DEPTH = 16;

    /**
     * One line. Without a source, the tag is -1 and the name and address are empty.
     *
     * @param alarming whether it is a fault rather than an orderly change
     */
    public record Line(
            double seconds, String text, boolean alarming, String universes, int tag, String name, String address) {}

    private record Entry(
            long nanos,
            String text,
            boolean alarming,
            @Nullable RemoteSource source,
            BitSet universes) {
        Entry copy() {
            return new Entry(nanos, text, alarming, source, (BitSet) universes.clone());
        }
    }

    private final Deque<Entry> newestFirst = new ArrayDeque<>();
    private final Clock time;
    private final SourceNumbers sourceNumbers;
    private long version;

    EventLog(Clock time, SourceNumbers sourceNumbers) {
        this.time = time;
        this.sourceNumbers = sourceNumbers;
    }

    void see(ReceiverEvent event) {
        if (event instanceof ReceiverEvent.SourceFound found) {
            add(EventWords.of(event), false, found.source(), event.universe());
        } else if (event instanceof ReceiverEvent.SourceLost lost) {
            boolean silent = lost.reason() == LossReason.TIMEOUT;
            add(EventWords.of(event), silent, lost.source(), event.universe());
        } else if (event instanceof ReceiverEvent.AddressPrioritiesLost lost) {
            add(EventWords.of(event), false, lost.source(), event.universe());
        } else if (event instanceof ReceiverEvent.SyncLost lost) {
            add(EventWords.of(event), true, lost.source(), event.universe());
        } else if (event instanceof ReceiverEvent.SourceLimitReached) {
            add("A source was ignored: there are too many", true, null, event.universe());
        }
    }

    /** Adds a line about the monitor itself. */
    public void note(String text, boolean alarming) {
        add(text, alarming, null, 0);
    }

    /** Returns a number that rises with each change. */
    public synchronized long version() {
        return version;
    }

    /** Returns the lines, newest first. */
    public List<Line> lines() {
        List<Entry> entries = new ArrayList<>();
        synchronized (this) {
            newestFirst.forEach(entry -> entries.add(entry.copy()));
        }
        return entries.stream().map(this::line).toList();
    }

    private synchronized void add(String text, boolean alarming, @Nullable RemoteSource source, int universe) {
        long nowNanos = time.nanoTime();
        version++;
        Entry entry = findOpen(text, source, universe, nowNanos);
        if (entry == null) {
            entry = new Entry(nowNanos, text, alarming, source, new BitSet());
            newestFirst.addFirst(entry);
            if (newestFirst.size() > MAX_LINES) {
                newestFirst.removeLast();
            }
        }
        if (universe != 0) {
            entry.universes.set(universe);
        }
    }

    private @Nullable Entry findOpen(String text, @Nullable RemoteSource source, int universe, long nowNanos) {
        Iterator<Entry> entries = newestFirst.iterator();
        for (int depth = 0; depth < MERGE_DEPTH && entries.hasNext(); depth++) {
            Entry entry = entries.next();
            boolean sameSource = Objects.equals(
                    entry.source == null ? null : entry.source.cid(), source == null ? null : source.cid());
            // Joining a line from before the universe's previous event would put its events out of order.
            if (nowNanos - entry.nanos > SAME_MOMENT_NANOS || (sameSource && entry.universes.get(universe))) {
                return null;
            }
            if (sameSource && entry.text.equals(text)) {
                return entry;
            }
        }
        return null;
    }

    private Line line(Entry entry) {
        RemoteSource source = entry.source;
        return new Line(
                Seconds.of(entry.nanos),
                SafeText.terminal(entry.text),
                entry.alarming,
                Ranges.text(entry.universes),
                source == null ? -1 : sourceNumbers.of(source.cid()),
                source == null ? "" : SafeText.terminal(source.name()),
                source == null ? "" : Words.host(source.address().getAddress()));
    }
}
