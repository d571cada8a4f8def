package io.sacn4j.tools.doctor.traffic;

import io.sacn4j.protocol.wire.BigEndian;
import io.sacn4j.tools.words.Words;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/** The way by which a stream's packets come. The sender's port is left out, as some programs change it at will. */
public final class PathAddresses {
    /** The end of a path that a finding can name for all universes alike. */
    public record Origin(InetAddress sender, int interfaceIndex) {
        @Override
        public String toString() {
            return Words.host(sender) + (interfaceIndex > 1 ? " on interface " + interfaceIndex : "");
        }
    }

    public final Origin origin;

    /** Null where the back end cannot tell. */
    public final @Nullable InetAddress destination;

    private final boolean toOneHost;
    private final boolean toReserved;

    public PathAddresses(InetAddress sender, @Nullable InetAddress destination, int interfaceIndex) {
        this.origin = new Origin(sender, interfaceIndex);
        this.destination = destination;
        this.toOneHost = destination != null && !destination.isMulticastAddress() && !mayBeBroadcast(destination);
        // Some private networks do number their hosts from the reserved range.
        this.toReserved =
                destination != null && isReserved(destination) && (!isReserved(sender) || sender.isAnyLocalAddress());
    }

    boolean is(InetAddress sender, @Nullable InetAddress to, int interfaceIndex) {
        return origin.interfaceIndex() == interfaceIndex
                && origin.sender().equals(sender)
                && (to == null ? destination == null : to.equals(destination));
    }

    public boolean isMulticast() {
        return destination != null && destination.isMulticastAddress();
    }

    public boolean isToOneHost() {
        return toOneHost;
    }

    /** Tells whether the destination is an address that no host has and none can join. */
    public boolean isToReserved() {
        return toReserved;
    }

    /** Tells whether one receiver can hear both. Pixel software often unicasts one universe number to many hosts. */
    public boolean meets(PathAddresses other) {
        return !toOneHost || !other.toOneHost || !endsElsewhereThan(other);
    }

    /** Tells whether the two have different destinations in one version of IP. */
    boolean endsElsewhereThan(PathAddresses other) {
        return destination != null
                && other.destination != null
                && destination.getClass() == other.destination.getClass()
                && !destination.equals(other.destination);
    }

    /** The unspecified address, 0.0.0.0/8, and 240.0.0.0/4 without the broadcast address. */
    private static boolean isReserved(InetAddress address) {
        byte[] bytes = address.getAddress();
        if (bytes.length != 4) {
            return address.isAnyLocalAddress();
        }
        int first = BigEndian.get8(bytes, 0);
        return first == 0 || (first >= 240 && BigEndian.get32(bytes, 0) != -1);
    }

    private static boolean mayBeBroadcast(InetAddress address) {
        byte[] bytes = address.getAddress();
        return bytes.length == 4 && bytes[3] == (byte) 255;
    }

    @Override
    public String toString() {
        return origin + (destination == null ? "" : " to " + Words.host(destination));
    }
}
