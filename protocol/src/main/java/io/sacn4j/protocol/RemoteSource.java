package io.sacn4j.protocol;

import java.net.InetSocketAddress;
import java.util.UUID;

/**
 * A source as it is heard on one universe.
 *
 * @param cid the source's identity; the name and priority may change under it
 * @param name text from the network, which may hold control characters or markup
 * @param address where its first packet came from
 * @param priority the priority of its latest levels, 0 to 200
 */
public record RemoteSource(int universe, UUID cid, String name, InetSocketAddress address, int priority) {}
