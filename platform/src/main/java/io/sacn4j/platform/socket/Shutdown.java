package io.sacn4j.platform.socket;

/** The half of a TCP connection to end. */
public enum Shutdown {
    /** Receiving reports the end of the stream instead of waiting. */
    READ,
    /** The peer sees the end of the stream after the data already sent. */
    WRITE,
    /** Both halves. */
    BOTH
}
