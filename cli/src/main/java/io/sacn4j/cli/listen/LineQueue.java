package io.sacn4j.cli.listen;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Lines on their way from the event thread to a stdout that may be slow. Adding never blocks and memory is bounded: when
 * too many levels wait, only each universe's latest is kept, and when too many events wait, new ones are dropped. Both
 * are counted. Thread-safe.
 */
final class LineQueue {
    static final int MAX_LEVELS = 4096;

    /** Room for a {@code source} event from each of three sources on every universe. */
    static final int MAX_WEIGHT = 200_000;

    /**
     * A line that waits.
     *
     * @param weight about its size in hundreds of bytes; 0 for levels, which are counted instead
     */
    record Line(long nanos, int weight, Runnable print) {}

    /** In order of arrival. The key is the universe for levels that a later frame may replace, and otherwise unique. */
    private final Map<Object, Line> lines = new LinkedHashMap<>();

    private int levels;
    private int weight;
    private long skipped;
    private boolean closed;

    synchronized void addLevels(long nanos, int universe, Runnable print) {
        if (lines.remove(universe) != null) {
            levels--;
            skipped++;
        }
        lines.put(levels++ < MAX_LEVELS ? new Object() : Integer.valueOf(universe), new Line(nanos, 0, print));
        notifyAll();
    }

    synchronized void addEvent(Line line) {
        if (weight + line.weight() > MAX_WEIGHT) {
            skipped++;
        } else {
            weight += line.weight();
            lines.put(new Object(), line);
            notifyAll();
        }
    }

    /** Waits for the oldest line; null once it is closed and empty. */
    synchronized @Nullable Line take() throws InterruptedException {
        while (lines.isEmpty() && !closed) {
            wait();
        }
        if (lines.isEmpty()) {
            return null;
        }
        Line line = requireNonNull(lines.remove(lines.keySet().iterator().next()));
        weight -= line.weight();
        levels -= line.weight() == 0 ? 1 : 0;
        return line;
    }

    synchronized int size() {
        return lines.size();
    }

    synchronized long skipped() {
        return skipped;
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }
}
