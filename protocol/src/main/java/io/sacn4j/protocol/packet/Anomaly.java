package io.sacn4j.protocol.packet;

/** A breach of the standard that leaves a packet's meaning clear. Only a strict receiver drops such a packet. */
public enum Anomaly {
    /** The lengths of its layers disagree with each other or with the slot count, which is believed. */
    LENGTH_MISMATCH,
    /** The datagram goes on after the packet ends. */
    TRAILING_BYTES,
    /** Its CID is all zero. */
    ZERO_CID,
    /** Its priority is above 200, and counts as 200. */
    PRIORITY_RANGE
}
