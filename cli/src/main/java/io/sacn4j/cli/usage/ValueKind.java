package io.sacn4j.cli.usage;

import io.sacn4j.cli.common.FileKinds;
import io.sacn4j.tools.effect.Effect;
import io.sacn4j.tools.words.Words;
import java.util.stream.Stream;

/** What a word without an option looks like. */
enum ValueKind {
    NUMBERS,
    /** A range with another sign than the dash. */
    ODD_RANGE,
    DESK_LEVELS,
    DURATION,
    ADDRESS,
    EFFECT,
    LOOK,
    CAPTURE,
    OTHER;

    static ValueKind of(String word) {
        if (word.matches("\\d[\\d, -]*")) {
            return NUMBERS;
        } else if (word.matches("\\d+(\\.\\.|:)\\d+")) {
            return ODD_RANGE;
        } else if (word.equals("-") || FileKinds.isCapture(word)) {
            return CAPTURE;
        } else if (FileKinds.isLook(word)) {
            return LOOK;
        } else if (word.matches("(?i)\\d.*[@%].*|full")) {
            return DESK_LEVELS;
        } else if (word.matches("([\\d.]+(ms|s|m|h))+")) {
            return DURATION;
        } else if (word.matches("(\\d+(\\.\\d+){3}|localhost)(:\\d+)?|[\\[\\]\\p{XDigit}]*:[\\[\\]\\p{XDigit}:]+")) {
            return ADDRESS;
        } else if (Stream.of(Effect.values()).map(Words::code).anyMatch(word::equalsIgnoreCase)) {
            return EFFECT;
        }
        return OTHER;
    }
}
