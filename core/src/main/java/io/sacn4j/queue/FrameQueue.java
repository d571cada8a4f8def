package io.sacn4j.queue;

import io.sacn4j.Universe;
import io.sacn4j.platform.sync.BoundedQueue;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.Require;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The frames that wait to be sent on one universe of a {@link Transmitter}. They go out in order, one in each frame
 * period, and the last is kept alive. A frame is up to 512 levels from address 1; it is copied, without allocating.
 * Thread-safe.
 *
 * <p>Only the engine makes room, so use {@link #trySend} in a renderer, and on the thread that drives a manual engine or
 * a virtual network.
 */
public final class FrameQueue implements AutoCloseable {
    /** Whether it is in the transmitter's list of queues with work. The transmitter's lock guards it. */
    boolean listed;

    private final Universe universe;
    private final Consumer<FrameQueue> onWork;
    private final BoundedQueue<Buffer> spare;
    private final BoundedQueue<Buffer> filled;
    private boolean ended;

    FrameQueue(Universe universe, int capacity, Consumer<FrameQueue> onWork) {
        this.universe = universe;
        this.onWork = onWork;
        this.spare = new BoundedQueue<>(capacity);
        this.filled = new BoundedQueue<>(capacity);
        for (int i = 0; i < capacity; i++) {
            spare.trySend(new Buffer());
        }
    }

    /** Returns the number of the universe. */
    public int universe() {
        return universe.number();
    }

    /**
     * Adds a frame, waiting as long as it takes for room, which paces a loop to the frame rate.
     *
     * @return false if the queue is closed
     */
    public boolean send(byte[] levels) throws InterruptedException {
        return fill(requireFrame(levels), spare.receive());
    }

    /**
     * Adds a frame, waiting at most the timeout for room.
     *
     * @return false if the time ran out or the queue is closed
     */
    public boolean send(byte[] levels, Duration timeout) throws InterruptedException {
        return fill(requireFrame(levels), spare.receive(timeout));
    }

    /**
     * Adds a frame if there is room now.
     *
     * @return false if the queue is full or closed
     */
    public boolean trySend(byte[] levels) {
        return fill(requireFrame(levels), spare.tryReceive());
    }

    /** Tells whether frames are refused, because it, its transmitter or the engine has been closed. */
    public boolean isClosed() {
        return filled.isClosed();
    }

    /**
     * Deactivates the universe without waiting: the frames in the queue are sent, and then the stream is terminated. A
     * second call is harmless.
     */
    @Override
    public void close() {
        refuseFrames();
        onWork.accept(this);
    }

    /** Hands the next frame to the universe, under the transmitter's lock; true if there is more to do. */
    boolean step() {
        boolean closed = isClosed();
        Buffer next = filled.tryReceive();
        if (next != null) {
            universe.setLevels(next.levels, 0, next.count);
            spare.trySend(next);
        }
        if (closed && filled.isEmpty() && !ended) {
            ended = true;
            universe.stopLevels();
        }
        return !filled.isEmpty();
    }

    /** Skips to the last frame and terminates, under the transmitter's lock. */
    void endNow() {
        refuseFrames();
        while (!ended) {
            step();
        }
    }

    void refuseFrames() {
        filled.close();
        spare.close();
    }

    private boolean fill(byte[] levels, @Nullable Buffer buffer) {
        if (buffer == null) {
            return false;
        }
        System.arraycopy(levels, 0, buffer.levels, 0, levels.length);
        buffer.count = levels.length;
        boolean added = filled.trySend(buffer);
        if (added) {
            onWork.accept(this);
        }
        return added;
    }

    private static byte[] requireFrame(byte[] levels) {
        Require.slots(levels, 0, levels.length);
        return levels;
    }

    private static final class Buffer {
        final byte[] levels = new byte[E131.SLOTS];
        int count;
    }
}
