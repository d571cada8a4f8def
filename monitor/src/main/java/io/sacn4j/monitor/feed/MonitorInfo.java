package io.sacn4j.monitor.feed;

/**
 * What a page is connected to.
 *
 * @param input where the traffic comes from, in a few words
 * @param transmitsTo where transmitted levels go; empty if transmit is off
 * @param startedMillis the time of day at the monitor's second 0; or 0 for a capture, whose times count from its start
 */
public record MonitorInfo(String input, String transmitsTo, long startedMillis) {}
