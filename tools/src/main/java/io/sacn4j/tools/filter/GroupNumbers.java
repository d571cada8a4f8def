package io.sacn4j.tools.filter;

import io.sacn4j.protocol.wire.BigEndian;
import io.sacn4j.protocol.wire.MulticastGroups;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/** Matches the address that a datagram went to with the universe that it stands for. Thread-safe. */
public final class GroupNumbers {
    private GroupNumbers() {}

    /** Returns the number whose group this is, up to 65535, or 0 if it is not an sACN group. */
    public static int of(@Nullable InetAddress address) {
        if (address == null || !address.isMulticastAddress()) {
            return 0;
        }
        byte[] bytes = address.getAddress();
        int number = BigEndian.get16(bytes, bytes.length - 2);
        return address.equals(group(address, number)) ? number : 0;
    }

    /** Returns a number's group in the same version of IP as an address. */
    public static InetAddress group(InetAddress like, int number) {
        return like.getAddress().length == 4 ? MulticastGroups.ipv4(number) : MulticastGroups.ipv6(number);
    }
}
