package io.sacn4j.tools.doctor;

import io.sacn4j.protocol.wire.Groups;
import io.sacn4j.protocol.wire.Layout;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/** The way by which a stream's packets come. The sender's port is left out, as some programs change it at will. */
final class Route {
    /** The end of a route that a finding can name for all universes alike. */
    record Origin(InetAddress sender, int interfaceIndex) {
        @Override
        public String toString() {
            return sender.getHostAddress() + (interfaceIndex > 1 ? " on interface " + interfaceIndex : "");
        }
    }

    final Origin origin;

    /** Null where the back end cannot tell. */
    final @Nullable InetAddress destination;

    private final boolean toOneHost;

    Route(InetAddress sender, @Nullable InetAddress destination, int interfaceIndex) {
        this.origin = new Origin(sender, interfaceIndex);
        this.destination = destination;
        this.toOneHost = destination != null && !destination.isMulticastAddress() && !mayBeBroadcast(destination);
    }

    /** Returns the number whose group this is, or 0 if it is not an sACN group. */
    static int groupNumber(@Nullable InetAddress address) {
        if (address == null || !address.isMulticastAddress()) {
            return 0;
        }
        byte[] bytes = address.getAddress();
        int number = Layout.get16(bytes, bytes.length - 2);
        return address.equals(group(address, number)) ? number : 0;
    }

    /** Returns a number's group in the same version of IP as an address. */
    static InetAddress group(InetAddress like, int number) {
        return like.getAddress().length == 4 ? Groups.ipv4(number) : Groups.ipv6(number);
    }

    boolean is(InetAddress sender, @Nullable InetAddress to, int interfaceIndex) {
        return origin.interfaceIndex() == interfaceIndex
                && origin.sender().equals(sender)
                && (to == null ? destination == null : to.equals(destination));
    }

    boolean isMulticast() {
        return destination != null && destination.isMulticastAddress();
    }

    /** Tells whether one receiver can hear both. Pixel software often unicasts one universe number to many hosts. */
    boolean meets(Route other) {
        return !toOneHost
                || !other.toOneHost
                || destination == null
                || other.destination == null
                || destination.getClass() != other.destination.getClass()
                || destination.equals(other.destination);
    }

    private static boolean mayBeBroadcast(InetAddress address) {
        byte[] bytes = address.getAddress();
        return bytes.length == 4 && bytes[3] == (byte) 255;
    }

    @Override
    public String toString() {
        return origin + (destination == null ? "" : " to " + destination.getHostAddress());
    }
}
