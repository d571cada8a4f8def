package io.sacn4j.internal.source;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The latest assignment to each field of a value, in the order in which they were made. An assignment says what a field
 * becomes, whatever it was, so making it twice does no harm. Immutable.
 *
 * @param <T> the value
 */
final class Assignments<T> {
    /** The field of an assignment that leaves nothing of the earlier ones. */
    static final Object EVERY_FIELD = new Object();

    private final Map<Object, UnaryOperator<T>> byField = new LinkedHashMap<>();

    /** Makes one assignment. Fields are told apart by {@code equals}. */
    Assignments(Object field, UnaryOperator<T> assignment) {
        byField.put(field, assignment);
    }

    private Assignments() {}

    static <T> Assignments<T> ofEveryField(T value) {
        return new Assignments<>(EVERY_FIELD, before -> value);
    }

    /** Returns the first followed by the second, where null stands for none. */
    static <T> @Nullable Assignments<T> join(@Nullable Assignments<T> first, @Nullable Assignments<T> second) {
        if (first == null || second == null || second.byField.containsKey(EVERY_FIELD)) {
            return second != null ? second : first;
        }
        Assignments<T> joined = new Assignments<>();
        joined.byField.putAll(first.byField);
        joined.byField.keySet().removeAll(second.byField.keySet());
        joined.byField.putAll(second.byField);
        return joined;
    }

    T applyTo(T value) {
        return fold(value, (before, assignment) -> assignment.apply(before));
    }

    <R> R fold(R start, BiFunction<R, UnaryOperator<T>, R> step) {
        R result = start;
        for (UnaryOperator<T> assignment : byField.values()) {
            result = step.apply(result, assignment);
        }
        return result;
    }
}
