package io.sacn4j.tools.report;

import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.event.ObservedEvent;
import io.sacn4j.tools.event.ObservedEvent.SlotsTaken;
import io.sacn4j.tools.words.Words;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A report's levels: what each takeover did to its slots, and the last look of some universes. */
final class LooksSection {
    private static final int MAX_TAKEOVERS = 30;
    private static final int MAX_UNIVERSES = 24;
    private static final int MAX_OWNERS = 8;
    private static final int COLUMNS = 20;
    private static final int LEVELS_A_SHADE = 64;

    private final Html html;

    LooksSection(Html html) {
        this.html = html;
    }

    /** Picks the universes to show: those that were taken over, and then the lowest. */
    static UniverseSet choose(UniverseSet active, List<ObservedEvent> events) {
        IntStream taken = takeovers(events).mapToInt(SlotsTaken::universe).filter(active::contains);
        return UniverseSet.of(IntStream.concat(taken, active.stream())
                .distinct()
                .limit(MAX_UNIVERSES)
                .toArray());
    }

    void write(List<ObservedEvent> events, Map<Integer, Frame> looks, int universesWithOutput, long nanos) {
        writeTakeovers(takeovers(events).toList());
        html.add("<h2>Looks at {}</h2>\n", Words.seconds(nanos));
        if (looks.isEmpty()) {
            html.add("<p>No universe had output.</p>\n");
            return;
        }
        html.add(
                "<p class=\"note\">Merged levels from 0 to 255. A universe whose sources have gone shows its last look.</p>\n");
        looks.values().forEach(this::writeLook);
        html.noteRest(universesWithOutput, MAX_UNIVERSES, "universe");
    }

    /** Gives those by priority first, since tied sources can make any number of the others. */
    private static Stream<SlotsTaken> takeovers(List<ObservedEvent> events) {
        return events.stream()
                .filter(SlotsTaken.class::isInstance)
                .map(SlotsTaken.class::cast)
                .sorted(Comparator.comparing(taken -> taken.cause() == ObservedEvent.Cause.LEVEL));
    }

    private void writeTakeovers(List<SlotsTaken> takeovers) {
        if (takeovers.isEmpty()) {
            return;
        }
        html.add("<h2>Levels at each takeover</h2>\n");
        html.startTable("Levels at each takeover", List.of("Time", "Source", "Universe", "Slot: before → after"));
        takeovers.stream()
                .limit(MAX_TAKEOVERS)
                .sorted(Comparator.comparingLong(SlotsTaken::nanos))
                .forEach(taken -> {
                    html.add("<tr><td class=\"time\">{}</td>", TimelineSection.time(taken.nanos()));
                    html.add(
                            "<td><bdi>{}</bdi></td><td>{}</td><td>", SourceRows.name(taken.winner()), taken.universe());
                    taken.changes()
                            .forEach(slot -> html.add(
                                    "<span class=\"change\"><b>{}:</b> {} → {}</span> ",
                                    slot.address(),
                                    slot.before(),
                                    slot.after()));
                    int rest = taken.slots().cardinality() - taken.changes().size();
                    html.add(
                            "{}{}</td></tr>\n",
                            rest > 0 ? "and " + Words.count(rest, "more slot") : "",
                            taken.shown() ? "" : " (claimed only)");
                });
        html.endTable();
        html.noteRest(takeovers.size(), MAX_TAKEOVERS, "takeover");
    }

    private void writeLook(Frame frame) {
        Map<RemoteSource, BitSet> owned = new LinkedHashMap<>();
        int lastLit = 0;
        for (int address = frame.firstAddress(); address <= lastAddress(frame); address++) {
            RemoteSource owner = frame.owner(address);
            if (owner != null) {
                owned.computeIfAbsent(owner, first -> new BitSet()).set(address - 1);
            }
            lastLit = frame.level(address) > 0 ? address : lastLit;
        }
        html.add("<section><h3>Universe {}</h3><p>", frame.universe());
        owned.entrySet().stream()
                .limit(MAX_OWNERS)
                .forEach(each -> html.add(
                        "<bdi>{}</bdi> has {}. ", Words.nameOrCid(each.getKey()), Words.slots(each.getValue())));
        html.add(lastLit == 0 ? "Every level is 0.</p>\n" : "</p>\n");
        html.noteRest(owned.size(), MAX_OWNERS, "owner");
        if (lastLit > 0) {
            writeGrid(frame, lastLit);
        }
        html.add("</section>\n");
    }

    private void writeGrid(Frame frame, int lastLit) {
        html.add(
                "<div class=\"scroll\" role=\"region\" tabindex=\"0\" aria-label=\"Universe {}\"><table class=\"look\"><tbody>\n",
                frame.universe());
        int first = frame.firstAddress();
        for (; first <= lastLit; first += COLUMNS) {
            int last = Math.min(lastAddress(frame), first + COLUMNS - 1);
            html.add("<tr><th scope=\"row\">{}–{}</th>", first, last);
            for (int address = first; address <= last; address++) {
                int level = frame.level(address);
                html.add(
                        "<td class=\"s{}\">{}</td>",
                        (level + LEVELS_A_SHADE - 1) / LEVELS_A_SHADE,
                        frame.owner(address) == null && level == 0 ? "·" : level);
            }
            html.add("</tr>\n");
        }
        html.endTable();
        if (first <= lastAddress(frame)) {
            html.add("<p class=\"note\">Every level from slot {} on is 0.</p>\n", first);
        }
    }

    private static int lastAddress(Frame frame) {
        return frame.firstAddress() + frame.slotCount() - 1;
    }
}
