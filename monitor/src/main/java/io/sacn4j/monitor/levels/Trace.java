package io.sacn4j.monitor.levels;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;

/** Each change of one value, kept until it is taken or {@link #CAPACITY} newer ones have come. Thread-safe. */
public final class Trace {
    /** Over 90 s of a value that changes in each of 44 frames a second. */
    static final int CAPACITY = 4096;

    /** Changes in order, as two lists of one length. */
    public record Points(TracedSlot traced, List<Double> seconds, List<Integer> values) {}

    final TracedSlot traced;

    private final long[] nanos = new long[CAPACITY];
    private final char[] values = new char[CAPACITY];
    private long written;
    private long taken;
    private int latest = -1;

    Trace(TracedSlot traced) {
        this.traced = traced;
    }

    /**
     * Traces some slots through frames of the past.
     *
     * @param originNanos the time that is to be second 0
     * @param frames gives each frame and its time to its argument, in order
     */
    public static List<Points> replay(
            List<TracedSlot> slots, long originNanos, Consumer<ObjLongConsumer<Frame>> frames) {
        List<Trace> traces = slots.stream().map(Trace::new).toList();
        byte[] levels = new byte[E131.SLOTS];
        if (!traces.isEmpty()) {
            frames.accept((frame, nanos) -> {
                frame.copyLevels(levels, 0);
                for (Trace trace : traces) {
                    if (trace.traced.universe() == frame.universe()) {
                        // Rounded up, so that a change just after the origin does not fall on it.
                        trace.see(levels, nanos - originNanos + Seconds.RESOLUTION_NANOS - 1);
                    }
                }
            });
        }
        return traces.stream().map(Trace::take).toList();
    }

    synchronized void see(byte[] levels, long nowNanos) {
        int value = traced.read(levels);
        if (value != latest) {
            latest = value;
            int index = (int) (written++ % CAPACITY);
            nanos[index] = nowNanos;
            values[index] = (char) value;
        }
    }

    /** Returns the changes since the last call. */
    public synchronized Points take() {
        Points points = new Points(traced, new ArrayList<>(), new ArrayList<>());
        for (taken = Math.max(taken, written - CAPACITY); taken < written; taken++) {
            int index = (int) (taken % CAPACITY);
            points.seconds.add(Seconds.of(nanos[index]));
            points.values.add((int) values[index]);
        }
        return points;
    }
}
