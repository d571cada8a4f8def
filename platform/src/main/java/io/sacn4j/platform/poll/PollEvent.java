package io.sacn4j.platform.poll;

/** A state of a socket. It is reported for as long as it lasts. */
public enum PollEvent {
    /** There is data, a connection to accept, or the end of the stream. */
    IN,
    /** There is room to send. */
    OUT,
    /** A connect has ended, with {@link #ERROR} if it failed. Stop asking for it once it has come. */
    CONNECT,
    /** There is TCP urgent data. */
    OUT_OF_BAND,
    /** The socket has an error. This is always reported and cannot be asked for. */
    ERROR
}
