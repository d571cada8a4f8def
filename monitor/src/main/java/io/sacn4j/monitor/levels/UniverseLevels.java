package io.sacn4j.monitor.levels;

import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One universe's latest output and its watchers. The event thread shares the lock, so no holder may do slow work. */
final class UniverseLevels {
    final int number;

    private final byte[] levels = new byte[E131.SLOTS];
    private final List<Trace> traces = new ArrayList<>(0);
    private @Nullable SlotMovements flicker;
    private volatile long version;

    UniverseLevels(int number) {
        this.number = number;
    }

    synchronized void see(Frame frame, byte[] next, Clock time) {
        if (flicker != null || !traces.isEmpty()) {
            long nowNanos = time.nanoTime();
            if (flicker != null) {
                flicker.see(levels, next, frame, nowNanos);
            }
            for (int i = 0; i < traces.size(); i++) {
                traces.get(i).see(next, nowNanos);
            }
        }
        System.arraycopy(next, 0, levels, 0, E131.SLOTS);
        version = version + 1;
    }

    long version() {
        return version;
    }

    synchronized byte[] copy() {
        return levels.clone();
    }

    synchronized void add(Trace trace, Clock time) {
        traces.add(trace);
        if (version > 0) {
            trace.see(levels, time.nanoTime());
        }
    }

    synchronized void remove(Trace trace) {
        traces.remove(trace);
    }

    synchronized void startFlicker(Frame frame) {
        flicker = new SlotMovements(levels, frame);
    }

    synchronized void stopFlicker() {
        flicker = null;
    }

    synchronized void readFlicker(Consumer<SlotMovements> reader) {
        if (flicker != null) {
            reader.accept(flicker);
        }
    }
}
