package io.sacn4j.internal.system;

import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.platform.socket.Endpoint;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.UniverseTable;
import java.net.InetSocketAddress;
import java.util.function.IntFunction;

/** Each universe's group, encoded for sending when it is first needed. */
final class GroupEndpoints {
    private GroupEndpoints() {}

    /** Returns a lookup for one socket, which is not thread-safe. */
    static IntFunction<Endpoint> of(Family family) {
        UniverseTable<Endpoint> known = new UniverseTable<>();
        return universe -> {
            Endpoint endpoint = known.get(universe);
            if (endpoint == null) {
                endpoint = Endpoint.of(new InetSocketAddress(SocketAddresses.group(family, universe), E131.PORT));
                known.put(universe, endpoint);
            }
            return endpoint;
        };
    }
}
