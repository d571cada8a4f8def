package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.wire.Sequence;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The sequence check of one stream, and the counts and rate that show how well it arrives. */
final class SequenceTracker {
    private static final long RATE_WINDOW_NANOS = 1_000_000_000;

    private long packets;
    private long duplicates;
    private long outOfOrder;
    private long missed;
    private int last = Sequence.NONE;
    private int gapsAtLast;

    /** The levels that have repeated the last number. It only prompts a warning, so it is not saved. */
    private int repeats;

    private long windowStartNanos;
    private int framesInWindow = -1;
    private double rate;

    /** Returns the reason for dropping a packet with this verdict, or null. */
    static @Nullable DropReason reasonFor(Sequence.Verdict verdict) {
        if (verdict == Sequence.Verdict.NEXT) {
            return null;
        }
        return verdict == Sequence.Verdict.DUPLICATE ? DropReason.DUPLICATE : DropReason.OUT_OF_ORDER;
    }

    /**
     * Accepts the number and returns null, or returns why not.
     *
     * @param gaps the listening clock's count; after a gap the number may have gone round, so any is accepted
     */
    @Nullable
    DropReason check(int next, boolean mayRepeat, int gaps) {
        DropReason reason = gaps == gapsAtLast ? reasonFor(Sequence.judge(last, next, mayRepeat)) : null;
        if (reason == null) {
            missed += Sequence.skipped(last, next);
            last = next;
            gapsAtLast = gaps;
            packets++;
            repeats = 0;
        } else if (reason == DropReason.DUPLICATE) {
            duplicates++;
        } else {
            outOfOrder++;
        }
        return reason;
    }

    /** Counts levels that were dropped as a repeat, so long after the last that counted. True if that shows it stuck. */
    boolean repeatShowsStuck(long nanos) {
        return Sequence.isStuck(++repeats, nanos);
    }

    long packets() {
        return packets;
    }

    long duplicates() {
        return duplicates;
    }

    long outOfOrder() {
        return outOfOrder;
    }

    long missed() {
        return missed;
    }

    /** Tells whether copies or late packets have come, as they do by a second path. */
    boolean hadLateCopies() {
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

    void save(ByteBuffer out) {
        out.putLong(packets).putLong(duplicates).putLong(outOfOrder).putLong(missed);
        out.putInt(last).putLong(windowStartNanos).putInt(framesInWindow).putDouble(rate);
    }

    void restore(ByteBuffer in) {
        packets = in.getLong();
        duplicates = in.getLong();
        outOfOrder = in.getLong();
        missed = in.getLong();
        last = in.getInt();
        windowStartNanos = in.getLong();
        framesInWindow = in.getInt();
        rate = in.getDouble();
    }
}
