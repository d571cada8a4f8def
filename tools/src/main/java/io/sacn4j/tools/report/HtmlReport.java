package io.sacn4j.tools.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sacn4j.Receiver;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.doctor.Finding;
import io.sacn4j.tools.doctor.StreamSummary;
import io.sacn4j.tools.event.ObservedEvent;
import io.sacn4j.tools.filter.TrafficFilter;
import io.sacn4j.tools.history.History;
import io.sacn4j.tools.observer.Observer;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Findings, sources, a timeline and looks as one page that loads nothing and has no script. Its size is bounded. */
public final class HtmlReport {
    /** Holds whether the page is served or opened from a disk. */
    public static final String POLICY =
            "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

    private static final int MAX_FINDINGS = 200;
    private static final int MAX_SOURCE_ROWS = 200;
    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss 'UTC'xxx", Locale.ROOT);

    private final String input;
    private final Observer observer;
    private final Map<Integer, Frame> looks;
    private final int universesWithOutput;
    private final List<ObservedEvent> events;
    private final long fromNanos;
    private final long toNanos;

    /**
     * Takes the looks that a receiver shows now, and the events so far.
     *
     * @param input where the traffic came from, in a few words
     */
    public HtmlReport(String input, Observer observer, Receiver receiver) {
        History history = observer.history();
        this.input = input;
        this.observer = observer;
        this.toNanos = history.playback().isPresent() ? history.span().toNanos() : observer.nanos();
        this.fromNanos = Math.max(0, toNanos - history.duration().toNanos());
        this.events = observer.events(TrafficFilter.ALL, fromNanos, toNanos);
        UniverseSet active = receiver.activeUniverses();
        this.universesWithOutput = active.size();
        this.looks = receiver.frames(LooksSection.choose(active, events));
    }

    /** Writes the page, with these findings of the observer. */
    public void write(OutputStream out, List<Finding> findings) throws IOException {
        List<StreamSummary> streams = observer.streams();
        Html html = new Html();
        html.add("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n");
        html.add("<meta http-equiv=\"Content-Security-Policy\" content=\"{}\">\n", POLICY);
        html.add("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
        html.add("<title>sACN report: {}</title>\n<style>\n", input)
                .add(style())
                .add("</style></head><body><main>\n");
        writeSummary(html, streams, findings);
        writeFindings(html, findings);
        writeSources(html, streams);
        new TimelineSection(html, observer, fromNanos, toNanos).write(events, streams);
        new LooksSection(html).write(events, looks, universesWithOutput, toNanos);
        html.add("</main></body></html>\n");
        out.write(html.toString().getBytes(UTF_8));
    }

    private void writeSummary(Html html, List<StreamSummary> streams, List<Finding> findings) {
        long sources = streams.stream().map(StreamSummary::cid).distinct().count();
        long universes =
                streams.stream().map(StreamSummary::universe).distinct().count();
        html.add("<h1>sACN report</h1>\n<p class=\"verdict\">{}</p>\n", FindingWords.verdict(findings));
        html.add(
                "<p>{}{} on {}, over {}.",
                input.isEmpty() ? "" : input + ": ",
                Words.count(sources, "source"),
                Words.count(universes, "universe"),
                Words.seconds(toNanos));
        if (observer.epochNanos() > 0) {
            html.add(
                    " Times count from {}.",
                    DATE.format(Instant.ofEpochSecond(0, observer.epochNanos()).atZone(ZoneId.systemDefault())));
        }
        html.add("</p>\n");
    }

    private static void writeFindings(Html html, List<Finding> findings) {
        html.add("<h2>Findings</h2>\n").add(findings.isEmpty() ? "<p>None.</p>\n" : "");
        for (Finding finding : findings.subList(0, Math.min(findings.size(), MAX_FINDINGS))) {
            String severity = finding.severity().id();
            html.add(
                    "<article class=\"{}\"><h3><span>{}</span> {} ",
                    severity,
                    severity,
                    finding.code().id());
            html.add("<small>{}</small></h3>", FindingWords.when(finding));
            html.add("<p>{}</p><p><b>Fix:</b> {}</p></article>\n", finding.message(), finding.advice());
        }
        html.noteRest(findings.size(), MAX_FINDINGS, "finding");
    }

    private static void writeSources(Html html, List<StreamSummary> streams) {
        html.add("<h2>Sources</h2>\n");
        if (streams.isEmpty()) {
            html.add("<p>None was heard.</p>\n");
            return;
        }
        List<String> headings = SourceRows.headings(false);
        List<List<StreamSummary>> rows = SourceRows.group(streams, false);
        html.startTable("Sources", headings);
        for (List<StreamSummary> row : rows.subList(0, Math.min(rows.size(), MAX_SOURCE_ROWS))) {
            List<Object> cells = SourceRows.cells(row);
            html.add(
                    "<tr><td><bdi>{}</bdi><br><small class=\"cid\">{}</small></td>",
                    cells.get(0),
                    row.get(0).cid());
            cells.subList(1, headings.size()).forEach(cell -> html.add("<td>{}</td>", cell));
            html.add("</tr>\n");
        }
        html.endTable();
        html.noteRest(rows.size(), MAX_SOURCE_ROWS, "row");
    }

    private static String style() throws IOException {
        try (InputStream in = Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
