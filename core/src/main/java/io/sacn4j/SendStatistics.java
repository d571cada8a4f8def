package io.sacn4j;

/**
 * What a source has sent. A packet counts once for each interface, IP version and destination.
 *
 * @param frames the frames in which any universe was due, keep-alives included
 * @param sent datagrams that the operating system took
 * @param unsent datagrams that it refused, or that a congested link had no room for; receivers see these as gaps
 */
public record SendStatistics(long frames, long sent, long unsent) {}
