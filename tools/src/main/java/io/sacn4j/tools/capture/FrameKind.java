package io.sacn4j.tools.capture;

/** What a frame of a capture holds. */
public enum FrameKind {
    /** A whole UDP datagram, or the IP fragment that completes one. */
    UDP,
    /**
     * A UDP datagram whose end the capturing program left off, because of its snap length. The addresses are right and
     * the payload is only the beginning: the sender is not at fault.
     */
    UDP_CUT_SHORT,
    /** Anything else, including an ICMP error that quotes a datagram, and a fragment that completes nothing. */
    OTHER
}
