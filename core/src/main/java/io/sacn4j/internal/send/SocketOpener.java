package io.sacn4j.internal.send;

import io.sacn4j.IpVersions;
import io.sacn4j.NetworkAdapter;
import io.sacn4j.SourceSettings;
import io.sacn4j.internal.link.InterfaceSelection;
import io.sacn4j.internal.link.InterfaceTracker;
import io.sacn4j.internal.link.MulticastLink;
import io.sacn4j.internal.link.Topology;
import io.sacn4j.internal.loop.EngineServices;
import io.sacn4j.internal.spi.Network;
import io.sacn4j.internal.spi.SendSocket;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens one source's sockets. It has no state, so callers and the sender share it. */
final class SocketOpener {
    /** A host, and the interfaces that a universe chose for reaching it. */
    record Unicast(InetSocketAddress destination, List<String> interfaces) {
        // The generated equals and hashCode take tens of milliseconds at first use, which delays the first packet.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Unicast that
                    && destination.equals(that.destination)
                    && interfaces.equals(that.interfaces);
        }

        @Override
        public int hashCode() {
            return Objects.hash(destination, interfaces);
        }
    }

    private final Network network;
    private final InterfaceTracker interfaces;
    private final SourceSettings settings;
    private final IpVersions versions;

    SocketOpener(EngineServices services, InterfaceTracker interfaces, SourceSettings settings) {
        this.network = services.network();
        this.interfaces = interfaces;
        this.settings = settings;
        this.versions = settings.ipVersions().orElse(services.settings().ipVersions());
    }

    InterfaceSelection select(Topology topology, Addressing addressing) {
        return topology.select(addressing.interfaces(), versions);
    }

    SendSocket open(MulticastLink link) throws IOException {
        return network.openMulticast(link.adapter(), link.family(), settings);
    }

    /** Asks for the topology only if the host must be reached by chosen interfaces. */
    SendSocket open(Unicast unicast, Supplier<Topology> topology) throws IOException {
        List<NetworkAdapter> allowed =
                isRestricted(unicast) ? allowed(topology, unicast.interfaces(), unicast.destination()) : List.of();
        return network.openUnicast(unicast.destination(), allowed, settings);
    }

    /** Returns the interfaces by which a restricting choice lets packets go to a host; none where any will do. */
    static List<NetworkAdapter> allowed(Supplier<Topology> topology, List<String> chosen, InetSocketAddress destination)
            throws IOException {
        if (destination.getAddress().isLoopbackAddress()) {
            return List.of();
        }
        List<NetworkAdapter> allowed = topology.get().allowed(chosen);
        if (allowed.isEmpty()) {
            throw new IOException("none of the chosen interfaces can be used: "
                    + topology.get().whyNoneAllowed(chosen));
        }
        return allowed;
    }

    boolean isRestricted(Unicast unicast) {
        return !unicast.interfaces().isEmpty() || interfaces.isLimited();
    }
}
