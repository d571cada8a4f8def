package io.sacn4j.cli.demo;

import io.sacn4j.Receiver;
import io.sacn4j.cli.common.StandardOutput;
import io.sacn4j.cli.common.Table;
import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.tools.event.EventText;
import io.sacn4j.tools.words.Words;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells the show in lines. Every level and owner that it prints is read from the receiver. */
final class PlainNarrator implements Narrator {
    private static final int WIDTH = 70;
    private static final String INDENT = " ".repeat(9);

    private final StandardOutput out;
    private final Receiver receiver;
    private final Clock clock;
    private final long startNanos;

    PlainNarrator(StandardOutput out, Receiver receiver, Clock clock) {
        this.out = out;
        this.receiver = receiver;
        this.clock = clock;
        this.startNanos = clock.nanoTime();
    }

    /** Prints what the receiver noticed by itself. */
    void event(ReceiverEvent event) {
        EventText.of(event).ifPresent(text -> say(List.of("Receiver, " + text)));
    }

    @Override
    public void scene(String title, String text) {
        out.line("");
        say(Words.wrap(title + ": " + text, WIDTH));
    }

    @Override
    public void settled() {
        receiver.frame(DemoShow.UNIVERSE).ifPresent(frame -> {
            Table table = new Table(row("Addresses", first -> first + "-" + (first + DemoShow.BANK_SIZE - 1)));
            for (SourceStatus status : receiver.sources(DemoShow.UNIVERSE)) {
                table.add((Object[]) row(
                        status.source().name(),
                        address -> status.level(address) + " at priority " + status.priority(address)));
            }
            table.add((Object[]) row("Merged output", address -> {
                RemoteSource owner = frame.owner(address);
                return frame.level(address) + " from " + (owner == null ? "nobody" : owner.name());
            }));
            show(table);
        });
    }

    private static String[] row(String heading, IntFunction<String> cell) {
        Stream<String> cells =
                IntStream.range(0, DemoShow.BANKS).mapToObj(bank -> cell.apply(1 + bank * DemoShow.BANK_SIZE));
        return Stream.concat(Stream.of(heading), cells).toArray(String[]::new);
    }

    /** A table needs the margin that the time would take. */
    private synchronized void show(Table table) {
        table.lines(INDENT.length() + WIDTH).forEach(out::line);
    }

    private synchronized void say(List<String> lines) {
        String lead = Words.format("%7s  ", Words.seconds(clock.nanoTime() - startNanos));
        for (String line : lines) {
            out.line(lead + line);
            lead = INDENT;
        }
    }
}
