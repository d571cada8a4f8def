package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.wire.Sequence;
import org.jspecify.annotations.Nullable;

/** The sequence check of one stream, and the counts and rate that show how well it arrives. */
final class Reception {
    private static final long RATE_WINDOW_NANOS = 1_000_000_000;

    long packets;
    long duplicates;
    long outOfOrder;
    long missed;

    private int sequence = -1;
    private long windowStartNanos;
    private int framesInWindow = -1;
    private double rate;

    /** Accepts the number and returns null, or returns why not. */
    @Nullable
    DropReason check(int next, boolean mayRepeat) {
        if (sequence >= 0) {
            if (next == sequence) {
                if (!mayRepeat) {
                    duplicates++;
                    return DropReason.DUPLICATE;
                }
            } else if (Sequence.isLate(sequence, next)) {
                outOfOrder++;
                return DropReason.OUT_OF_ORDER;
            }
            missed += Math.max(0, Sequence.step(sequence, next) - 1);
        }
        sequence = next;
        packets++;
        return null;
    }

    /** Tells whether copies or late packets have come, as they do by a second path. */
    boolean hasStragglers() {
        return duplicates + outOfOrder > 0;
    }

    void countFrame(long now) {
        long elapsed = now - windowStartNanos;
        if (++framesInWindow == 0) {
            windowStartNanos = now;
        } else if (elapsed >= RATE_WINDOW_NANOS) {
            rate = framesInWindow * 1e9 / elapsed;
            windowStartNanos = now;
            framesInWindow = 0;
        }
    }

    double framesPerSecond(long now) {
        long elapsed = now - windowStartNanos;
        boolean windowIsBetter = elapsed > 0 && (rate == 0 || elapsed > 2 * RATE_WINDOW_NANOS);
        return windowIsBetter ? Math.max(0, framesInWindow) * 1e9 / elapsed : rate;
    }
}
