package io.sacn4j.tools.route;

import io.sacn4j.artnet.ArtNet;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.Require;
import io.sacn4j.tools.words.HostAndPort;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Sends a run of slots, from each of a run of universes, to another place. One that runs past a limit is refused with
 * {@link IllegalArgumentException}.
 *
 * @param destination the one host that gets this map's output, or empty for wherever the router's settings send. An {@linkplain
 *     InetSocketAddress#createUnresolved unresolved} one is a name, which the router looks up and keeps following
 */
public record RouteMap(
        Start from, Start to, int universeCount, int slotCount, Optional<InetSocketAddress> destination) {
    /**
     * Where one side of a map begins.
     *
     * @param universe an sACN universe, or an Art-Net port address
     * @param address the first slot, from 1
     */
    public record Start(boolean artNet, int universe, int address) {}

    /** Checks the limits. */
    public RouteMap {
        for (Start side : List.of(from, to)) {
            if (side.artNet) {
                requireRun("port address", "port addresses", side.universe, universeCount, 0, ArtNet.MAX_PORT_ADDRESS);
            } else {
                requireRun("universe", "universes", side.universe, universeCount, 1, E131.MAX_UNIVERSE);
            }
            requireRun("slot", "slots", side.address, slotCount, 1, E131.SLOTS);
        }
        destination.ifPresent(host -> requireHost(host, to.artNet));
    }

    /** Makes one without a destination of its own. */
    public RouteMap(Start from, Start to, int universeCount, int slotCount) {
        this(from, to, universeCount, slotCount, Optional.empty());
    }

    /**
     * Reads one map, or several with commas between them, such as {@code 1-8=101}, {@code 1/2-3=9/101}, {@code
     * artnet:0-3=1} or {@code 1=artnet:0@2.0.0.8}. Letter case and spacing do not count.
     *
     * @throws IllegalArgumentException with the text, the value and the limit
     */
    public static List<RouteMap> parse(String text) {
        return RouteMapReader.parse(text);
    }

    /**
     * Reads a file with one map a line, in any encoding and with any line ending. A {@code #} starts a comment, and so
     * does a {@code ;} at the start of a line.
     *
     * @throws IllegalArgumentException with the line, the value and the limit
     */
    public static List<RouteMap> read(Path file) throws IOException {
        return RouteMapReader.read(file);
    }

    /** Tells whether either side is Art-Net. */
    public boolean namesArtNet() {
        return from.artNet || to.artNet;
    }

    /** Returns it as {@link #parse} reads it, with both ranges in full. */
    @Override
    public String toString() {
        return text(from) + "=" + text(to)
                + destination
                        .map(host -> "@" + HostAndPort.text(host, usualPort(to.artNet)))
                        .orElse("");
    }

    static int usualPort(boolean artNet) {
        return artNet ? ArtNet.PORT : E131.PORT;
    }

    private static void requireHost(InetSocketAddress host, boolean artNet) {
        Require.range("port", host.getPort(), 1, 65_535);
        InetAddress address = host.getAddress();
        if (address != null && (address.isAnyLocalAddress() || address.isMulticastAddress())) {
            throw new IllegalArgumentException(Words.host(address) + " is not the address of a host");
        } else if (artNet && address instanceof Inet6Address) {
            throw new IllegalArgumentException(
                    Words.host(address) + " is not an IPv4 address, and Art-Net has no other kind");
        }
    }

    private String text(Start side) {
        return (side.artNet ? "artnet:" : "")
                + range(side.universe, universeCount)
                + (slotCount == E131.SLOTS ? "" : "/" + range(side.address, slotCount));
    }

    private static String range(int first, int count) {
        return count == 1 ? Integer.toString(first) : first + "-" + (first + count - 1);
    }

    private static void requireRun(String one, String several, int first, int count, int min, int max) {
        long last = (long) first + count - 1;
        if (first < min || first > max) {
            throw new IllegalArgumentException(one + " " + first + " is outside " + min + " to " + max);
        } else if (count < 1) {
            throw new IllegalArgumentException(
                    several + " " + first + " to " + last + " run backwards; put the lower first");
        } else if (last > max) {
            throw new IllegalArgumentException(several + " " + first + " to " + last + " run past the limit of " + max);
        }
    }
}
