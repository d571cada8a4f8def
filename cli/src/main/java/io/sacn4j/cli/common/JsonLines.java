package io.sacn4j.cli.common;

import com.fasterxml.jackson.core.JsonEncoding;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import io.sacn4j.ReceiveStatistics;
import io.sacn4j.protocol.DiscoveredSource;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.tools.event.EventText;
import io.sacn4j.tools.text.SafeText;
import io.sacn4j.tools.words.Words;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.InetSocketAddress;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes one UTF-8 object a line. Thread-safe. */
public final class JsonLines {
    /** Writes the fields between an object's braces. */
    @FunctionalInterface
    public interface Fields {
        void writeTo(JsonGenerator json) throws IOException;
    }

    private final StandardOutput stdout;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final JsonGenerator json;

    public JsonLines(StandardOutput stdout) {
        this.stdout = stdout;
        try {
            json = JsonFactory.builder()
                    .build()
                    .createGenerator(line, JsonEncoding.UTF8)
                    .setRootValueSeparator(null)
                    .setCharacterEscapes(new Escapes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes one object. */
    public void write(Fields fields) {
        stdout.line(format(fields));
    }

    private synchronized byte[] format(Fields fields) {
        try {
            line.reset();
            json.writeStartObject();
            fields.writeTo(json);
            json.writeEndObject();
            json.writeRaw('\n');
            json.flush();
            return line.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes an object that starts with {@code t}, in seconds, and {@code event}. */
    public void event(long nanos, String event, Fields fields) {
        write(out -> {
            writeSeconds(out, "t", nanos);
            out.writeStringField("event", event);
            fields.writeTo(out);
        });
    }

    /** Writes a {@code discovery} event. */
    public void discovery(long nanos, DiscoveredSource source) {
        event(nanos, "discovery", out -> {
            out.writeStringField("cid", source.cid().toString());
            out.writeStringField("name", source.name());
            writeAddress(out, source.address());
            writeUniverses(out, "universes", source.universes());
        });
    }

    /** Writes an event of a receiver, unless it is the start or end of sampling. */
    public void receiverEvent(long nanos, ReceiverEvent event) {
        Map<String, Object> fields = EventText.fields(event);
        if (!fields.isEmpty()) {
            write(out -> {
                writeSeconds(out, "t", nanos);
                for (Map.Entry<String, Object> field : fields.entrySet()) {
                    out.writeObjectField(field.getKey(), field.getValue());
                }
            });
        }
    }

    /** Writes an event about one source on one universe, such as {@code source}, with any further fields. */
    public void about(long nanos, String event, RemoteSource source, Fields more) {
        event(nanos, event, out -> {
            out.writeNumberField("universe", source.universe());
            writeSource(out, source);
            more.writeTo(out);
        });
    }

    /** Writes {@code cid}, {@code name}, {@code address}, {@code port} and {@code priority}. */
    public static void writeSource(JsonGenerator json, RemoteSource source) throws IOException {
        json.writeStringField("cid", source.cid().toString());
        json.writeStringField("name", source.name());
        writeAddress(json, source.address());
        json.writeNumberField("priority", source.priority());
    }

    /** Writes {@code address} and {@code port}. */
    public static void writeAddress(JsonGenerator json, InetSocketAddress address) throws IOException {
        json.writeStringField("address", Words.host(address.getAddress()));
        json.writeNumberField("port", address.getPort());
    }

    /** Writes {@code received}, {@code accepted}, {@code dropped} and {@code kernelDrops}. */
    public static void writeStatistics(JsonGenerator json, ReceiveStatistics statistics) throws IOException {
        json.writeNumberField("received", statistics.received());
        json.writeNumberField("accepted", statistics.accepted());
        json.writeObjectFieldStart("dropped");
        for (Map.Entry<DropReason, Long> drop : new TreeMap<>(statistics.dropped()).entrySet()) {
            json.writeNumberField(Words.code(drop.getKey()), drop.getValue());
        }
        json.writeEndObject();
        json.writeFieldName("kernelDrops");
        if (statistics.kernelDrops().isPresent()) {
            json.writeNumber(statistics.kernelDrops().getAsLong());
        } else {
            json.writeNull();
        }
    }

    /** Writes a time as seconds, to the microsecond and without an exponent. */
    public static void writeSeconds(JsonGenerator json, String name, long nanos) throws IOException {
        json.writeFieldName(name);
        json.writeNumber(
                BigDecimal.valueOf(nanos / 1000, 6).stripTrailingZeros().toPlainString());
    }

    /** Writes universes as an array of numbers. */
    public static void writeUniverses(JsonGenerator json, String name, UniverseSet universes) throws IOException {
        writeNumbers(json, name, universes.stream());
    }

    public static void writeNumbers(JsonGenerator json, String name, IntStream values) throws IOException {
        int[] numbers = values.toArray();
        json.writeFieldName(name);
        json.writeArray(numbers, 0, numbers.length);
    }

    public static void writeStrings(JsonGenerator json, String name, Stream<String> values) throws IOException {
        String[] strings = values.toArray(String[]::new);
        json.writeFieldName(name);
        json.writeArray(strings, 0, strings.length);
    }

    /** JSON lets DEL, the C1 controls and line separators through, which would act on a terminal or split a line. */
    private static final class Escapes extends CharacterEscapes {
        private static final long serialVersionUID = 1;
        private static final int DELETE = 0x7F;

        @Override
        public int[] getEscapeCodesForAscii() {
            int[] codes = standardAsciiEscapesForJSON();
            codes[DELETE] = ESCAPE_STANDARD;
            return codes;
        }

        @Override
        public @Nullable SerializableString getEscapeSequence(int c) {
            String text = String.valueOf((char) c);
            return SafeText.terminal(text).equals(text)
                    ? null
                    : new SerializedString("\\u" + HexFormat.of().toHexDigits((char) c));
        }
    }
}
