package io.sacn4j.platform.socket;

/**
 * What closing a TCP socket does with unsent data.
 *
 * @param enabled false to return at once and send in the background
 * @param seconds how long closing may wait, 0 to 65,535; 0 discards the data and resets the connection
 */
public record Linger(boolean enabled, int seconds) {
    /** The default. */
    public static final Linger OFF = new Linger(false, 0);

    /** Refuses a time that is out of range. */
    public Linger {
        if (seconds < 0 || seconds > 65_535) {
            throw new IllegalArgumentException("Linger of " + seconds + " s must be from 0 to 65535");
        }
        seconds = enabled ? seconds : 0;
    }
}
