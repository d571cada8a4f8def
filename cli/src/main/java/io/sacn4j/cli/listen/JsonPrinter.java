package io.sacn4j.cli.listen;

import com.fasterxml.jackson.core.JsonGenerator;
import io.sacn4j.ReceiveStatistics;
import io.sacn4j.cli.common.JsonLines;
import io.sacn4j.cli.common.StandardOutput;
import io.sacn4j.protocol.DiscoveredSource;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.SourceStatus.SyncState;
import io.sacn4j.tools.receive.LevelsEvent;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** The lines of {@code listen --json}. */
final class JsonPrinter implements Printer {
    private final JsonLines lines;

    JsonPrinter(StandardOutput out) {
        lines = new JsonLines(out);
    }

    @Override
    public void ready(Optional<InetSocketAddress> address) {
        lines.event(0, "ready", json -> {
            if (address.isPresent()) {
                JsonLines.writeAddress(json, address.get());
            }
        });
    }

    @Override
    public void levels(long nanos, LevelsEvent merged) {
        lines.event(nanos, "levels", json -> {
            json.writeNumberField("universe", merged.universe());
            writeSlots(json, merged, address -> true);
        });
    }

    @Override
    public void changes(long nanos, LevelsEvent merged, BitSet addresses) {
        lines.event(nanos, "changes", json -> {
            json.writeNumberField("universe", merged.universe());
            writeArray(json, "addresses", addresses::get, address -> address);
            writeSlots(json, merged, addresses::get);
        });
    }

    @Override
    public void sync(long nanos, int universe, SyncState state) {
        lines.event(nanos, "sync", json -> {
            json.writeNumberField("universe", universe);
            json.writeStringField("state", Words.code(state));
        });
    }

    @Override
    public void event(long nanos, ReceiverEvent event) {
        lines.receiverEvent(nanos, event);
    }

    @Override
    public void discovery(long nanos, DiscoveredSource source) {
        lines.discovery(nanos, source);
    }

    @Override
    public void skipped(long nanos, long count) {
        lines.event(nanos, "skipped", json -> json.writeNumberField("lines", count));
    }

    @Override
    public void summary(long nanos, ReceiveStatistics statistics, long skipped) {
        lines.event(nanos, "summary", json -> {
            JsonLines.writeStatistics(json, statistics);
            json.writeNumberField("skipped", skipped);
        });
    }

    private static void writeSlots(JsonGenerator json, LevelsEvent merged, IntPredicate included) throws IOException {
        writeArray(json, "levels", included, merged::level);
        writeArray(json, "owners", included, merged::owner);
        json.writeArrayFieldStart("sources");
        for (RemoteSource source : merged.sources()) {
            json.writeStartObject();
            JsonLines.writeSource(json, source);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeArray(JsonGenerator json, String name, IntPredicate included, IntUnaryOperator value)
            throws IOException {
        json.writeArrayFieldStart(name);
        for (int address = 1; address <= E131.SLOTS; address++) {
            if (included.test(address)) {
                json.writeNumber(value.applyAsInt(address));
            }
        }
        json.writeEndArray();
    }
}
