package io.sacn4j.tools.replay;

import io.sacn4j.protocol.packet.Packet;
import org.jspecify.annotations.Nullable;

/** When one stream sends the packets of one {@link StatePacketKind} in the part that is played. Times are the capture's. */
final class SendingPeriod {
    /** Allows for jitter, and for desks that are started or stopped together but not at the same instant. */
    private static final long SLACK_NANOS = 250_000_000;

    /** E1.31 6.6.2. It stands in for the rhythm of a stream that was seen only once. */
    private static final long KEEP_ALIVE_NANOS = 1_000_000_000;

    /** The packet that stood at the start time, or else the first after it. */
    @Nullable
    Packet opening;

    long openingNanos;
    long lastNanos;
    long lastIntervalNanos;
    private long longestIntervalNanos;

    void add(Packet packet, long nanos, long startNanos) {
        if (opening != null && nanos - lastNanos <= StatePacketKind.LOSS_NANOS) {
            lastIntervalNanos = nanos - lastNanos;
            longestIntervalNanos = Math.max(longestIntervalNanos, lastIntervalNanos);
        }
        if (opening == null || nanos <= startNanos || hadTimedOutBy(startNanos)) {
            opening = packet.copy();
            openingNanos = nanos;
        }
        lastNanos = nanos;
    }

    boolean stoodBefore(long startNanos) {
        return opening != null && openingNanos < startNanos && !hadTimedOutBy(startNanos);
    }

    /** Tells whether it was running at the start, even if the capture began between two of its keep-alives. */
    boolean runsAtStart(long startNanos) {
        return opening != null && !hadTimedOutBy(startNanos) && isWithinRhythm(openingNanos - startNanos);
    }

    boolean runsAtEnd(long endNanos) {
        return isWithinRhythm(endNanos - lastNanos);
    }

    private boolean hadTimedOutBy(long startNanos) {
        return startNanos - openingNanos > StatePacketKind.LOSS_NANOS;
    }

    private boolean isWithinRhythm(long silenceNanos) {
        return silenceNanos <= (longestIntervalNanos == 0 ? KEEP_ALIVE_NANOS : longestIntervalNanos) + SLACK_NANOS;
    }
}
