package io.sacn4j.lab;

import io.sacn4j.protocol.UniverseSet;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One line from the lab: a verb and {@code key=value} fields, separated by spaces. */
record Request(String verb, Map<String, String> fields) {
    static Request parse(String line) {
        String[] words = line.split(" ", -1);
        return new Request(
                words[0],
                Arrays.stream(words)
                        .skip(1)
                        .map(word -> word.split("=", 2))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    String text(String key, String fallback) {
        return fields.getOrDefault(key, fallback);
    }

    int number(String key, int fallback) {
        return fields.containsKey(key) ? Integer.parseInt(text(key, "")) : fallback;
    }

    boolean flag(String key, boolean fallback) {
        return fields.containsKey(key) ? Boolean.parseBoolean(text(key, "")) : fallback;
    }

    List<String> list(String key) {
        return fields.containsKey(key) ? List.of(text(key, "").split(",", -1)) : List.of();
    }

    UniverseSet universes() {
        return UniverseSet.parse(text("universes", ""));
    }
}
