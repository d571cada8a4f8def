package io.sacn4j.protocol.receiver;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A heap of deadlines. A packet only ever postpones its universe's timeout, so it leaves the heap alone: the timer
 * fires early, finds nothing to do and sets itself again, once in 2.5 s instead of once a packet.
 *
 * <p>The heap orders numbers, and the timers stay where they were added. So sifting reads no universe, and a collector that
 * finds the universes through here copies them in the order in which their packets come.
 */
final class TimerHeap {
    /** Something with one deadline at a time. */
    abstract static class Timer {
        /** Negative while it is not set. */
        private int id = -1;

        abstract void fire(long now);
    }

    // By id.
    private @Nullable Timer[] timers = {};
    private int[] positions = {};

    // By position in the heap. The ids beyond its size are free.
    private long[] deadlines = {};
    private int[] ids = {};
    private int size;

    long nextDeadline() {
        return size == 0 ? Long.MAX_VALUE : deadlines[0];
    }

    /** Makes the timer fire at this time, unless it is already set to fire sooner. */
    void fireBy(Timer timer, long deadlineNanos) {
        if (deadlineNanos >= deadlineOf(timer)) {
            return;
        }
        if (timer.id < 0) {
            if (size == ids.length) {
                grow();
            }
            timer.id = ids[size];
            timers[timer.id] = timer;
            positions[timer.id] = size++;
        }
        place(timer.id, deadlineNanos, siftUp(positions[timer.id], deadlineNanos));
    }

    void cancel(Timer timer) {
        if (timer.id < 0) {
            return;
        }
        int gap = positions[timer.id];
        if (gap < --size) {
            long lastNanos = deadlines[size];
            place(ids[size], lastNanos, siftDown(siftUp(gap, lastNanos), lastNanos));
        }
        ids[size] = timer.id;
        timers[timer.id] = null;
        timer.id = -1;
    }

    /** Fires up to {@code max} timers, and tells whether those were all that are due. */
    boolean fireDue(long now, int max) {
        for (int fired = 0; fired < max && nextDeadline() <= now; fired++) {
            Timer timer = Objects.requireNonNull(timers[ids[0]]);
            cancel(timer);
            timer.fire(now);
        }
        return nextDeadline() > now;
    }

    void save(ByteBuffer out, Timer timer) {
        out.putLong(deadlineOf(timer));
    }

    void restore(ByteBuffer in, Timer timer) {
        fireBy(timer, in.getLong());
    }

    private long deadlineOf(Timer timer) {
        return timer.id < 0 ? Long.MAX_VALUE : deadlines[positions[timer.id]];
    }

    /** Moves a gap up to where a deadline belongs, and returns its position. */
    private int siftUp(int gap, long deadlineNanos) {
        for (int parent = (gap - 1) / 2; gap > 0 && deadlines[parent] > deadlineNanos; parent = (gap - 1) / 2) {
            place(ids[parent], deadlines[parent], gap);
            gap = parent;
        }
        return gap;
    }

    private int siftDown(int gap, long deadlineNanos) {
        for (int child = 2 * gap + 1; child < size; child = 2 * gap + 1) {
            child += child + 1 < size && deadlines[child + 1] < deadlines[child] ? 1 : 0;
            if (deadlines[child] >= deadlineNanos) {
                break;
            }
            place(ids[child], deadlines[child], gap);
            gap = child;
        }
        return gap;
    }

    private void place(int id, long deadlineNanos, int position) {
        ids[position] = id;
        deadlines[position] = deadlineNanos;
        positions[id] = position;
    }

    private void grow() {
        int capacity = Math.max(8, 2 * size);
        timers = Arrays.copyOf(timers, capacity);
        positions = Arrays.copyOf(positions, capacity);
        deadlines = Arrays.copyOf(deadlines, capacity);
        ids = Arrays.copyOf(ids, capacity);
        for (int id = size; id < capacity; id++) {
            ids[id] = id;
        }
    }
}
