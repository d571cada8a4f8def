package io.sacn4j.platform.socket;

/** Changes what {@link Backend#lookup} does. */
public enum LookupFlag {
    /** Without a host, gives the wildcard address to bind to instead of the loopback address. */
    PASSIVE,
    /** Also gives the host's canonical name. */
    CANONICAL_NAME,
    /** Accepts only an address literal as the host, so that no name server is asked. */
    NUMERIC_HOST
}
