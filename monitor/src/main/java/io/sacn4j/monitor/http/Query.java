package io.sacn4j.monitor.http;

import io.javalin.http.Context;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.filter.TrafficFilter;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/** A request's parameters. One that is wrong throws {@link IllegalArgumentException}, with what to write instead. */
final class Query {
    private static final Pattern NUMBER =
            Pattern.compile("-?(\\d{1,18}(\\.\\d{0,24})?|\\.\\d{1,24})([eE][-+]?\\d{1,2})?");

    private final Context request;

    Query(Context request) {
        this.request = request;
    }

    UniverseSet universes() {
        String text = request.queryParam("universes");
        return text == null ? TrafficFilter.ALL : UniverseSet.parse(text);
    }

    /** Reads a number of seconds. */
    OptionalLong nanos(String name) {
        String text = request.queryParam(name);
        if (text == null) {
            return OptionalLong.empty();
        }
        if (!NUMBER.matcher(text).matches()) {
            throw new IllegalArgumentException(
                    name + " '" + text + "' is not a time; write seconds, such as " + name + "=12.5");
        }
        return OptionalLong.of(Math.round(Double.parseDouble(text) * 1e9));
    }

    long fromNanos() {
        long from = nanos("from").orElse(Long.MIN_VALUE);
        if (from > toNanos()) {
            throw new IllegalArgumentException(
                    "from " + request.queryParam("from") + " is after to " + request.queryParam("to") + "; swap them");
        }
        return from;
    }

    long toNanos() {
        return nanos("to").orElse(Long.MAX_VALUE);
    }

    boolean flag(String name) {
        String text = Objects.requireNonNullElse(request.queryParam(name), "false");
        return switch (text) {
            case "true", "1", "" -> true;
            case "false", "0" -> false;
            default -> throw new IllegalArgumentException(name + " '" + text + "' is not true or false");
        };
    }

    /** Gives a time so that {@link #nanos} reads it back as the same nanosecond. */
    static double seconds(long nanos) {
        return nanos / 1e9;
    }
}
