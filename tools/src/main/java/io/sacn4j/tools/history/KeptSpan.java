package io.sacn4j.tools.history;

/**
 * The times that a history can go to, both included.
 *
 * @param growing false once a capture has been read to its end
 * @param bytes what the traffic takes, in memory or in a capture's temporary file
 */
public record KeptSpan(long fromNanos, long toNanos, boolean growing, long bytes, long limitBytes) {}
