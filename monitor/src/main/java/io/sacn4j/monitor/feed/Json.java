package io.sacn4j.monitor.feed;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.sacn4j.tools.text.SafeText;
import java.io.UncheckedIOException;
import java.util.HexFormat;

/** The monitor's JSON. Reading is strict, since a missing level must not be taken for 0. Thread-safe. */
public final class Json {
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
            .build();

    private Json() {}

    /** Gives text that is safe to print: a name in it cannot act on a terminal, split a line or reorder what follows. */
    public static String write(Object value) {
        try {
            return escape(MAPPER.writeValueAsString(value));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** JSON lets DEL, the C1 controls, line separators and direction marks through. They can only be inside a string. */
    private static String escape(String json) {
        if (SafeText.terminal(json).equals(json)) {
            return json;
        }
        StringBuilder safe = new StringBuilder();
        json.codePoints().mapToObj(Character::toString).forEach(text -> {
            if (SafeText.terminal(text).equals(text)) {
                safe.append(text);
            } else {
                text.chars()
                        .forEach(
                                unit -> safe.append("\\u").append(HexFormat.of().toHexDigits((char) unit)));
            }
        });
        return safe.toString();
    }

    static PageRequest read(String text) {
        try {
            PageRequest request = MAPPER.readValue(text, PageRequest.class);
            if (request == null) {
                throw new IllegalArgumentException("the message is empty; reload the page");
            }
            return request;
        } catch (JsonProcessingException e) {
            throw e.getCause() instanceof IllegalArgumentException outOfRange
                    ? outOfRange
                    : new IllegalArgumentException("the monitor does not understand this message; reload the page", e);
        }
    }
}
