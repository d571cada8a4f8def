package io.sacn4j.cli.doctor;

import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.Packet;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * One datagram as {@code decode} prints it; a view, like its parts.
 *
 * @param frame its number in the capture, or 0 when live
 * @param packet null if it is malformed
 * @param rejection why a receiver would drop it; null if it would not
 */
record Decoded(
        long nanos,
        long frame,
        Datagram datagram,
        @Nullable Packet packet,
        @Nullable DropReason rejection) {
    String hex() {
        return HexFormat.of().formatHex(datagram.bytes(), 0, datagram.length());
    }
}
