package io.sacn4j.protocol;

import java.net.InetSocketAddress;
import java.util.UUID;

/**
 * A source and the complete list of universes that it announces.
 *
 * @param name text from the network, which may hold control characters or markup
 * @param universes the data and sync addresses that it multicasts; may be empty
 */
public record DiscoveredSource(UUID cid, String name, InetSocketAddress address, UniverseSet universes) {}
