package io.sacn4j.platform.socket;

/** The transport of a socket. */
public enum SocketType {
    /** TCP. */
    STREAM,
    /** UDP. */
    DATAGRAM
}
