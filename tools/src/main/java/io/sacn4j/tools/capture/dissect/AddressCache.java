package io.sacn4j.tools.capture.dissect;

import io.sacn4j.protocol.wire.BigEndian;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns address bytes into objects, and reuses them, as a capture repeats the same few addresses. */
public final class AddressCache {
    /** One place for each universe's multicast group. */
    private static final int PLACES = 1 << 16;

    private record Entry(long high, long low, int tag, InetSocketAddress address) {}

    private final @Nullable Entry[] entries = new Entry[PLACES];

    public InetSocketAddress get(byte[] bytes, int offset, int length, int port) {
        long high = length == 4 ? 0 : BigEndian.get64(bytes, offset);
        long low = length == 4 ? BigEndian.get32(bytes, offset) : BigEndian.get64(bytes, offset + 8);
        int tag = length << 16 | port;
        // Neighbouring addresses get neighbouring places, so the groups of one network never collide.
        long network = ((low >>> 16) * 31 + high + port) * 0x9e3779b97f4a7c15L;
        int place = (int) (low + (network >>> 48)) & (PLACES - 1);
        Entry entry = entries[place];
        if (entry == null || entry.high() != high || entry.low() != low || entry.tag() != tag) {
            InetAddress address = address(Arrays.copyOfRange(bytes, offset, offset + length));
            entry = new Entry(high, low, tag, new InetSocketAddress(address, port));
            entries[place] = entry;
        }
        return entry.address();
    }

    private static InetAddress address(byte[] bytes) {
        try {
            // The general factory would turn an IPv4-mapped address into an IPv4 one.
            return bytes.length == 4 ? InetAddress.getByAddress(bytes) : Inet6Address.getByAddress(null, bytes, -1);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("an IP address has 4 or 16 bytes, not " + bytes.length, e);
        }
    }
}
