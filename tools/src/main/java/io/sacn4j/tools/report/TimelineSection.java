package io.sacn4j.tools.report;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.LossReason;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.tools.doctor.StreamSummary;
import io.sacn4j.tools.event.Mark;
import io.sacn4j.tools.event.ObservedEvent;
import io.sacn4j.tools.filter.TrafficFilter;
import io.sacn4j.tools.observer.Observer;
import io.sacn4j.tools.words.Words;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** A report's timeline: a lane for each source that shows when it was sending, and a table of the marks. */
final class TimelineSection {
    private static final int MAX_MARKS = 300;
    private static final int MAX_LANES = 24;

    /** A lane is drawn in this many steps, which bounds its size however often a source comes and goes. */
    private static final int STEPS = 500;

    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT);

    /** When one source was sending on any universe. */
    private static final class SourceLane {
        final String name;
        final BitSet sending = new BitSet();
        final Set<Integer> universes = new HashSet<>();
        final Set<Integer> mentioned = new HashSet<>();
        int sinceStep;

        SourceLane(String name) {
            this.name = name;
        }

        void found(int universe, int step) {
            sinceStep = universes.isEmpty() ? step : sinceStep;
            universes.add(universe);
            mentioned.add(universe);
        }

        /** A universe whose first event is its loss was there from before the timeline's start. */
        void lost(int universe, int step) {
            int first = mentioned.add(universe) ? 0 : sinceStep;
            sending.set(first, Math.max(first, step) + 1);
            universes.remove(universe);
        }
    }

    private final Html html;
    private final Observer observer;
    private final long fromNanos;
    private final long toNanos;

    TimelineSection(Html html, Observer observer, long fromNanos, long toNanos) {
        this.html = html;
        this.observer = observer;
        this.fromNanos = fromNanos;
        this.toNanos = toNanos;
    }

    void write(List<ObservedEvent> events, List<StreamSummary> streams) {
        html.add("<h2>Timeline</h2>\n");
        if (observer.history().duration().isZero()) {
            html.add("<p>The monitor kept no history.</p>\n");
            return;
        }
        List<Mark> marks = observer.marks(TrafficFilter.ALL, fromNanos, toNanos, MAX_MARKS);
        writeLanes(lanes(events, streams, marks), marks);
        if (marks.isEmpty()) {
            html.add("<p>Nothing happened from {} to {}.</p>\n", Words.seconds(fromNanos), Words.seconds(toNanos));
            return;
        }
        html.startTable("Timeline", List.of("Time", "Clock", "Source", "Universes", "What happened"));
        marks.forEach(this::writeRow);
        html.endTable();
        if (marks.size() == MAX_MARKS) {
            html.add(
                    "<p class=\"note\">At most {} are listed. Takeovers and faults are chosen first.</p>\n", MAX_MARKS);
        }
        long crowdedOutNanos = observer.events().crowdedOutNanos();
        if (crowdedOutNanos >= fromNanos) {
            html.add(
                    "<p class=\"note\">There were too many events to keep all of those up to {}.</p>\n",
                    Words.seconds(crowdedOutNanos));
        }
    }

    /** Gives the sources with an alarming mark first, since there may be no room for all. */
    private Map<UUID, SourceLane> lanes(List<ObservedEvent> events, List<StreamSummary> streams, List<Mark> marks) {
        Map<UUID, SourceLane> lanes = new LinkedHashMap<>();
        for (Mark mark : marks) {
            if (mark.alarming() && mark.source() != null) {
                laneOf(lanes, mark.source());
            }
        }
        for (ObservedEvent each : events) {
            ReceiverEvent event = each instanceof ObservedEvent.Received received ? received.event() : null;
            if (event instanceof ReceiverEvent.SourceFound found) {
                laneOf(lanes, found.source()).found(found.universe(), step(each.nanos()));
            } else if (event instanceof ReceiverEvent.SourceLost lost) {
                long silence = lost.reason() == LossReason.TIMEOUT ? E131.LOSS_TIMEOUT.toNanos() : 0;
                laneOf(lanes, lost.source()).lost(lost.universe(), step(each.nanos() - silence));
            }
        }
        // A steady source has no event if it began before the timeline, or if its start was crowded out.
        boolean startsMayBeMissing = fromNanos > 0 || observer.events().crowdedOutNanos() >= 0;
        for (StreamSummary stream : streams) {
            if (stream.state() == StreamSummary.State.LIVE && startsMayBeMissing) {
                SourceLane lane = lanes.computeIfAbsent(stream.cid(), cid -> new SourceLane(SourceRows.name(stream)));
                if (!lane.mentioned.contains(stream.universe())) {
                    lane.sending.set(0, STEPS);
                }
            }
        }
        lanes.values().stream()
                .filter(lane -> !lane.universes.isEmpty())
                .forEach(lane -> lane.sending.set(lane.sinceStep, STEPS));
        return lanes;
    }

    private static SourceLane laneOf(Map<UUID, SourceLane> lanes, RemoteSource source) {
        return lanes.computeIfAbsent(source.cid(), cid -> new SourceLane(SourceRows.name(source)));
    }

    private void writeLanes(Map<UUID, SourceLane> lanes, List<Mark> marks) {
        if (lanes.isEmpty()) {
            return;
        }
        html.add("<div class=\"lanes\">\n");
        lanes.entrySet().stream().limit(MAX_LANES).forEach(lane -> writeLane(lane.getKey(), lane.getValue(), marks));
        html.add("<span></span><div class=\"axis\">");
        for (int quarter = 0; quarter <= 4; quarter++) {
            html.add("<span>{}</span>", Words.seconds(fromNanos + (toNanos - fromNanos) / 4 * quarter));
        }
        html.add(
                "</div></div>\n<p class=\"note\">A bar shows when a source was sending. <b class=\"takeover\">▲</b> is a");
        html.add(" takeover, and <b class=\"fault\">✕</b> is the loss of the source or of its sync packets.</p>\n");
        html.noteRest(lanes.size(), MAX_LANES, "source");
    }

    private void writeLane(UUID cid, SourceLane lane, List<Mark> marks) {
        html.add("<bdi>{}</bdi><div class=\"lane\" aria-hidden=\"true\">", lane.name);
        for (int first = lane.sending.nextSetBit(0); first >= 0; ) {
            int end = lane.sending.nextClearBit(first);
            html.add("<i style=\"left:{};width:{}\"></i>", percent(first), percent(end - first));
            first = lane.sending.nextSetBit(end);
        }
        for (Mark mark : marks) {
            if (mark.alarming() && mark.source() != null && mark.source().cid().equals(cid)) {
                html.add(
                        "<b class=\"{}\" style=\"left:{}\" title=\"{}\">{}</b>",
                        style(mark),
                        percent(step(mark.nanos())),
                        Words.exactSeconds(mark.nanos()) + ": " + mark.text(),
                        mark.kind() == Mark.Kind.TAKEOVER ? "▲" : "✕");
            }
        }
        html.add("</div>\n");
    }

    private void writeRow(Mark mark) {
        Instant instant = Instant.ofEpochSecond(0, observer.epochNanos()).plusNanos(mark.nanos());
        html.add(
                "<tr class=\"{}\"><td class=\"time\">{}</td><td class=\"time\">{}</td><td><bdi>{}</bdi></td><td>{}</td><td>{}</td></tr>\n",
                style(mark),
                time(mark.nanos()),
                CLOCK.format(instant.atZone(ZoneId.systemDefault())),
                mark.source() == null ? "" : SourceRows.name(mark.source()),
                Words.ranges(mark.universes()),
                mark.text());
    }

    /** Gives milliseconds, which tell one frame from the next. */
    static String time(long nanos) {
        return Words.format("%.3f s", nanos / 1e9);
    }

    private static String style(Mark mark) {
        return mark.kind() == Mark.Kind.TAKEOVER ? "takeover" : mark.alarming() ? "fault" : "calm";
    }

    private int step(long nanos) {
        return (int) Math.min(STEPS - 1, (double) (nanos - fromNanos) / Math.max(1, toNanos - fromNanos) * STEPS);
    }

    private static String percent(int steps) {
        return Words.format("%.1f%%", 100.0 * steps / STEPS);
    }
}
