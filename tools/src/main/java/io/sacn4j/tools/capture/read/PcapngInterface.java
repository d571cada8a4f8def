package io.sacn4j.tools.capture.read;

import static io.sacn4j.tools.capture.read.FrameSource.NANOS_PER_SECOND;

/** One interface of a pcapng section: its link type, its clock and its latest drop counts. */
final class PcapngInterface {
    private static final long MAX_SECONDS = Long.MAX_VALUE / NANOS_PER_SECOND - 1;

    final int linkType;
    final long snapLength;
    final String name;
    long dropped;

    private final long ticksPerSecond;
    private final long offsetSeconds;

    PcapngInterface(int linkType, long snapLength, String name, long ticksPerSecond, long offsetSeconds) {
        this.linkType = linkType;
        this.snapLength = snapLength;
        this.name = name;
        this.ticksPerSecond = ticksPerSecond;
        this.offsetSeconds = Math.max(-MAX_SECONDS, Math.min(MAX_SECONDS, offsetSeconds));
    }

    /** Decodes if_tsresol, or gives 0 if a second has more ticks than a long holds. */
    static long ticksPerSecond(int resolution) {
        int exponent = resolution & 0x7f;
        if (resolution >= 0x80) {
            return exponent <= 62 ? 1L << exponent : 0;
        }
        return exponent <= 18 ? (long) Math.pow(10, exponent) : 0;
    }

    /** Converts unsigned ticks. Times before 1970 or after 2262 become those limits. */
    long epochNanos(long ticks) {
        long whole = ticks >= 0 ? ticks / ticksPerSecond : Long.divideUnsigned(ticks, ticksPerSecond);
        long part = ticks - whole * ticksPerSecond;
        long seconds = whole < 0 || whole > 2 * MAX_SECONDS ? Long.MAX_VALUE : whole + offsetSeconds;
        if (seconds < 0 || seconds > MAX_SECONDS) {
            return seconds < 0 ? 0 : Long.MAX_VALUE;
        }
        long nanos = part <= MAX_SECONDS
                ? part * NANOS_PER_SECOND / ticksPerSecond
                : Math.round((double) part / ticksPerSecond * NANOS_PER_SECOND);
        return seconds * NANOS_PER_SECOND + nanos;
    }
}
