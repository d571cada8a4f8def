package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.time.ListeningClock;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The time at the start of listening in which sources are collected and nothing is output (ETC). Immutable. */
final class SamplingPeriod {
    private final ListeningClock clock;
    private final long startStamp;
    private final long lengthNanos;

    SamplingPeriod(ListeningClock clock, long now, long lengthNanos) {
        this.clock = clock;
        this.startStamp = clock.stamp(now);
        this.lengthNanos = lengthNanos;
    }

    /** Returns a period that lasts until it is replaced. */
    static SamplingPeriod held(ListeningClock clock) {
        return new SamplingPeriod(clock, 0, Long.MAX_VALUE);
    }

    long deadline() {
        return lengthNanos == Long.MAX_VALUE ? Long.MAX_VALUE : clock.deadline(startStamp, lengthNanos);
    }

    boolean isOver(long now) {
        return lengthNanos != Long.MAX_VALUE && clock.hasLasted(startStamp, lengthNanos, now);
    }

    static void save(ByteBuffer out, @Nullable SamplingPeriod period) {
        SavedValues.putFlag(out, period != null);
        if (period != null) {
            out.putLong(period.startStamp).putLong(period.lengthNanos);
        }
    }

    static @Nullable SamplingPeriod restore(ByteBuffer in, ListeningClock clock) {
        return SavedValues.getFlag(in) ? new SamplingPeriod(clock, in.getLong(), in.getLong()) : null;
    }
}
