package io.sacn4j.tools.capture;

/**
 * A time in which a capture's writer could not see, so that a silence in the file says nothing of the senders. The formats
 * page lists the causes. A spell that goes on is noted again with a later end. Immutable.
 *
 * @param cause a word such as {@code paused}; a reader ignores one that it does not know
 * @param fromNanos the start, on the clock of the file's time stamps
 * @param toNanos the end, on the same clock
 * @param dropsCounted whether the writer could count what its socket dropped
 * @param detail the interface, the sender or the damage, or empty; untrusted text
 */
public record BlindSpell(String cause, long fromNanos, long toNanos, boolean dropsCounted, String detail) {
    /** Packets were dropped. The file's statistics say how many. */
    public static final String DROPPED = "dropped";

    /** A snap length cut one frame that may be sACN. The detail is its sender, if that is known. */
    public static final String CUT_SHORT = "cut-short";

    /** The file is a copy of one that ended inside a packet. */
    public static final String CUT_OFF = "cut-off";

    /** The file is a copy of one that could not be read to its end. */
    public static final String UNREADABLE = "unreadable";

    private static final int MAX_DETAIL_CHARS = 256;

    /** Checks the cause, and shortens a detail to 256 characters. */
    public BlindSpell {
        if (cause.isEmpty() || cause.length() > 32 || cause.indexOf(' ') >= 0) {
            throw new IllegalArgumentException("the cause '" + cause + "' must be one word of up to 32 characters");
        }
        detail = detail.substring(0, Math.min(detail.length(), MAX_DETAIL_CHARS));
    }

    /** Returns the same spell on a clock that reads this much more. */
    public BlindSpell shifted(long nanos) {
        return new BlindSpell(cause, fromNanos + nanos, toNanos + nanos, dropsCounted, detail);
    }
}
