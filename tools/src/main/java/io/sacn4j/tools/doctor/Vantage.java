package io.sacn4j.tools.doctor;

import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.tools.capture.CaptureReader;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Where the doctor listens from, and what gets lost there through no fault of the network. */
final class Vantage {
    /**
     * What the listener itself has lost.
     *
     * @param dropped empty if it cannot tell
     * @param cut frames that a capture's snap length cut
     */
    record Losses(OptionalLong dropped, long cut) {
        long total() {
            return dropped.orElse(0) + cut;
        }
    }

    private static final long POLL_NANOS = 100 * Thresholds.MILLISECOND;

    private final Sacn sacn;
    private final @Nullable CaptureReader capture;
    private final long earlierDrops;
    private long polledNanos = Thresholds.NEVER;
    private long known;

    /** When the losses were first and last seen to grow. */
    final Count growth = new Count();

    Vantage(Sacn sacn, @Nullable CaptureReader capture) {
        this.sacn = sacn;
        this.capture = capture;
        this.earlierDrops = sacn.statistics().kernelDrops().orElse(0);
    }

    boolean isCapture() {
        return capture != null;
    }

    /** Asks the engine, which takes its locks: call it on the event thread, or without the doctor's lock. */
    Losses losses() {
        if (capture != null) {
            long dropped = capture.droppedPackets();
            return new Losses(dropped == 0 ? OptionalLong.empty() : OptionalLong.of(dropped), capture.cutShortFrames());
        }
        OptionalLong drops = sacn.statistics().kernelDrops();
        return new Losses(drops.isPresent() ? OptionalLong.of(drops.getAsLong() - earlierDrops) : drops, 0);
    }

    /** Keeps up with the losses, cheaply. For the event thread. */
    void poll(long nowNanos) {
        if (nowNanos - polledNanos >= POLL_NANOS) {
            polledNanos = nowNanos;
            update(losses(), nowNanos);
        }
    }

    void update(Losses losses, long nowNanos) {
        if (losses.total() > known) {
            growth.add(losses.total() - known, nowNanos);
            known = losses.total();
        }
    }

    boolean hasDroppedSince(long sinceNanos) {
        return growth.total > 0 && growth.lastNanos > sinceNanos;
    }

    /** Returns the interfaces on which groups are joined, each with its problem. Locks as {@link #losses} does. */
    List<String> interfaces() {
        try {
            return sacn.interfaces().stream().map(Object::toString).toList();
        } catch (SacnException closed) {
            return List.of();
        }
    }
}
