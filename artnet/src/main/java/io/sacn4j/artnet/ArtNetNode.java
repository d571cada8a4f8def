package io.sacn4j.artnet;

import java.net.InetSocketAddress;
import java.util.List;

/**
 * A device that has answered a poll. Its names are text from the network, which may hold control characters or markup.
 *
 * @param receives the port addresses that it takes from the network, in ascending order. Art-Net calls them outputs
 * @param sends those that it puts on the network, which Art-Net calls inputs
 */
public record ArtNetNode(
        InetSocketAddress address,
        String shortName,
        String longName,
        int oemCode,
        List<Integer> receives,
        List<Integer> sends) {
    /** Copies the lists. */
    public ArtNetNode {
        receives = List.copyOf(receives);
        sends = List.copyOf(sends);
    }
}
