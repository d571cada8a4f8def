package io.sacn4j.monitor.feed;

/**
 * What a page is connected to.
 *
 * @param input where the traffic comes from, in a few words
 * @param transmitsTo where transmitted levels go; empty if transmit is off
 * @param timeOfDay whether times are shown as the time of day, and not as time since the start
 * @param startedMillis the time of day at second 0; or 0 while a capture has not told it
 */
public record MonitorInfo(String input, String transmitsTo, boolean timeOfDay, long startedMillis) {
    MonitorInfo with(String newInput, long newStartedMillis) {
        return new MonitorInfo(newInput, transmitsTo, timeOfDay, newStartedMillis);
    }
}
