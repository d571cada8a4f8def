package io.sacn4j.artnet.system;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** This machine's IPv4 addresses. Listing them can take over a second on Windows, so later lists are made on the side. */
final class LocalSubnets {
    private static final long REFRESH_NANOS = 5_000_000_000L;

    /** One address, with the mask of its subnet. */
    record Subnet(InetAddress own, int mask, InetAddress broadcast) {
        boolean covers(InetAddress other) {
            return (bits(other) & mask) == (bits(own) & mask);
        }

        /** A link of one or two addresses, such as a VPN's, has none. */
        boolean hasBroadcast() {
            return Integer.bitCount(mask) < 31;
        }
    }

    private volatile List<Subnet> subnets = read(List.of());
    private volatile boolean reading;
    private long readNanos = System.nanoTime();

    /** Returns the last list, which is the same object until there is a new one. */
    List<Subnet> list() {
        return subnets;
    }

    /** Starts to make a new list if the last is old. */
    void refresh() {
        if (!reading && System.nanoTime() - readNanos >= REFRESH_NANOS) {
            readNanos = System.nanoTime();
            Thread thread = new Thread(
                    () -> {
                        subnets = read(subnets);
                        reading = false;
                    },
                    "sacn4j-artnet-interfaces");
            thread.setDaemon(true);
            reading = true;
            thread.start();
        }
    }

    private static List<Subnet> read(List<Subnet> last) {
        try {
            List<Subnet> found = new ArrayList<>();
            for (NetworkInterface link : NetworkInterface.networkInterfaces().toList()) {
                for (InterfaceAddress own : link.isUp() ? link.getInterfaceAddresses() : List.<InterfaceAddress>of()) {
                    if (own.getAddress() instanceof Inet4Address address) {
                        int mask = (int) (-1L << (32 - own.getNetworkPrefixLength()));
                        byte[] broadcast = ByteBuffer.allocate(4)
                                .putInt(bits(address) | ~mask)
                                .array();
                        found.add(new Subnet(address, mask, InetAddress.getByAddress(broadcast)));
                    }
                }
            }
            return found.equals(last) ? last : found;
        } catch (IOException changedWhileListed) {
            return last;
        }
    }

    /** An IPv4 address hashes to its own 32 bits, and no other way to them is free of allocation. */
    private static int bits(InetAddress address) {
        return address.hashCode();
    }
}
