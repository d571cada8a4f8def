package io.sacn4j.protocol.receiver;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A heap of deadlines. A packet only ever postpones its universe's timeout, so it leaves the heap alone: the timer
 * fires early, finds nothing to do and sets itself again, once in 2.5 s instead of once a packet.
 */
final class TimerHeap {
    /** Something with one deadline at a time. */
    abstract static class Timer {
        private long deadlineNanos;
        private int position = -1;

        abstract void fire(long now);
    }

    private final List<Timer> heap = new ArrayList<>();

    long nextDeadline() {
        return heap.isEmpty() ? Long.MAX_VALUE : heap.get(0).deadlineNanos;
    }

    /** Makes the timer fire at this time, unless it is already set to fire sooner. */
    void fireBy(Timer timer, long deadlineNanos) {
        if (timer.position < 0 && deadlineNanos != Long.MAX_VALUE) {
            timer.position = heap.size();
            heap.add(timer);
        } else if (timer.position < 0 || timer.deadlineNanos <= deadlineNanos) {
            return;
        }
        timer.deadlineNanos = deadlineNanos;
        siftUp(timer);
    }

    void cancel(Timer timer) {
        if (timer.position < 0) {
            return;
        }
        Timer last = heap.remove(heap.size() - 1);
        if (last != timer) {
            place(last, timer.position);
            siftUp(last);
            siftDown(last);
        }
        timer.position = -1;
    }

    /** Fires up to {@code max} timers, and tells whether those were all that are due. */
    boolean fireDue(long now, int max) {
        for (int fired = 0; fired < max && nextDeadline() <= now; fired++) {
            Timer timer = heap.get(0);
            cancel(timer);
            timer.fire(now);
        }
        return nextDeadline() > now;
    }

    private void siftUp(Timer timer) {
        while (timer.position > 0 && heap.get((timer.position - 1) / 2).deadlineNanos > timer.deadlineNanos) {
            swap(timer, heap.get((timer.position - 1) / 2));
        }
    }

    private void siftDown(Timer timer) {
        for (int child = 2 * timer.position + 1; child < heap.size(); child = 2 * timer.position + 1) {
            if (child + 1 < heap.size() && heap.get(child + 1).deadlineNanos < heap.get(child).deadlineNanos) {
                child++;
            }
            if (heap.get(child).deadlineNanos >= timer.deadlineNanos) {
                return;
            }
            swap(timer, heap.get(child));
        }
    }

    private void swap(Timer one, Timer other) {
        int position = one.position;
        place(one, other.position);
        place(other, position);
    }

    private void place(Timer timer, int position) {
        heap.set(position, timer);
        timer.position = position;
    }

    void save(ByteBuffer out, Timer timer) {
        out.putLong(timer.position < 0 ? Long.MAX_VALUE : timer.deadlineNanos);
    }

    void restore(ByteBuffer in, Timer timer) {
        fireBy(timer, in.getLong());
    }
}
