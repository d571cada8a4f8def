package io.sacn4j.platform.socket;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;

/**
 * What is known of one received datagram.
 *
 * @param length the bytes put into the buffer
 * @param sender where it came from
 * @param truncated whether the buffer was too small for all of it
 * @param controls its control messages, in the kernel's order
 * @param controlTruncated whether a control message was left out for lack of space
 */
public record Message(
        int length,
        InetSocketAddress sender,
        boolean truncated,
        List<ControlMessage> controls,
        boolean controlTruncated) {
    /** Copies the list. */
    public Message {
        controls = List.copyOf(controls);
    }

    /** Returns the first packet info among the control messages. */
    public Optional<ControlMessage.PacketInfo> packetInfo() {
        return controls.stream()
                .filter(ControlMessage.PacketInfo.class::isInstance)
                .map(ControlMessage.PacketInfo.class::cast)
                .findFirst();
    }
}
