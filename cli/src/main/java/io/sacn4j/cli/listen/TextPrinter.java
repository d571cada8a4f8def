package io.sacn4j.cli.listen;

import io.sacn4j.ReceiveStatistics;
import io.sacn4j.cli.common.StandardOutput;
import io.sacn4j.protocol.DiscoveredSource;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.SourceStatus.SyncState;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.event.EventText;
import io.sacn4j.tools.receive.LevelsEvent;
import io.sacn4j.tools.words.Words;
import java.net.InetSocketAddress;
import java.util.BitSet;
import java.util.Optional;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** Lines for people. {@code ready} and {@code summary} are {@code name=value} pairs, which scripts can read too. */
final class TextPrinter implements Printer {
    private final StandardOutput out;
    private final Consumer<String> syncLines;

    /** The sync states go to {@code syncLines}, which need not be stdout. */
    TextPrinter(StandardOutput out, Consumer<String> syncLines) {
        this.out = out;
        this.syncLines = syncLines;
    }

    @Override
    public void ready(Optional<InetSocketAddress> address) {
        out.line("ready"
                + address.map(local -> " address=" + Words.host(local.getAddress()) + " port=" + local.getPort())
                        .orElse(""));
    }

    @Override
    public void levels(long nanos, LevelsEvent merged) {
        slots(nanos, merged, address -> merged.owner(address) >= 0 || merged.level(address) > 0);
    }

    @Override
    public void changes(long nanos, LevelsEvent merged, BitSet addresses) {
        slots(nanos, merged, addresses::get);
    }

    @Override
    public void sync(long nanos, int universe, SyncState state) {
        String meaning = switch (state) {
            case NONE -> "no source asks for it";
            case WAITING -> "levels act at once until a sync packet comes";
            case HELD -> "levels wait for each sync packet";
            case LOST -> "the sync packets have stopped";
        };
        syncLines.accept(
                EventText.timed(nanos, "universe " + universe + ": sync " + Words.code(state) + " (" + meaning + ")"));
    }

    /** Gives each owner's addresses in desk syntax, which {@code send --levels} reads. */
    private void slots(long nanos, LevelsEvent merged, IntPredicate included) {
        SortedMap<Integer, StringJoiner> byOwner = new TreeMap<>();
        for (int first = 1, last; first <= E131.SLOTS; first = last + 1) {
            int level = merged.level(first);
            int owner = merged.owner(first);
            last = first;
            while (last < E131.SLOTS
                    && merged.level(last + 1) == level
                    && merged.owner(last + 1) == owner
                    && included.test(last + 1) == included.test(first)) {
                last++;
            }
            if (included.test(first)) {
                byOwner.computeIfAbsent(owner, unused -> new StringJoiner(" "))
                        .add((first == last ? "" : first + "-") + last + "@" + level);
            }
        }
        StringJoiner text = new StringJoiner("; ").setEmptyValue("all at 0, with no owner");
        byOwner.forEach((owner, runs) -> text.add(runs
                + (owner < 0
                        ? " with no owner"
                        : " from " + Words.name(merged.sources().get(owner).name()))));
        line(nanos, "universe " + merged.universe() + ": " + text);
    }

    @Override
    public void event(long nanos, ReceiverEvent event) {
        EventText.of(event).ifPresent(text -> line(nanos, text));
    }

    @Override
    public void discovery(long nanos, DiscoveredSource source) {
        UniverseSet universes = source.universes();
        line(
                nanos,
                Words.name(source.name()) + " at " + Words.host(source.address().getAddress()) + " announces "
                        + Words.universes(universes));
    }

    @Override
    public void skipped(long nanos, long lines) {
        line(nanos, "skipped " + Words.count(lines, "line") + ", as the output was not read fast enough");
    }

    @Override
    public void summary(long nanos, ReceiveStatistics statistics, long skipped) {
        StringBuilder text = new StringBuilder(Words.format(
                "summary t=%.3f received=%d accepted=%d dropped=%d",
                nanos / 1e9,
                statistics.received(),
                statistics.accepted(),
                statistics.dropped().values().stream()
                        .mapToLong(Long::longValue)
                        .sum()));
        new TreeMap<>(statistics.dropped())
                .forEach((reason, count) -> text.append(" dropped." + Words.code(reason) + "=" + count));
        statistics.kernelDrops().ifPresent(count -> text.append(" kernelDrops=" + count));
        out.line(text + (skipped > 0 ? " skipped=" + skipped : ""));
    }

    private void line(long nanos, String text) {
        out.line(EventText.timed(nanos, text));
    }
}
