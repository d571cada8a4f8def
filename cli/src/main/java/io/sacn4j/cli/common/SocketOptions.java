package io.sacn4j.cli.common;

import io.sacn4j.IpVersions;
import io.sacn4j.SacnSettings;
import io.sacn4j.protocol.E131;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The receiving socket: {@code --unicast}, {@code --bind} and {@code --receive-buffer}. */
public final class SocketOptions {
    @Option(names = "--unicast", order = 851, description = "Join no multicast groups.")
    private boolean unicast;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS[:PORT]",
            converter = Converters.SacnAddress.class,
            order = 852,
            description = "The local address; without --unicast, its whole interface. Default: all, port 5568.")
    private @Nullable InetSocketAddress bind;

    @Option(
            names = "--receive-buffer",
            paramLabel = "SIZE",
            converter = Converters.Size.class,
            order = 853,
            description = "The socket buffer to ask for, such as 208k or 64m. Default: 16m.")
    private @Nullable Integer receiveBufferBytes;

    public boolean isUnicast() {
        return unicast;
    }

    /** Returns the names and addresses of the interfaces to hear, or none for all. */
    public List<String> interfaces(NetworkOptions network) {
        List<String> interfaces = new ArrayList<>(network.interfaces());
        if (namesAnInterface()) {
            interfaces.add(bind().getAddress().getHostAddress());
        }
        return interfaces;
    }

    /** Starts the settings of an engine that receives as these options say. */
    public SacnSettings.Builder engineSettings(NetworkOptions network) {
        SacnSettings.Builder settings = network.settings().unicastOnly(unicast).ipVersions(versions(network));
        if (receiveBufferBytes != null) {
            settings.receiveBufferBytes(receiveBufferBytes);
        }
        // A socket that is bound to one address hears no multicast.
        return namesAnInterface()
                ? settings.interfaces(interfaces(network)).bind(new InetSocketAddress(bind().getPort()))
                : settings.bind(bind());
    }

    InetSocketAddress bind() {
        return bind == null ? new InetSocketAddress(E131.PORT) : bind;
    }

    boolean hasReceiveBuffer() {
        return receiveBufferBytes != null;
    }

    /** Tells whether {@code --bind} stands for its whole interface. */
    boolean namesAnInterface() {
        return !unicast && !bind().getAddress().isAnyLocalAddress();
    }

    IpVersions versions(NetworkOptions network) {
        boolean six = bind != null && bind.getAddress() instanceof Inet6Address;
        return network.versions().orElse(six ? IpVersions.IPV6 : IpVersions.IPV4);
    }
}
