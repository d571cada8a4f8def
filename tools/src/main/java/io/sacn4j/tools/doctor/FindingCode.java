package io.sacn4j.tools.doctor;

import io.sacn4j.tools.words.Words;

/** The kinds of finding, worst first. The troubleshooting page gives the thresholds of each. */
public enum FindingCode {
    /** A capture could be read only in part, so nothing is known of the rest. */
    CAPTURE_UNREADABLE(Severity.ERROR),
    /** No sACN levels were heard, or none on the chosen universes. */
    NO_TRAFFIC(Severity.ERROR),
    /** Different data comes under one CID. */
    DUPLICATE_CID(Severity.ERROR),
    /** A source fell silent without terminating. */
    SOURCE_TIMEOUT(Severity.ERROR),
    /** A source's sequence number does not move, so receivers drop its packets. */
    SEQUENCE_STUCK(Severity.ERROR),
    /** Packets go to a multicast group that their receivers have not joined, or to an address that nobody has. */
    WRONG_GROUP(Severity.ERROR),
    /** Sync packets stopped while the data that waits for them went on. */
    SYNC_LOST(Severity.ERROR),
    /** Datagrams on the port are not well-formed sACN. */
    MALFORMED(Severity.ERROR),
    /** A source sends Pathway's secure variant of sACN, which plain receivers ignore. */
    SIGNED_SACN(Severity.WARNING),
    /** One device comes with a new CID each time it is run, and does not terminate the old one. */
    CHANGING_CID(Severity.WARNING),
    /** Sequence numbers are missing, and the listening machine did not drop them. */
    PACKET_LOSS(Severity.WARNING),
    /** Packets came after later ones, or reused a number. */
    OUT_OF_ORDER(Severity.WARNING),
    /** Sources contend for an address at its top priority. */
    PRIORITY_TIE(Severity.WARNING),
    /** Data names a sync address on which no sync packet comes. */
    SYNC_MISSING(Severity.WARNING),
    /** A source pauses for longer than the standard allows. */
    SLOW_KEEP_ALIVE(Severity.WARNING),
    /** A priority is above 200. */
    PRIORITY_RANGE(Severity.WARNING),
    /** A source's CID is all zero. */
    ZERO_CID(Severity.WARNING),
    /** The lengths in a packet disagree. */
    LENGTH_MISMATCH(Severity.WARNING),
    /** A source's address is in the subnet of another interface than the one that it is heard on. */
    WRONG_SUBNET(Severity.WARNING),
    /** The listening socket overflowed: this machine's fault, not the network's. */
    LOCAL_DROPS(Severity.WARNING),
    /** The listening program did not run for a while: this machine's fault, not the network's. */
    LOCAL_PAUSE(Severity.WARNING),
    /** An interface of the listening machine lost its link, so nothing could be heard there. */
    LOCAL_LINK_DOWN(Severity.WARNING),
    /** A capture's snap length cut packets on the sACN port, so their senders could not be judged. */
    CAPTURE_CUT_SHORT(Severity.WARNING),
    /** The capturing program dropped packets or cut them short. */
    CAPTURE_INCOMPLETE(Severity.INFO),
    /** There are more streams than {@link DoctorSettings#maxStreams()}, so some were not examined. */
    LIMIT_REACHED(Severity.INFO),
    /** A source came to outrank another that is still sending. */
    TAKEOVER(Severity.INFO),
    /** Some of the chosen universes have no data. */
    SILENT_UNIVERSE(Severity.INFO),
    /** A source's address is in none of this machine's subnets: it is behind a router, or set up for another network. */
    OTHER_SUBNET(Severity.INFO),
    /** The same packets arrive more than once. */
    DUPLICATE_PATH(Severity.INFO),
    /** A source sends faster than DMX512 can carry. */
    RATE_HIGH(Severity.INFO),
    /** Data is marked as preview, which live output ignores. */
    PREVIEW(Severity.INFO),
    /** A source speaks draft 0.2. */
    DRAFT_PROTOCOL(Severity.INFO),
    /** A multicast source does not announce its universes. */
    NO_DISCOVERY(Severity.INFO),
    /** Datagrams go on after their packet ends. */
    TRAILING_BYTES(Severity.INFO),
    /** Another protocol of the ACN family shares the port, or a capture holds Art-Net. */
    OTHER_PROTOCOL(Severity.INFO),
    /** A source counts in a way that leaves harmless gaps in its sequence numbers. */
    SEQUENCE_HABIT(Severity.INFO);

    private final Severity severity;

    FindingCode(Severity severity) {
        this.severity = severity;
    }

    /** Returns the name as reports give it, such as {@code packet-loss}. */
    public String id() {
        return Words.code(this);
    }

    public Severity severity() {
        return severity;
    }
}
