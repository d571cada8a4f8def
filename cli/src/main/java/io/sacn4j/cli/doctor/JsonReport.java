package io.sacn4j.cli.doctor;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sacn4j.cli.common.JsonLines;
import io.sacn4j.cli.common.StandardOutput;
import io.sacn4j.tools.doctor.Finding;
import io.sacn4j.tools.doctor.StreamSummary;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.util.List;

/** The doctor's report for programs. */
final class JsonReport {
    private JsonReport() {}

    static void write(StandardOutput out, List<StreamSummary> streams, List<Finding> findings) {
        JsonLines lines = new JsonLines(out);
        streams.forEach(stream -> lines.write(json -> write(json, stream)));
        findings.forEach(finding -> lines.write(json -> write(json, finding)));
    }

    private static void write(JsonGenerator json, Finding finding) throws IOException {
        json.writeStringField("code", finding.code().id());
        json.writeStringField("severity", finding.severity().id());
        json.writeStringField("message", finding.message());
        json.writeStringField("advice", finding.advice());
        json.writeNumberField("count", finding.count());
        if (!finding.universes().isEmpty()) {
            json.writeNumberField("universe", finding.universes().iterator().next());
            JsonLines.writeUniverses(json, "universes", finding.universes());
        }
        if (finding.sourceName().isPresent()) {
            json.writeStringField("source", finding.sourceName().get());
        }
        if (finding.cid().isPresent()) {
            json.writeStringField("cid", finding.cid().get().toString());
        }
        if (finding.address().isPresent()) {
            json.writeStringField("address", Words.host(finding.address().get()));
        }
        JsonLines.writeSeconds(json, "first", finding.firstTime().toNanos());
        JsonLines.writeSeconds(json, "last", finding.lastTime().toNanos());
    }

    private static void write(JsonGenerator json, StreamSummary stream) throws IOException {
        json.writeNumberField("universe", stream.universe());
        json.writeStringField("source", stream.sourceName());
        json.writeStringField("cid", stream.cid().toString());
        JsonLines.writeStrings(json, "addresses", stream.addresses().stream().map(Words::host));
        json.writeNumberField("priority", stream.priority());
        json.writeStringField("state", Words.code(stream.state()));
        json.writeStringField("sync", Words.code(stream.syncState()));
        json.writeNumberField("packets", stream.packets());
        json.writeNumberField("lost", stream.lost());
        json.writeNumberField("rate", (double) Math.round(stream.framesPerSecond() * 100) / 100);
        JsonLines.writeSeconds(json, "jitter", stream.jitter().toNanos());
    }
}
