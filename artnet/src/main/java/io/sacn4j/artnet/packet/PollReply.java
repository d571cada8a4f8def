package io.sacn4j.artnet.packet;

import java.util.List;

/**
 * What one ArtPollReply says. The port addresses of one that is to be written share a net and a sub-net.
 *
 * @param receives the port addresses that the node takes from the network
 * @param sends those that it puts on the network
 */
public record PollReply(String shortName, String longName, int oemCode, List<Integer> receives, List<Integer> sends) {
    public static final int MAX_PORTS = 4;
}
