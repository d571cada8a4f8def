package io.sacn4j.internal.send;

import java.net.InetSocketAddress;
import java.util.List;

/**
 * Where the user wants a universe to go.
 *
 * @param interfaces names; empty for all the engine's
 */
record Addressing(boolean multicast, List<InetSocketAddress> destinations, List<String> interfaces) {
    Addressing withMulticast(boolean next) {
        return new Addressing(next, destinations, interfaces);
    }

    Addressing withDestinations(List<InetSocketAddress> next) {
        return new Addressing(multicast, next, interfaces);
    }

    Addressing withInterfaces(List<String> next) {
        return new Addressing(multicast, destinations, next);
    }
}
