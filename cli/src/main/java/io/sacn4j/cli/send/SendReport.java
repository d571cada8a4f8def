package io.sacn4j.cli.send;

import io.sacn4j.SendStatistics;
import io.sacn4j.Source;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.JsonLines;
import io.sacn4j.platform.Clock;
import io.sacn4j.tools.words.Words;
import org.jspecify.annotations.Nullable;

/** Tells how sending goes: a first line, a status line and a closing line. */
final class SendReport {
    private final Context context;
    private final Clock clock;
    private final Source source;
    private final @Nullable JsonLines json;
    private long startNanos;
    private long elapsedNanos;
    private long frames;

    SendReport(Context context, Clock clock, Source source, boolean json) {
        this.context = context;
        this.clock = clock;
        this.source = source;
        this.json = json ? new JsonLines(context.out()) : null;
    }

    void ready(String description) {
        context.messages().info(description);
        event(0, "ready", out -> {
            out.writeStringField("cid", source.cid().toString());
            out.writeStringField("name", source.name());
        });
        startNanos = clock.nanoTime();
    }

    void status() {
        if (context.terminals().err()) {
            long framesBefore = frames;
            long nanosBefore = elapsedNanos;
            stopClock();
            context.messages()
                    .status(Words.format(
                            "%s  %.0f frames a second  %s  Ctrl-C stops",
                            Words.seconds(elapsedNanos),
                            rate(frames - framesBefore, elapsedNanos - nanosBefore),
                            packets()));
        }
    }

    /** Notes the frames so far and their time, so that the terminating ones do not count towards the rate. */
    void stopClock() {
        frames = source.statistics().frames();
        elapsedNanos = clock.nanoTime() - startNanos;
    }

    void summary() {
        double rate = rate(frames, elapsedNanos);
        context.messages()
                .info(Words.format(
                        "%s in %s (%.1f a second), %s.",
                        Words.count(frames, "frame"), Words.seconds(elapsedNanos), rate, packets()));
        event(elapsedNanos, "summary", out -> {
            out.writeNumberField("frames", frames);
            out.writeNumberField("rate", Math.round(rate * 100) / 100.0);
            out.writeNumberField("sent", source.statistics().sent());
            out.writeNumberField("unsent", source.statistics().unsent());
        });
    }

    private String packets() {
        SendStatistics now = source.statistics();
        return Words.count(now.sent(), "packet") + " sent, " + Words.number(now.unsent()) + " unsent";
    }

    private void event(long nanos, String name, JsonLines.Fields fields) {
        if (json != null) {
            json.event(nanos, name, fields);
        }
    }

    private static double rate(long frames, long nanos) {
        return nanos > 0 ? frames * 1e9 / nanos : 0;
    }
}
