package io.sacn4j.protocol.source;

import java.util.Arrays;

/** Counts a frame's packets for each interface, without allocating once it has seen them all. */
final class InterfaceLoad {
    private int[] indexes = new int[2];
    private int[] packets = new int[2];
    private int interfaces;
    private int unicast;
    private int heaviestMulticast;

    void clear() {
        interfaces = 0;
        unicast = 0;
        heaviestMulticast = 0;
    }

    void add(SendRoute route, int count) {
        if (!route.isMulticast()) {
            unicast += count;
            return;
        }
        int at = 0;
        while (at < interfaces && indexes[at] != route.interfaceIndex()) {
            at++;
        }
        if (at == indexes.length) {
            indexes = Arrays.copyOf(indexes, 2 * at);
            packets = Arrays.copyOf(packets, 2 * at);
        }
        if (at == interfaces) {
            indexes[interfaces++] = route.interfaceIndex();
            packets[at] = 0;
        }
        packets[at] += count;
        heaviestMulticast = Math.max(heaviestMulticast, packets[at]);
    }

    /** Returns the most that one interface may carry. */
    int heaviest() {
        return heaviestMulticast + unicast;
    }
}
