package io.sacn4j.monitor.http;

import static io.sacn4j.monitor.http.AccessCheck.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.sacn4j.Receiver;
import io.sacn4j.monitor.feed.Json;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.event.EventText;
import io.sacn4j.tools.event.Mark;
import io.sacn4j.tools.event.ObservedEvent;
import io.sacn4j.tools.history.History;
import io.sacn4j.tools.history.KeptSpan;
import io.sacn4j.tools.history.Replay;
import io.sacn4j.tools.observer.Observer;
import io.sacn4j.tools.report.HtmlReport;
import io.sacn4j.tools.words.Words;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The routes that ask about the past. */
public final class HistoryRoutes {
    private static final Set<Mark.Kind> LISTED = Set.of(Mark.Kind.SOURCE, Mark.Kind.LOST, Mark.Kind.TAKEOVER);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(15);
    private static final Duration POLL = Duration.ofMillis(10);
    private static final Duration PACE_INTERVAL = Duration.ofSeconds(2);

    private final Observer observer;
    private final History history;
    private final Receiver receiver;
    private final Supplier<String> input;
    private final boolean fromPipe;
    private final RequestLimit questions = new RequestLimit("questions about the past", 2, 6);
    private final RequestLimit downloads = new RequestLimit("downloads", 2, 0);

    /** The input says where the traffic comes from, for the report. */
    public HistoryRoutes(Observer observer, Receiver receiver, Supplier<String> input, boolean fromPipe) {
        this.observer = observer;
        this.history = observer.history();
        this.receiver = receiver;
        this.input = input;
        this.fromPipe = fromPipe;
    }

    void addTo(RoutesConfig routes) {
        routes.get("/api/history", this::span);
        routes.get("/api/events", request -> questions.run(() -> events(request)));
        routes.get("/api/report.html", request -> questions.run(() -> report(request)));
        routes.get("/api/history.pcapng", request -> downloads.run(() -> pcapng(request)));
    }

    /** Returns the receiver as it was at a time, or refuses if that time is not kept. */
    Receiver at(long nanos) throws IOException, InterruptedException {
        requireTraffic();
        Replay replay = history.replay();
        questions.run(() -> {
            awaitCapture(nanos);
            if (!replay.moveTo(nanos)) {
                throw notKept(Words.exactSeconds(nanos) + " is");
            }
        });
        return replay.receiver();
    }

    private void span(Context request) {
        KeptSpan span = history.span();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("from", Query.seconds(span.fromNanos()));
        json.put("to", Query.seconds(span.toNanos()));
        json.put("growing", span.growing());
        json.put("bytes", span.bytes());
        json.put("maxBytes", span.limitBytes());
        Api.json(request, json);
    }

    /** Written one by one, since a takeover can list 512 slots and there can be thousands. */
    private void events(Context request) throws IOException, InterruptedException {
        Query query = new Query(request);
        UniverseSet universes = query.universes();
        long fromNanos = query.fromNanos();
        awaitCapture(query.toNanos());
        request.contentType(Api.JSON);
        Writer out = new BufferedWriter(new OutputStreamWriter(request.outputStream(), UTF_8));
        String separator = "";
        out.write('[');
        for (ObservedEvent event : observer.events(universes, fromNanos, query.toNanos())) {
            EventText text = EventText.describe(event);
            if (LISTED.contains(text.kind())) {
                Map<String, Object> json = new LinkedHashMap<>(Map.of("t", Query.seconds(event.nanos())));
                json.putAll(text.fields(event.universe()));
                out.write(separator + Json.write(json));
                separator = ",";
            }
        }
        out.write(']');
        out.flush();
    }

    private void report(Context request) throws IOException, InterruptedException {
        boolean download = new Query(request).flag("download");
        awaitCapture(Long.MAX_VALUE);
        request.contentType("text/html; charset=utf-8");
        request.header("Content-Security-Policy", HtmlReport.POLICY + "; frame-ancestors 'none'");
        request.header("Content-Disposition", (download ? "attachment" : "inline") + "; filename=\"report.html\"");
        new HtmlReport(input.get(), observer, receiver).write(request.outputStream(), observer.findings());
    }

    private void pcapng(Context request) throws IOException, InterruptedException {
        Query query = new Query(request);
        UniverseSet universes = query.universes();
        long fromNanos = query.fromNanos();
        long toNanos = query.toNanos();
        requireTraffic();
        awaitCapture(toNanos);
        KeptSpan span = history.span();
        if (toNanos < span.fromNanos() || fromNanos > span.toNanos()) {
            throw notKept("those times are");
        }
        request.contentType("application/x-pcapng");
        request.header("Content-Disposition", "attachment; filename=\"history.pcapng\"");
        observer.writePcapng(request.outputStream(), universes, fromNanos, toNanos);
    }

    private void requireTraffic() {
        if (!history.keepsTraffic()) {
            throw refusal(HttpStatus.NOT_FOUND, "the monitor keeps no history; start it without --history 0");
        }
    }

    private RuntimeException notKept(String subject) {
        KeptSpan span = history.span();
        return refusal(
                HttpStatus.NOT_FOUND,
                subject + " not kept; the history goes from " + Words.exactSeconds(span.fromNanos()) + " to "
                        + Words.exactSeconds(span.toNanos()));
    }

    /**
     * Waits until a capture has been read up to a time, so that a script never takes part of an answer for the whole. A
     * pipe that delivers no faster than it plays is live, and has no end to wait for.
     */
    private void awaitCapture(long nanos) throws InterruptedException {
        long startNanos = System.nanoTime();
        KeptSpan first = history.span();
        for (KeptSpan span = first;
                history.playback().isPresent() && span.growing() && span.toNanos() <= nanos;
                span = history.span()) {
            long waited = System.nanoTime() - startNanos;
            if (fromPipe && waited > PACE_INTERVAL.toNanos() && span.toNanos() - first.toNanos() < waited * 1.2) {
                return;
            }
            if (waited > LONGEST_WAIT.toNanos()) {
                throw refusal(
                        HttpStatus.SERVICE_UNAVAILABLE,
                        "the capture has been read only up to " + Words.seconds(span.toNanos())
                                + "; ask again in a moment");
            }
            Thread.sleep(POLL.toMillis());
        }
    }
}
