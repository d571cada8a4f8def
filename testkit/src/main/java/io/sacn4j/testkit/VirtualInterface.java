package io.sacn4j.testkit;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.protocol.wire.BigEndian;
import io.sacn4j.protocol.wire.Require;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Objects;

/** One interface of a {@link VirtualHost}, and the things that can go wrong with it. Thread-safe. */
public final class VirtualInterface {
    final VirtualHost host;
    final int segment;

    volatile Faults faults = Faults.NONE;
    volatile int groupLimit = Integer.MAX_VALUE;

    private final String name;
    private volatile NetworkAdapter adapter;
    private String displayName = "";
    private int renumberings;
    private long nanosPerDatagram;
    private long busyUntilNanos;

    VirtualInterface(VirtualHost host, String name, int segment) {
        this.host = host;
        this.name = name;
        this.segment = segment;
        this.adapter = describe(host.nextIndex(), true);
    }

    public String name() {
        return name;
    }

    public InetAddress ipv4() {
        return adapter.addresses().get(0).address();
    }

    public InetAddress ipv6() {
        return adapter.addresses().get(1).address();
    }

    public boolean isUp() {
        return adapter.up();
    }

    /** Takes the link down or brings it up. The host notices, as it does when its own cable is pulled. */
    public synchronized void setLinkUp(boolean up) {
        change(adapter.index(), up);
    }

    /** Gives it a display name, as Windows does. */
    public synchronized void setDisplayName(String displayName) {
        this.displayName = Objects.requireNonNull(displayName, "displayName");
        change(adapter.index(), adapter.up());
    }

    /** Gives it other addresses in the same subnets. */
    public synchronized void renumber() {
        renumberings++;
        change(adapter.index(), adapter.up());
    }

    /** Deletes it and makes it again, as replugging a USB adapter does. Its sockets and memberships die. */
    public synchronized void recreate() {
        change(host.nextIndex(), true);
    }

    /** Adds faults to what it sends and receives. A loss of 1 is a cable pulled further away, which no host notices. */
    public void setFaults(Faults faults) {
        this.faults = Objects.requireNonNull(faults, "faults");
    }

    /** Refuses to let one engine join more groups than this here, for each version of IP. */
    public void limitGroups(int limit) {
        groupLimit = Require.range("group limit", limit, 0, Integer.MAX_VALUE);
    }

    /** Makes it a slow link, whose sockets are full when more than this many datagrams a second leave; 0 lifts that. */
    public synchronized void limitRate(int datagramsPerSecond) {
        Require.range("rate", datagramsPerSecond, 0, 1_000_000_000);
        nanosPerDatagram = datagramsPerSecond == 0 ? 0 : 1_000_000_000 / datagramsPerSecond;
        busyUntilNanos = 0;
    }

    /** Tells whether an engine on the host is in a universe's group here, by either version of IP. */
    public boolean hasJoined(int universe) {
        return host.engineNetworks.stream()
                .anyMatch(engineNetwork -> engineNetwork.receiveSocket.hasJoined(adapter.index(), universe));
    }

    NetworkAdapter adapter() {
        return adapter;
    }

    /** Takes one datagram's share of the link; false if the socket's buffer, 10 ms long, is full. */
    synchronized boolean reserve(long now) {
        if (busyUntilNanos - now > 10_000_000) {
            return false;
        }
        busyUntilNanos = Math.max(busyUntilNanos, now) + nanosPerDatagram;
        return true;
    }

    private void change(int index, boolean up) {
        adapter = describe(index, up);
        host.changes.incrementAndGet();
    }

    private NetworkAdapter describe(int index, boolean up) {
        int station = host.number + 1024 * (renumberings % 63);
        byte[] four = {10, (byte) segment, 0, 0};
        BigEndian.put16(four, 2, station);
        byte[] six = new byte[16];
        BigEndian.put16(six, 0, 0xFD00);
        BigEndian.put16(six, 2, segment);
        BigEndian.put16(six, 14, station);
        try {
            List<NetworkAdapter.Address> addresses = List.of(
                    new NetworkAdapter.Address(InetAddress.getByAddress(four), 16),
                    new NetworkAdapter.Address(InetAddress.getByAddress(six), 64));
            return new NetworkAdapter(name, index, "", addresses, up, false, true, displayName);
        } catch (UnknownHostException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
