package io.sacn4j.artnet;

import java.net.InetAddress;
import java.util.List;

/**
 * Something on the network that does not work as its owner will expect. Each device gets one notice for each kind of fault,
 * about a second after it begins, and another only for further port addresses or after a minute without the fault.
 *
 * @param portAddresses those that it concerns, in ascending order
 * @param message a sentence for people, which names the device. It holds no text from the network
 */
public record ArtNetNotice(Kind kind, InetAddress device, List<Integer> portAddresses, String message) {
    /** What is wrong. */
    public enum Kind {
        /** The device sends port addresses that have no listener here. That is normal where desks broadcast. */
        NOT_RECEIVED,
        /** The device is ignored, since two other senders are merged there. */
        THIRD_SENDER,
        /** The device answers polls from a subnet in which this machine has no address. Levels are sent, and may not arrive. */
        UNREACHABLE_NODE,
        /** The device sends packets that cannot be used, such as ArtDmx without levels. The message says what is wrong. */
        REJECTED
    }

    /** Copies the list. */
    public ArtNetNotice {
        portAddresses = List.copyOf(portAddresses);
    }
}
